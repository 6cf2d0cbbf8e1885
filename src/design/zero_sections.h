// The sections that have a zero: onezero~'s, and the bilinear ones of polezero~.
#pragma once

#include <algorithm>
#include <cmath>

#include "design/section.h"

FIRSTORDER_PATH_BEGIN

// H(z) = (1 - |weight|) + weight/z
struct OneZero : Section {
  static constexpr bool is_recursive = false;
  static constexpr bool has_weight = true;
  template <class V>
  static FIRSTORDER_INLINE V forcing(const Pole<V>& /*pole*/, const Taps<V>& /*now*/) {
    return V{};
  }
  template <class V>
  static FIRSTORDER_INLINE V output(const Pole<V>& pole, const Taps<V>& now) {
    return now.x + (pole.weight * now.x_before - abs(pole.weight) * now.x);
  }
  static Handover hand_over(const Pole<double>& /*pole*/, const StageState& state) {
    return {state.x_before, state.x_before};
  }
};

// L(z) = (k/2) (1 + 1/z) / (1 - p/z)
template <class Mix>
struct PoleZero : Section, Mix {
  using Rule = ThroughOrigin;
  template <class V>
  static FIRSTORDER_INLINE V forcing(const Pole<V>& pole, const Taps<V>& now) {
    return (pole.k * Lane<V>{0.5}) * ((now.x - now.anchor) + now.gap_before);
  }
};

// H(z) = 2 L(z) - 1
struct Allpass {
  template <class V>
  static FIRSTORDER_INLINE V output(const Pole<V>& pole, const Taps<V>& now) {
    return now.x - 2 * InputLessLevel::output(pole, now);
  }
};

// H(z) = 1 + (g - 1) L(z), given a weight of sqrt(g). A large gain moves the pole near -1.
struct LowShelf : PoleZero<Level> {
  static constexpr bool has_weight = true;
  static constexpr bool has_second_control = true;
  static constexpr bool needs_double = true;
  template <class V>
  static FIRSTORDER_INLINE V output(const Pole<V>& pole, const Taps<V>& now) {
    return now.x + (pole.weight * pole.weight - 1) * Level::output(pole, now);
  }
};

// The same, with L(z) = (1 - k/2) (1 - 1/z) / (1 - p/z), the high band. Taking the low band from
// the input instead would leave rounding for a large gain to magnify.
struct HighShelf : LowShelf {
  template <class V>
  static FIRSTORDER_INLINE V forcing(const Pole<V>& pole, const Taps<V>& now) {
    return (1 - pole.k * Lane<V>{0.5}) * (now.x - now.x_before) - pole.k * now.anchor;
  }
  template <class V>
  static FIRSTORDER_INLINE V target(V /*x*/) {
    return V{};
  }
  static double level_at_rest(const Pole<double>& /*pole*/, double /*low_band*/) { return 0; }
  static Handover hand_over(const Pole<double>& /*pole*/, const StageState& state) {
    return {state.x_before - state.level, state.x_before};
  }
  static StageState take_over(const Pole<double>& /*pole*/, const Handover& given) {
    return {given.x_before - given.low_band, given.x_before, 0};
  }
};

// H(z) = (1 + (g - 1) L(z)) / sqrt(g), with the high band for L.
struct Tilt : HighShelf {
  template <class V>
  static FIRSTORDER_INLINE V output(const Pole<V>& pole, const Taps<V>& now) {
    return HighShelf::output(pole, now) * (1 / pole.weight);
  }
};

// H(z) = (1/z - p) / (1 - p/z), as a normalized lattice with a weight of sqrt(1 - p^2). Each sample
// reflects (input, level) onto (output, level), so it conserves energy whatever p does.
//
// At a low cutoff a low band of 1 is a level of thousands, which a rising cutoff would release. So
// what another section hands over stays out of the level. It is the tail: the output that the
// old section still owed, which fades by p at each sample.
struct Lossless : Section {
  static constexpr bool has_weight = true;
  static constexpr bool has_tail = true;
  static constexpr bool needs_double = true;
  static constexpr bool is_passive = true;
  template <class V>
  static FIRSTORDER_INLINE V forcing(const Pole<V>& pole, const Taps<V>& now) {
    return pole.weight * now.x - pole.k * now.anchor;
  }
  template <class V>
  static FIRSTORDER_INLINE V output(const Pole<V>& pole, const Taps<V>& now) {
    return ((pole.k - 1) * now.x + now.tail) + pole.weight * (now.anchor + now.offset_before);
  }
  static double level_at_rest(const Pole<double>& pole, double low_band) {
    // The true level grows without limit towards 0 Hz.
    return low_band * pole.weight / std::max(pole.k, 1e-12);
  }

  // A bilinear allpass owes 2 p L + k x_before. Any pair that gives the same will do, so this
  // solves for one whose divisor is not small.
  static Handover hand_over(const Pole<double>& pole, const StageState& state) {
    const double owed = pole.weight * state.level + state.tail;
    // What is settled but for rounding stays exactly settled.
    if (std::abs(owed - (2 - pole.k) * state.x_before) <= 1e-14 * std::abs(owed)) {
      return {state.x_before, state.x_before};
    }
    if (pole.k > 1.5) {
      return {(owed - pole.k * state.x_before) / (2 * (1 - pole.k)), state.x_before};
    }
    return {owed / (2 - pole.k), owed / (2 - pole.k)};
  }
  static StageState take_over(const Pole<double>& pole, const Handover& given) {
    return {0, given.x_before, 2 * (1 - pole.k) * given.low_band + pole.k * given.x_before};
  }
};

FIRSTORDER_PATH_END
