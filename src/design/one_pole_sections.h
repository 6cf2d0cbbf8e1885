// The sections with one pole and no zero in their level.
#pragma once

#include "design/section.h"

FIRSTORDER_PATH_BEGIN

// L(z) = k / (1 - p/z)
template <class Mix>
struct OnePole : Section, Mix {
  template <class V>
  static FIRSTORDER_INLINE V forcing(const Pole<V>& pole, const Taps<V>& now) {
    return pole.k * (now.x - now.anchor);
  }
};

// H(z) = k / (1 + p/z), from a lowpass.
template <class Lowpass>
struct MirrorImage : Lowpass {
  static constexpr bool is_mirrored = true;
  static double low_band_gain(const Pole<double>& pole) { return pole.k / (2 - pole.k); }
};

// L(z) = weight / (1 - p/z). With a weight of 1 - |p|, the pole may have either sign.
template <class Mix>
struct WeightedOnePole : Section, Mix {
  static constexpr bool has_weight = true;
  static constexpr bool needs_double = true;
  template <class V>
  static FIRSTORDER_INLINE V forcing(const Pole<V>& pole, const Taps<V>& now) {
    return pole.weight * (now.x - now.anchor) + (pole.weight - pole.k) * now.anchor;
  }
  static double low_band_gain(const Pole<double>& pole) {
    return pole.k > 1 ? pole.weight / pole.k : 1;
  }
};

// H(z) = k / (1 - p/z) at any fixed cutoff. In float lanes the rounding of k would count as
// falls, and add up.
struct PassiveLowpass : WeightedOnePole<Level> {
  using Rule = Sag;
  static constexpr bool is_passive = true;
};

// H(z) = sqrt(p)^Power (1 - 1/z) / (1 - p/z), given a weight of sqrt(p). A Power of 2 makes the
// lowpass's complement, and 1 its power complement.
template <int Power>
struct PassiveHighpass : OnePole<InputLessLevel> {
  using Rule = SlowFall;
  static constexpr bool has_weight = true;
  // A float would stop counting the time constant at 2^24 samples.
  static constexpr bool needs_double = true;
  static constexpr bool is_passive = true;
  template <class V>
  static FIRSTORDER_INLINE V output(const Pole<V>& pole, const Taps<V>& now) {
    const V gain = Power == 2 ? pole.weight * pole.weight : pole.weight;
    return gain * ((now.x - now.anchor) - now.offset_before);
  }
};

// OnePole where the input is above the level, and elsewhere the same with the weight for k.
template <class Mix>
struct RiseAndFall : OnePole<Mix> {
  static constexpr bool is_linear = false;
  static constexpr bool has_weight = true;
  static constexpr bool has_second_control = true;
  // Both ways are computed while they are compared, which shortens the wait between samples.
  template <class V>
  static FIRSTORDER_INLINE V next_offset(const Pole<V>& pole, const Taps<V>& now) {
    const V x = now.x - now.anchor;
    return blend_less(now.offset_before, x, (1 - pole.k) * now.offset_before + pole.k * x,
                      (1 - pole.weight) * now.offset_before + pole.weight * x);
  }
};

FIRSTORDER_PATH_END
