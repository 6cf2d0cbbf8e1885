// The sections: what a pole does to a signal.
//
// A recursive section has one state, its level. The kernels carry it as anchor + offset, where the
// anchor is a recent level, so that the small steps of a low cutoff are not rounded away:
//
//   offset[n] = (1 - k) offset[n-1] + drive
//
// A section says what the drive and the output are. With input, anchor and level equal, a lowpass's
// drive is exactly 0 whatever k does, which is why it lands and why modulation cannot thump.
#pragma once

#include <algorithm>

#include "design/design.h"
#include "simd/vector.h"

FIRSTORDER_PATH_BEGIN

template <class V>
struct Moment {
  V x;
  V x_before;
  V anchor;
  V offset;
  V offset_before;
};

struct Section {
  static constexpr bool is_recursive = true;
  static constexpr bool has_weight = false;
  static constexpr bool has_gain_inlet = false;
  // Where the pole changes sign, that sample uses p = 0.
  static constexpr bool passes_origin = false;
  // Runs on the input with every other sample negated, which negates the pole.
  static constexpr bool is_mirrored = false;
  // For poles that come near -1, where k in a float is too coarse, and for large gains.
  static constexpr bool needs_double = false;

  // The level lands on this once it is near.
  template <class V>
  static FIRSTORDER_INLINE V target(V x) {
    return x;
  }
  static double level_at_rest(const Pole<double>& /*pole*/, double input) { return input; }
};

// The ways to mix a section's input with its level.
struct Level {
  template <class V>
  static FIRSTORDER_INLINE V output(const Pole<V>& /*pole*/, const Moment<V>& now) {
    return now.anchor + now.offset;
  }
};
struct InputLessLevel {
  template <class V>
  static FIRSTORDER_INLINE V output(const Pole<V>& /*pole*/, const Moment<V>& now) {
    return (now.x - now.anchor) - now.offset;
  }
};
struct Allpass {
  template <class V>
  static FIRSTORDER_INLINE V output(const Pole<V>& pole, const Moment<V>& now) {
    return now.x - 2 * InputLessLevel::output(pole, now);
  }
};

// level = k x + p level.
template <class Mix>
struct OnePole : Section, Mix {
  template <class V>
  static FIRSTORDER_INLINE V drive(const Pole<V>& pole, const Moment<V>& now) {
    return pole.k * (now.x - now.anchor);
  }
};

// level = k x - p level.
struct MirroredOnePole : OnePole<Level> {
  static constexpr bool is_mirrored = true;
  static double level_at_rest(const Pole<double>& pole, double input) {
    return input * pole.k / (2 - pole.k);
  }
};

// level = (1 - |p|) x + p level, for a pole of either sign.
template <class Mix>
struct SignedOnePole : Section, Mix {
  static constexpr bool has_weight = true;
  static constexpr bool needs_double = true;
  template <class V>
  static FIRSTORDER_INLINE V drive(const Pole<V>& pole, const Moment<V>& now) {
    return pole.weight * (now.x - now.anchor) + (pole.weight - pole.k) * now.anchor;
  }
  static double level_at_rest(const Pole<double>& pole, double input) {
    return pole.k > 1 ? input * pole.weight / pole.k : input;
  }
};

// level = k (x + x_before) / 2 + p level.
template <class Mix>
struct PoleZero : Section, Mix {
  static constexpr bool passes_origin = true;
  template <class V>
  static FIRSTORDER_INLINE V drive(const Pole<V>& pole, const Moment<V>& now) {
    return (pole.k * Lane<V>{0.5}) * ((now.x - now.anchor) + (now.x_before - now.anchor));
  }
};

// Adds (g - 1) times its level to the input.
struct LowShelf : PoleZero<Level> {
  static constexpr bool has_weight = true;
  static constexpr bool has_gain_inlet = true;
  static constexpr bool needs_double = true;
  template <class V>
  static FIRSTORDER_INLINE V output(const Pole<V>& pole, const Moment<V>& now) {
    return now.x + pole.weight * Level::output(pole, now);
  }
};

// The same, with the high band as its level. Taking the low band from the input instead would leave
// rounding for a large gain to magnify.
struct HighShelf : LowShelf {
  template <class V>
  static FIRSTORDER_INLINE V drive(const Pole<V>& pole, const Moment<V>& now) {
    return (1 - pole.k * Lane<V>{0.5}) * (now.x - now.x_before) - pole.k * now.anchor;
  }
  template <class V>
  static FIRSTORDER_INLINE V target(V /*x*/) {
    return V{};
  }
  static double level_at_rest(const Pole<double>& /*pole*/, double /*input*/) { return 0; }
};

// A reflection of (input, level) onto (output, level), so it conserves energy at every sample.
struct Lossless : Section {
  static constexpr bool has_weight = true;
  static constexpr bool needs_double = true;
  template <class V>
  static FIRSTORDER_INLINE V drive(const Pole<V>& pole, const Moment<V>& now) {
    return pole.weight * now.x - pole.k * now.anchor;
  }
  template <class V>
  static FIRSTORDER_INLINE V output(const Pole<V>& pole, const Moment<V>& now) {
    return (pole.k - 1) * now.x + pole.weight * (now.anchor + now.offset_before);
  }
  static double level_at_rest(const Pole<double>& pole, double input) {
    // The true level grows without limit towards 0 Hz.
    return input * pole.weight / std::max(pole.k, 1e-12);
  }
};

struct OneZero : Section {
  static constexpr bool is_recursive = false;
  static constexpr bool has_weight = true;
  template <class V>
  static FIRSTORDER_INLINE V drive(const Pole<V>& /*pole*/, const Moment<V>& /*now*/) {
    return V{};
  }
  template <class V>
  static FIRSTORDER_INLINE V output(const Pole<V>& pole, const Moment<V>& now) {
    return now.x + (pole.weight * now.x_before - abs(pole.weight) * now.x);
  }
};

FIRSTORDER_PATH_END
