// The layout of the state. Each group of channels has a table, with a row for each quantity and a
// column for each channel, so that a vector load takes one quantity of neighbouring channels.
#pragma once

#include <cstddef>

#include "firstorder/settings.h"

namespace firstorder {

// The most channels that a kernel takes at once. A lone channel has a table of one column.
inline constexpr int group_size = 4;

// What a plain filter at a fixed cutoff reads lies together, from `cutoff` to stage 0.
enum class Row { second, memo, history_rest, weight, history, cutoff, k, first_stage };

inline constexpr int rows_a_stage = 3;
inline constexpr int first_tail_row =
    static_cast<int>(Row::first_stage) + rows_a_stage * max_stages;
inline constexpr int table_rows = first_tail_row + max_stages;

template <class Real>
class Column {
 public:
  Column(void* tables, int columns, unsigned channel)
      : top_(static_cast<Real*>(tables) +
             (std::size_t{channel / group_size} * group_size * table_rows + channel % group_size)),
        stride_(columns) {}

  // The latest controls, the pole that they asked for, and the history of the section's rule.
  Real* operator[](Row row) const { return at(static_cast<int>(row)); }

  // A level is anchor + offset, which together have twice the digits of a Real.
  [[nodiscard]] Real* anchor(int stage) const {
    return at(static_cast<int>(Row::first_stage) + rows_a_stage * stage);
  }
  [[nodiscard]] Real* offset(int stage) const { return anchor(stage) + stride_; }
  [[nodiscard]] Real* x_before(int stage) const { return anchor(stage) + 2 * stride_; }
  [[nodiscard]] Real* tail(int stage) const { return at(first_tail_row + stage); }

 private:
  [[nodiscard]] Real* at(int row) const { return top_ + row * stride_; }

  Real* top_;
  std::ptrdiff_t stride_;
};

}  // namespace firstorder
