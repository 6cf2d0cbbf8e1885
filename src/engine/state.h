// Owns what every channel remembers: a table in floats, and one in doubles for the designs that
// compute in those.
#pragma once

#include <cstddef>
#include <memory>

#include "engine/handover.h"
#include "kernels/column.h"

namespace firstorder {

class State {
 public:
  State();

  // Channels that remain keep their state. Returns false, with nothing changed, if there is not
  // the memory.
  [[nodiscard]] bool resize(int channels) noexcept;
  // With the spare lanes of the last group.
  static int columns_for(int channels) {
    return channels == 1 ? 1 : (channels + group_size - 1) / group_size * group_size;
  }
  [[nodiscard]] int columns() const { return columns_for(channels_); }
  [[nodiscard]] void* table(bool in_doubles) const;

  [[nodiscard]] AnyCoefs coefs(int channel, bool in_doubles) const;
  [[nodiscard]] bool awaits(int channel, bool in_doubles) const;
  void await(int channel, bool in_doubles);
  [[nodiscard]] ChannelState channel(int channel, bool in_doubles) const;
  void set_channel(int channel, bool in_doubles, const ChannelState& state);
  // No control value equals NaN, so the next sample computes its coefficients afresh.
  void forget_controls(int channel, bool in_doubles);

 private:
  // Calls `action` with one channel's Column.
  template <class Action>
  auto with_column(int channel, bool in_doubles, Action action) const;

  std::unique_ptr<std::byte[]> memory_;
  int channels_ = 1;
};

}  // namespace firstorder
