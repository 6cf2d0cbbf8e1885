// The sections with one pole and no zero in their level.
#pragma once

#include <array>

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

// L(z) = weight / (1 - p/z). With a weight of 1 - |p|, the pole may have either sign, and near -1
// it needs double lanes.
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

// H(z) = k / (1 - p/z) at any fixed cutoff. Its curve says whether it needs double lanes.
template <bool NeedsDouble>
struct PassiveLowpass : WeightedOnePole<Level> {
  static constexpr bool needs_double = NeedsDouble;
  using Rule = Sag;
  static constexpr bool is_passive = true;
};

// H(z) = sqrt(p)^Power (1 - 1/z) / (1 - p/z), given a weight of sqrt(p). A Power of 2 makes the
// lowpass's complement, and 1 its power complement.
template <int Power>
struct PassiveHighpass : OnePole<InputLessLevel> {
  using Rule = SlowFall;
  static constexpr bool has_weight = true;
  static constexpr bool is_passive = true;
  template <class V>
  static FIRSTORDER_INLINE V output(const Pole<V>& pole, const Taps<V>& now) {
    V y = pole.weight * ((now.x - now.anchor) - now.offset_before);
    if constexpr (Power == 2) {
      y = pole.weight * y;
    }
    return y;
  }
};

// OnePole where the input is above the level, and elsewhere the same with the weight for k.
template <class Mix>
struct RiseAndFall : OnePole<Mix> {
  static constexpr bool is_linear = false;
  static constexpr bool has_weight = true;
  static constexpr bool has_second_control = true;
  // The pole with the larger k moves further, so its step is the higher one on a rise, and the
  // lower on a fall. Choosing by that needs no branch on the signal.
  template <class V>
  static FIRSTORDER_INLINE V next_offset(const Pole<V>& pole, const Taps<V>& now) {
    const V x = now.x - now.anchor;
    const V rising = (1 - pole.k) * now.offset_before + pole.k * x;
    const V falling = (1 - pole.weight) * now.offset_before + pole.weight * x;
    if constexpr (lanes<V> == 1) {
      return pole.k < pole.weight ? at_most(rising, falling) : at_least(rising, falling);
    } else {
      return if_less(now.offset_before, x, rising, falling);
    }
  }
  template <bool Higher>
  static FIRSTORDER_INLINE double choose(double a, double b) {
    return Higher ? at_least(a, b) : at_most(a, b);
  }
  // The next two offsets, neither waiting for the other. As no pole is negative, the same choice
  // among the four ways to take two steps gives the true one, and the mixed ways share a slope.
  template <bool RiseIsQuicker>
  static FIRSTORDER_INLINE std::array<double, 2> next_two_offsets(const Pole<double>& pole,
                                                                  double offset,
                                                                  std::array<double, 2> x) {
    const double rise = 1 - pole.k;
    const double fall = 1 - pole.weight;
    const double up = pole.k * x[0];
    const double down = pole.weight * x[0];
    const double next_up = pole.k * x[1];
    const double next_down = pole.weight * x[1];
    const double mixed = (rise * fall) * offset +
                         choose<RiseIsQuicker>(fall * up + next_down, rise * down + next_up);
    return {choose<RiseIsQuicker>(rise * offset + up, fall * offset + down),
            choose<RiseIsQuicker>(
                choose<RiseIsQuicker>((rise * rise) * offset + (rise * up + next_up),
                                      (fall * fall) * offset + (fall * down + next_down)),
                mixed)};
  }
};

FIRSTORDER_PATH_END
