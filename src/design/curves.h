// The curves: from the control inlets to a pole. Each holds its controls to their range first.
// docs/filters.md has the formulas as published.
#pragma once

#include "math/approx.h"
#include "design/design.h"
#include "design/range.h"
#include "design/tuning.h"
#include "simd/vector.h"

FIRSTORDER_PATH_BEGIN

template <class V>
using TuningFor = const Tuning<Lane<V>>&;

template <class V>
FIRSTORDER_INLINE V cycles(TuningFor<V> tuning, V cutoff) {
  return clamp(cutoff, 0, tuning.nyquist) * tuning.to_cycles;
}

template <class V>
FIRSTORDER_INLINE V one_where_less(V a, V b) {
  return if_less(a, b, splat<V>(1), V{});
}

// Sparks's and Boulanger and Lazzarini's pole, in a form that does not cancel at low cutoffs.
struct Exact {
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V cutoff, V /*gain*/) {
    const V u = sin_pi(cycles(tuning, cutoff)) * tuning.correction;
    return {(u + u) / (u + sqrt(1 + u * u))};
  }
};

// p = exp(-w), as the fourth power of exp(-w/4), which needs a shorter polynomial.
struct Chamberlin {
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V cutoff, V /*gain*/) {
    const V quarter = short_rise(cycles(tuning, cutoff) * static_cast<Lane<V>>(pi / 2));
    const V half = quarter * (2 - quarter);
    return {half * (2 - half)};
  }
};

struct Puckette {
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V cutoff, V /*gain*/) {
    return {clamp(cutoff * (tuning.to_cycles * static_cast<Lane<V>>(2 * pi)), 0, 1)};
  }
};

// A lowpass curve read from Nyquist downwards.
template <class Curve>
struct Mirrored {
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V cutoff, V gain) {
    return Curve::at(tuning, tuning.nyquist - at_least(cutoff, V{}), gain);
  }
};

struct Time {
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V milliseconds, V /*gain*/) {
    const V shortest = splat<V>(tuning.time_scale * static_cast<Lane<V>>(1 / longest_rise));
    return {rise(tuning.time_scale / at_least(milliseconds, shortest))};
  }
};

// The pole itself, times Sign. The weight is 1 - |p|.
template <int Sign>
struct Coef {
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V coef, V /*gain*/) {
    const V p = clamp_about_zero(coef, tuning.lowest_pole, 1) * Lane<V>{Sign};
    return {1 - p, 1 - abs(p), one_where_less(p, V{})};
  }
};

// The two units of cyclone's [onepole~].
struct Radians {
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> /*tuning*/, V k, V /*gain*/) {
    return {clamp(k, cyclone_range.low, cyclone_range.high)};
  }
};
struct Linear {
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V x, V gain) {
    return Radians::at(tuning, sin_pi(clamp(x, 0, 1) * Lane<V>{0.5}), gain);
  }
};

// tan(w/2) as a fraction, so that a curve divides only once.
template <class V>
struct Tangent {
  V over;
  V under;
};

template <class V>
FIRSTORDER_INLINE Tangent<V> tangent(TuningFor<V> tuning, V cutoff) {
  const V held = clamp(cutoff, 0, tuning.highest);
  return {sin_pi(held * tuning.to_cycles), sin_pi((tuning.nyquist - held) * tuning.to_cycles)};
}

// p = (1 - t) / (1 + t).
struct Bilinear {
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V cutoff, V /*gain*/) {
    const Tangent<V> t = tangent(tuning, cutoff);
    const V over = t.over * tuning.correction;
    return {(over + over) / (over + t.under), V{},
            one_where_less(splat<V>(tuning.crossing), cutoff)};
  }
};

template <class V>
FIRSTORDER_INLINE V root_of_shelf_gain(TuningFor<V> tuning, V gain_db) {
  return decay(clamp_about_zero(gain_db, -largest_shelf_db, largest_shelf_db) *
               -tuning.shelf_scale);
}

// The bilinear pole, moved so that the cutoff has half the gain. A shelf's weight is g - 1.
template <Type Shelf>
struct CentredShelf {
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V cutoff, V gain_db) {
    const V root = root_of_shelf_gain(tuning, gain_db);
    Tangent<V> t = tangent(tuning, cutoff);
    V& scaled = Shelf == Type::highshelf ? t.over : t.under;
    scaled = scaled * root;
    return {(t.over + t.over) / (t.over + t.under), root * root - 1,
            one_where_less(t.under, t.over)};
  }
};

// A shelf whose pole is given directly.
template <class Curve>
struct WithShelfGain {
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V cutoff, V gain_db) {
    const V root = root_of_shelf_gain(tuning, gain_db);
    const Pole<V> pole = Curve::at(tuning, cutoff, gain_db);
    return {pole.k, root * root - 1, pole.negative};
  }
};

// The weight is sqrt(1 - p^2).
template <class Curve>
struct WithCoupling {
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V cutoff, V gain) {
    const V k = Curve::at(tuning, cutoff, gain).k;
    return {k, sqrt(k * (2 - k))};
  }
};

// The zero curves give only a weight: that of x[n-1].
struct LowpassZero {
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V cutoff, V /*gain*/) {
    const V s = sin_pi(clamp(cutoff, tuning.zero_edge, tuning.nyquist) * tuning.to_cycles);
    const V root = sqrt(at_least(s * s - tuning.zero_loss, V{})) / s;
    // At the edge the root would magnify rounding, and the plain average would be missed.
    return {splat<V>(1),
            (1 - if_less(splat<V>(tuning.zero_edge), cutoff, root, V{})) * Lane<V>{0.5}};
  }
};
struct HighpassZero {
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V cutoff, V gain) {
    return {splat<V>(1), -Mirrored<LowpassZero>::at(tuning, cutoff, gain).weight};
  }
};
struct CoefZero {
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> /*tuning*/, V coef, V /*gain*/) {
    const V zero = clamp_about_zero(coef, -1, 1);
    return {splat<V>(1), -zero / (1 + abs(zero))};
  }
};

// The curve to use where a kernel has one stage and Real lanes: the same, or a quicker equal.
template <class Curve, class Real>
struct OneStage : Curve {};

template <>
struct OneStage<Exact, float> {
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V cutoff, V /*gain*/) {
    return {one_pole_k(cycles(tuning, cutoff))};
  }
};

template <>
struct OneStage<Mirrored<Exact>, float> : Mirrored<OneStage<Exact, float>> {};

template <>
struct OneStage<Bilinear, float> {
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V cutoff, V /*gain*/) {
    return {bilinear_k(clamp(cutoff, 0, tuning.highest) * tuning.to_cycles), V{},
            one_where_less(splat<V>(tuning.crossing), cutoff)};
  }
};

FIRSTORDER_PATH_END
