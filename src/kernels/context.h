// Everything that a kernel reads and writes.
#pragma once

#include <type_traits>

#include "design/tuning.h"
#include "kernels/column.h"
#include "kernels/link.h"
#include "kernels/signals.h"

namespace firstorder {

template <class Sample>
struct Context {
  // In the order that keeps what a short block reads within the fewest cache lines.
  Tuning<float> float_tuning{};
  int stages = 1;
  // What a link must run now. One that was made for another routine passes the call on to this.
  LinkRoutine<Sample> link_routine = nullptr;
  Signals<Sample> signals;
  int channels = 1;
  int columns = 1;        // Of each table: 1 or group_size.
  void* table = nullptr;  // Of the lane type that the design computes in.
  Tuning<double> double_tuning{};
  void* owner = nullptr;  // For a link_routine that is not a kernel.

  template <class Real>
  [[nodiscard]] const Tuning<Real>& tuning() const {
    if constexpr (std::is_same_v<Real, float>) {
      return float_tuning;
    } else {
      return double_tuning;
    }
  }
  template <class Real>
  [[nodiscard]] Column<Real> column(int channel) const {
    return Column<Real>(table, columns, channel);
  }
  [[nodiscard]] Link<Sample> link() const {
    return {link_routine,  this, table, signals.input.data, signals.controls[0].data,
            signals.output};
  }
};

// A level is anchored anew after this many frames, since rounding error grows with them.
inline constexpr int longest_chunk = 64;

// Runs one channel for up to longest_chunk frames. `chunk` has the signals of just those.
template <class Sample>
using ChunkKernel = void (*)(const Context<Sample>& context, const Signals<Sample>& chunk,
                             int channel) noexcept;

// Runs every channel, from the frame `first` to the end of the block.
template <class Sample>
using BlockKernel = void (*)(const Context<Sample>& context, int first) noexcept;

}  // namespace firstorder
