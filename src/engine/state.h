// Owns what every channel remembers, in the precision that the design in use computes in.
#pragma once

#include <cstddef>
#include <memory>

#include "design/handover.h"
#include "kernels/column.h"

namespace firstorder {

class State {
 public:
  State();

  // Channels that remain keep their state, and new ones start at 0. Returns false, with nothing
  // changed, if there is not the memory.
  [[nodiscard]] bool resize(int channels) noexcept;
  // Converts the table where it lies, so that a link's pointer to it stays good.
  void use_double(bool wanted) noexcept;

  [[nodiscard]] int columns() const { return columns_for(channels_); }
  [[nodiscard]] void* table() const { return table_.get(); }

  [[nodiscard]] double cutoff(int channel) const;
  [[nodiscard]] Pole<double> pole(int channel) const;
  [[nodiscard]] ChannelState channel(int channel) const;
  void set_channel(int channel, const ChannelState& state);
  // No control value equals NaN, so the next sample computes its pole afresh.
  void forget_controls();

 private:
  static int columns_for(int channels) { return channels == 1 ? 1 : group_size; }
  // With the spare lanes of the last group.
  static int padded(int channels) {
    return (channels - 1) / group_size * group_size + columns_for(channels);
  }
  static std::size_t cells_for(int channels) { return std::size_t{table_rows} * padded(channels); }
  // Calls `action` with one channel's Column.
  template <class Action>
  auto with_column(int channel, Action action) const;

  // Large enough for doubles.
  std::unique_ptr<std::byte[]> table_;
  int channels_ = 1;
  bool uses_double_ = false;
};

}  // namespace firstorder
