// The curves of polezero~. The memo is 1 where p < 0 and else 0, even where k has rounded to 1.
#pragma once

#include <limits>

#include "design/curve.h"
#include "math/approx.h"

FIRSTORDER_PATH_BEGIN

template <class V>
FIRSTORDER_INLINE V one_where_less(V a, V b) {
  return if_less(a, b, splat<V>(1), V{});
}

// For p = (1 - t) / (1 + t). The tangent t comes as a fraction, so that a curve divides only once.
template <class V>
FIRSTORDER_INLINE V k_of_tangent(V numerator, V denominator) {
  return (numerator + numerator) / (numerator + denominator);
}

// The pole of the prewarped bilinear transform.
template <Correction Corrected>
struct Bilinear : ShortOfNyquist {
  static constexpr Correction correction = Corrected;
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V cutoff, V /*weight*/) {
    const V frequency = held(cutoff, range(tuning));
    V sine = sin_pi(frequency * tuning.to_cycles);
    if constexpr (Corrected != Correction::none) {
      sine = sine * tuning.correction;
    }
    const V cosine = sin_pi((tuning.nyquist - frequency) * tuning.to_cycles);
    return {k_of_tangent(sine, cosine), V{}, one_where_less(splat<V>(tuning.crossing), cutoff)};
  }
};

struct FittedBilinear : ShortOfNyquist {
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V cutoff, V /*weight*/) {
    return {bilinear_k(held(cutoff, range(tuning)) * tuning.to_cycles), V{},
            one_where_less(splat<V>(tuning.crossing), cutoff)};
  }
};

template <Correction Corrected>
struct Fitted<Bilinear<Corrected>> {
  using Type = FittedBilinear;
};

// The pole itself.
struct BilinearCoef : Curve {
  template <class Real>
  static FIRSTORDER_INLINE Range<Real> range(const Tuning<Real>& /*tuning*/) {
    return {static_cast<Real>((shortest_delay - 1) / (shortest_delay + 1)), 1};
  }
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V coef, V /*weight*/) {
    const V p = held(zero_if_nan(coef), range(tuning));
    return {1 - p, V{}, one_where_less(p, V{})};
  }
};

// p = (d - 1) / (d + 1): Thiran's first-order allpass, which delays low frequencies by d samples.
struct Delay : Curve {
  template <class Real>
  static FIRSTORDER_INLINE Range<Real> range(const Tuning<Real>& /*tuning*/) {
    return {static_cast<Real>(shortest_delay), std::numeric_limits<Real>::infinity()};
  }
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V samples, V /*weight*/) {
    const V d = at_least(samples, splat<V>(range(tuning).low));
    return {2 / (d + 1), V{}, one_where_less(d, splat<V>(1))};
  }
};

// The weight is sqrt(g) of one section, from the second control: the whole cascade's gain in dB.
template <class Plain>
struct WithGain : Plain {
  static constexpr bool reads_second = true;
  template <class V>
  static FIRSTORDER_INLINE V weight_for(TuningFor<V> tuning, V gain_db) {
    return exp_minus(clamp(zero_if_nan(gain_db), gain_range.low, gain_range.high) *
                     -tuning.shelf_scale);
  }
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V cutoff, V weight) {
    const Pole<V> pole = Plain::at(tuning, cutoff, weight);
    return {pole.k, weight, pole.memo};
  }
};

// The bilinear pole in double lanes: for a shelf, moved so that the cutoff has half its gain in dB.
template <Type Shelf>
struct Centred : ShortOfNyquist {
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V cutoff, V root_of_gain) {
    Fraction<V> t = tan_pi(held(cutoff, range(tuning)) * tuning.to_cycles);
    if constexpr (Shelf == Type::highshelf) {
      t.numerator = t.numerator * root_of_gain;
    } else if constexpr (Shelf == Type::lowshelf) {
      t.denominator = t.denominator * root_of_gain;
    }
    V k = k_of_tangent(t.numerator, t.denominator);
    // A pole of 0 counts as positive, whichever way it was rounded.
    return {k, V{}, one_where_less(splat<V>(1 + 2e-15), k)};
  }
};

// The weight is sqrt(1 - p^2).
template <class Plain>
struct WithCoupling : Plain {
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V cutoff, V weight) {
    const V k = Plain::at(tuning, cutoff, weight).k;
    return {k, sqrt(k * (2 - k))};
  }
};

FIRSTORDER_PATH_END
