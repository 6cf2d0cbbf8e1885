// A curve turns the controls into a pole. Each has, for a V of any lanes:
//
//   range(tuning)                the values of the cutoff that make a difference
//   weight_for(tuning, second)   what it makes of the second control, if it reads one
//   at(tuning, cutoff, weight)   the pole
//
// The second control has a step of its own, so that a kernel can skip it while it stays still.
// docs/filters.md has the formulas as published.
#pragma once

#include "design/pole.h"
#include "design/tuning.h"
#include "simd/vector.h"

FIRSTORDER_PATH_BEGIN

template <class V>
using TuningFor = const Tuning<Lane<V>>&;

struct Curve {
  static constexpr Correction correction = Correction::none;
  static constexpr bool reads_second = false;

  template <class V>
  static FIRSTORDER_INLINE V weight_for(TuningFor<V> /*tuning*/, V /*second*/) {
    return V{};
  }
};

// A NaN becomes the low end.
template <class V>
FIRSTORDER_INLINE V held(V cutoff, Range<Lane<V>> range) {
  return clamp(cutoff, range.low, range.high);
}

// A curve of frequencies from 0 to Nyquist.
struct UpToNyquist : Curve {
  template <class Real>
  static FIRSTORDER_INLINE Range<Real> range(const Tuning<Real>& tuning) {
    return {0, tuning.nyquist};
  }
  template <class V>
  static FIRSTORDER_INLINE V cycles(TuningFor<V> tuning, V cutoff) {
    return held(cutoff, range(tuning)) * tuning.to_cycles;
  }
};

// A curve whose pole would reach -1 at Nyquist.
struct ShortOfNyquist : Curve {
  template <class Real>
  static FIRSTORDER_INLINE Range<Real> range(const Tuning<Real>& tuning) {
    return {0, tuning.highest};
  }
};

// A quicker equal of a curve, for one stage in float lanes. Most have none.
template <class Original>
struct Fitted {
  using Type = Original;
};

FIRSTORDER_PATH_END
