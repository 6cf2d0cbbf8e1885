// Everything that a kernel reads and writes.
#pragma once

#include <type_traits>

#include "firstorder/design/tuning.h"
#include "kernels/column.h"
#include "kernels/signals.h"

namespace firstorder {

template <class Sample>
struct Context;

// A level is anchored anew after this many frames, since rounding error grows with them.
inline constexpr int longest_chunk = 64;

// Runs a chunk of up to longest_chunk frames. A kernel for one channel is given that channel's
// signals and its number. One for all channels is given the first's.
//
// It returns `result` as it came, so that its caller can end in a jump. At a block of 1, a call
// and a return would cost half as much as the filter does.
template <class Sample>
using Kernel = void* (*)(const Context<Sample>& context, const Signals<Sample>& chunk, int channel,
                         void* result) noexcept;

// Turns `count` values of the controls, rounded up to its vectors, into a row for each coefficient.
// It is all that a kernel knows of the unit and the curve.
template <class Sample>
using CurvePass = void (*)(const Context<Sample>& context, const Controls<Sample>& controls,
                           int count, void* rows, int stride) noexcept;

template <class Sample>
struct Context {
  // In the order that keeps what a short block reads within the fewest cache lines.
  void* table = nullptr;  // Of the type that the design computes in.
  int stages = 1;
  int channels = 1;
  Signals<Sample> signals;
  CurvePass<Sample> scalar_pass = nullptr;
  Tuning<float> float_tuning{};
  CurvePass<Sample> vector_pass = nullptr;
  CurvePass<Sample> scan_pass = nullptr;  // Its vectors may be wider.
  Tuning<double> double_tuning{};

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
    return Column<Real>(table, channels == 1 ? 1 : group_size, channel);
  }
};

}  // namespace firstorder
