// The curves of onepole~. Some serve the other objects too.
#pragma once

#include <limits>

#include "design/curve.h"
#include "math/approx.h"

FIRSTORDER_PATH_BEGIN

// Sparks's and Boulanger and Lazzarini's pole, in a form that does not cancel at low cutoffs.
struct Exact : UpToNyquist {
  static constexpr Correction correction = Correction::lowpass;
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V cutoff, V /*weight*/) {
    const V u = sin_pi(cycles(tuning, cutoff)) * tuning.correction;
    return {(u + u) / (u + sqrt(1 + u * u))};
  }
};

struct FittedExact : Exact {
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V cutoff, V /*weight*/) {
    return {one_pole_k(cycles(tuning, cutoff))};
  }
};

template <>
struct Fitted<Exact> {
  using Type = FittedExact;
};

// p = exp(-w), as the fourth power of exp(-w/4), which needs a shorter polynomial.
struct Chamberlin : UpToNyquist {
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V cutoff, V /*weight*/) {
    const V quarter = small_one_minus_exp(cycles(tuning, cutoff) * static_cast<Lane<V>>(pi / 2));
    const V half = quarter * (2 - quarter);
    return {half * (2 - half)};
  }
};

// p = max(0, 1 - w).
struct Puckette : UpToNyquist {
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V cutoff, V /*weight*/) {
    return {clamp(cutoff * (tuning.to_cycles * static_cast<Lane<V>>(2 * pi)), 0, 1)};
  }
};

// A lowpass curve read from Nyquist downwards, for a section that negates the pole.
template <class Lowpass>
struct Mirrored : ShortOfNyquist {
  static constexpr Correction correction = Lowpass::correction;
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V cutoff, V weight) {
    return Lowpass::at(tuning, tuning.nyquist - held(cutoff, range(tuning)), weight);
  }
};

template <class Lowpass>
struct Fitted<Mirrored<Lowpass>> {
  using Type = Mirrored<typename Fitted<Lowpass>::Type>;
};

// p = exp(-1 / samples), for a time constant or a decay time in milliseconds.
struct Time : Curve {
  template <class Real>
  static FIRSTORDER_INLINE Range<Real> range(const Tuning<Real>& /*tuning*/) {
    return {0, std::numeric_limits<Real>::infinity()};
  }
  // scale / milliseconds, up to the largest that one_minus_exp takes.
  template <class V>
  static FIRSTORDER_INLINE V exponent(Lane<V> scale, V milliseconds) {
    const V shortest = splat<V>(scale * static_cast<Lane<V>>(1 / largest_exponent));
    return scale / at_least(milliseconds, shortest);
  }
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V milliseconds, V /*weight*/) {
    return {one_minus_exp(exponent(tuning.time_scale, milliseconds))};
  }
};

// The pole itself, times Sign. The weight is 1 - |p|.
template <int Sign>
struct SignedCoef : Curve {
  template <class Real>
  static FIRSTORDER_INLINE Range<Real> range(const Tuning<Real>& /*tuning*/) {
    return {-1, 1};
  }
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V coef, V /*weight*/) {
    const V p = held(zero_if_nan(coef), range(tuning)) * Lane<V>{Sign};
    return {1 - p, 1 - abs(p)};
  }
};

// The pole itself, for the sections that have no meaning for a negative one.
struct PositiveCoef : Curve {
  template <class Real>
  static FIRSTORDER_INLINE Range<Real> range(const Tuning<Real>& /*tuning*/) {
    return {0, 1};
  }
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V coef, V /*weight*/) {
    return {1 - held(coef, range(tuning))};
  }
};

// The two units of cyclone's [onepole~], with its limits on k.
struct Radians : Curve {
  template <class Real>
  static FIRSTORDER_INLINE Range<Real> range(const Tuning<Real>& /*tuning*/) {
    return {static_cast<Real>(0.0001), static_cast<Real>(0.99)};
  }
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V k, V /*weight*/) {
    return {held(k, range(tuning))};
  }
};

struct Linear : Curve {
  static Range<double> range(const Tuning<double>& tuning) {
    const Range<double> k = Radians::range(tuning);
    return {std::asin(k.low) * 2 / pi, std::asin(k.high) * 2 / pi};
  }
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V x, V weight) {
    return Radians::at(tuning, sin_pi(clamp(x, 0, 1) * Lane<V>{0.5}), weight);
  }
};

// The weight is the k of the second control, the fall.
template <class Rise>
struct WithFall : Rise {
  static constexpr bool reads_second = true;
  template <class V>
  static FIRSTORDER_INLINE V weight_for(TuningFor<V> tuning, V fall) {
    return Rise::at(tuning, fall, V{}).k;
  }
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V cutoff, V weight) {
    return {Rise::at(tuning, cutoff, V{}).k, weight};
  }
};

template <class Rise>
struct Fitted<WithFall<Rise>> {
  using Type = WithFall<typename Fitted<Rise>::Type>;
};

FIRSTORDER_PATH_END
