// The curves of onezero~. Each gives a pole at 0, and as its weight that of x[n-1].
#pragma once

#include "design/curve.h"
#include "math/approx.h"

FIRSTORDER_PATH_BEGIN

struct LowpassZero : Curve {
  template <class Real>
  static FIRSTORDER_INLINE Range<Real> range(const Tuning<Real>& tuning) {
    return {tuning.zero_edge, tuning.nyquist};
  }
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V cutoff, V /*weight*/) {
    const V s = sin_pi(held(cutoff, range(tuning)) * tuning.to_cycles);
    const V root = sqrt(at_least(s * s - tuning.zero_loss, V{})) / s;
    // At the edge the root would magnify rounding, and the plain average would be missed.
    return {splat<V>(1),
            (1 - if_less(splat<V>(tuning.zero_edge), cutoff, root, V{})) * Lane<V>{0.5}};
  }
};

struct HighpassZero : Curve {
  static Range<double> range(const Tuning<double>& tuning) {
    return {0, tuning.nyquist - tuning.zero_edge};
  }
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V cutoff, V weight) {
    const V mirrored = tuning.nyquist - at_least(cutoff, V{});
    return {splat<V>(1), -LowpassZero::at(tuning, mirrored, weight).weight};
  }
};

struct CoefZero : Curve {
  template <class Real>
  static FIRSTORDER_INLINE Range<Real> range(const Tuning<Real>& /*tuning*/) {
    return {-1, 1};
  }
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V coef, V /*weight*/) {
    const V zero = held(zero_if_nan(coef), range(tuning));
    return {splat<V>(1), -zero / (1 + abs(zero))};
  }
};

FIRSTORDER_PATH_END
