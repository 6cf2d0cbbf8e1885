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
  // What a link must run now. One that was made for another routine passes the call on to this.
  LinkRoutine<Sample> link_routine = nullptr;
  Tuning<float> float_tuning{};
  int channels = 1;
  int columns = 1;  // Of the table.
  int stages = 1;
  void* table = nullptr;  // Of the lane type that the design computes in.
  Signals<Sample> signals;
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
    return {table, columns, channel};
  }
  [[nodiscard]] Link<Sample> link() const {
    return {link_routine,  this, table, signals.input.data, signals.controls[0].data,
            signals.output};
  }
};

// Runs the frames from `first` to before `end`, of every channel.
template <class Sample>
using Kernel = void (*)(const Context<Sample>& context, int first, int end) noexcept;

}  // namespace firstorder
