// What passes between a curve, a section and the code that runs them.
#pragma once

#include <algorithm>
#include <cmath>

namespace firstorder {

// What a curve gives a section.
template <class V>
struct Pole {
  V k{};          // 1 - p, which keeps its digits at low cutoffs.
  V weight{};     // A second coefficient, for the sections that have one.
  V memo{};       // What the section's rule compares from one sample to the next. See rules.h.
  V memo_rest{};  // To be added to it, for a rule that needs more digits than a V has.
};

enum class RuleKind { none, through_origin, sag, slow_fall };

// The signals in a section at one sample. Its state, the level, is anchor + offset.
template <class V>
struct Taps {
  V x;
  V x_before;
  V anchor;
  V offset;
  V offset_before;
  V tail;        // Of a lossless section.
  V gap_before;  // x_before - anchor, which a kernel has for less than a subtraction.
};

// One section's state between two blocks.
struct StageState {
  double level;
  double x_before;
  double tail;
};

// The same in terms that every section understands, for a change of settings.
struct Handover {
  double low_band;
  double x_before;
};

// The values that a control can take.
template <class Real>
struct Range {
  Real low;
  Real high;

  [[nodiscard]] Real hold(Real value) const {
    return std::clamp(std::isnan(value) ? 0 : value, low, high);
  }
};

// Of a shelf or a tilt, in dB.
inline constexpr Range<double> gain_range{-96, 96};

}  // namespace firstorder
