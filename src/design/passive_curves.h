// The curves of the method `passive`.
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

// The exact pole is 1 / (u + sqrt(1 + u^2))^2.
template <>
struct WithRoot<Exact> : Exact {
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V cutoff, V /*weight*/) {
    const V u = sin_pi(cycles(tuning, cutoff)) * tuning.correction;
    const V root = 1 / (u + sqrt(1 + u * u));
    return {(u + u) * root, root};
  }
};

// The same pole for the blocker, which is that lowpass's power complement.
struct BlockerRoot : WithRoot<Exact> {
  static constexpr Correction correction = Correction::highpass;
};

// For the rule SlowFall, whose memo is 1 / k.
template <class Rooted>
struct Slowed : Rooted {
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V cutoff, V weight) {
    Pole<V> pole = Rooted::at(tuning, cutoff, weight);
    return {pole.k, pole.weight, 1 / pole.k};
  }
};

// For the rule Sag, whose memo is k / p or any fixed multiple. The weight, that of the input, is k.
//
// Sag adds up the memo's falls over a whole time constant, and would count its rounding among them.
// So this one needs double lanes.
template <class Rooted>
struct Sagging : Rooted {
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V cutoff, V weight) {
    Pole<V> pole = Rooted::at(tuning, cutoff, weight);
    return {pole.k, pole.k, at_most(pole.k / (pole.weight * pole.weight), splat<V>(1e100))};
  }
};

// This one does not. Its k / p is 2u (u + sqrt(1 + u^2)), a fixed multiple of the cutoff times
// 1 + excess. The cutoff has no rounding, and the excess shrinks as the time constant grows.
struct SaggingExact : Exact {
  template <class V>
  static FIRSTORDER_INLINE Pole<V> at(TuningFor<V> tuning, V cutoff, V /*weight*/) {
    const V f = cycles(tuning, cutoff);
    const V u = sin_pi(f) * tuning.correction;
    const V hypotenuse = sqrt(1 + u * u);
    const V k = (u + u) / (u + hypotenuse);
    const V excess = (u + u * u / (1 + hypotenuse)) + sinc_less_one(f) * (u + hypotenuse);
    const V frequency = held(cutoff, range(tuning));
    return {k, k, frequency, frequency * excess};
  }
};

FIRSTORDER_PATH_END
