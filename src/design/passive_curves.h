// The curves of the method `passive`, which run in double lanes.
#pragma once

#include "design/one_pole_curves.h"

FIRSTORDER_PATH_BEGIN

// The weight is sqrt(p). Where p can be tiny it is not taken from 1 - k, whose rounding the root
// would magnify.
template <class Plain>
struct WithRoot : Plain {
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V cutoff, V weight) {
    const V k = Plain::at(tuning, cutoff, weight).k;
    return {k, sqrt(1 - k)};
  }
};

template <>
struct WithRoot<PositiveCoef> : PositiveCoef {
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V coef, V /*weight*/) {
    const V p = held(coef, range(tuning));
    return {1 - p, sqrt(p)};
  }
};

template <>
struct WithRoot<Time> : Time {
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V milliseconds, V /*weight*/) {
    const V half_exponent = exponent(tuning.time_scale / 2, milliseconds);
    const V half = one_minus_exp(half_exponent);
    return {half * (2 - half), exp_minus(half_exponent)};
  }
};

// The exact pole is the square of sqrt(1 + u^2) - u, which spares a division.
template <>
struct WithRoot<Exact> : Exact {
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V cutoff, V /*weight*/) {
    const V u = sin_pi(cycles(tuning, cutoff)) * tuning.correction;
    const V root = sqrt(1 + u * u) - u;
    return {(u + u) * root, root};
  }
};

// The same pole for the blocker, which is that lowpass's power complement.
struct BlockerRoot : WithRoot<Exact> {
  static constexpr Correction correction = Correction::highpass;
};

// For the rule Sag. The memo is p / k, and the weight, that of the input, is k.
template <class Rooted>
struct Sagging : Rooted {
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V cutoff, V weight) {
    const Pole<V> pole = Rooted::at(tuning, cutoff, weight);
    return {pole.k, pole.k, pole.weight * pole.weight / pole.k};
  }
};

// For the rule SlowFall. The memo is 1 / k.
template <class Rooted>
struct Slowed : Rooted {
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V cutoff, V weight) {
    const Pole<V> pole = Rooted::at(tuning, cutoff, weight);
    return {pole.k, pole.weight, 1 / pole.k};
  }
};

FIRSTORDER_PATH_END
