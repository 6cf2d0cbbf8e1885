// [damping~]: a shelf that gives a delay line one decay time for bass and another for treble. The
// controls are the line, the two times, all in ms, and the crossover in Hz.
//
// It is the passive shelf of docs/filters.md, so it gives out no more energy than it took in,
// however its settings move.
#pragma once

#include <array>
#include <limits>

#include "processors/each_channel.h"

namespace firstorder {

inline constexpr Range<double> crossover_hz{10, largest_input<double>};

template <class V>
struct Shelf {
  V low;     // The gain at DC.
  V high;    // The gain at Nyquist.
  V memory;  // 1 / (1 - the pole): the time constant in samples.
};

template <class Sample>
struct DecayShelf {
  using Controls = std::array<Sample, most_controls>;
  static constexpr Sample unread = std::numeric_limits<Sample>::quiet_NaN();

  double rate = 0;
  double level = 0;
  Shelf<Sample> from{};  // At the last reading of the controls. All 0 until the first sample.
  Shelf<Sample> target{};
  int phase = 0;                                  // The samples since that reading.
  Controls read{unread, unread, unread, unread};  // What the target is for.
  Sample tangent = 0;                             // Of the crossover.

  void set_rate(double to) {
    read.back() = to == rate ? read.back() : unread;
    rate = to;
  }
  void jump(double /*level*/) { *this = {rate}; }
};

template <class Sample>
using Damping = EachChannel<Sample, DecayShelf<Sample>>;

}  // namespace firstorder
