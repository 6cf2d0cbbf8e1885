// A section says what a pole does to a signal.
//
// A recursive section has one state, its level L. The kernels carry it as anchor + offset, where
// the anchor is a recent level, so that the small steps of a low cutoff are not rounded away:
//
//   offset[n] = (1 - k) offset[n-1] + forcing[n]
//
// A section gives that forcing term and its output. With input, anchor and level equal, a lowpass's
// forcing is exactly 0 whatever k does, which is why it lands and why modulation cannot thump.
#pragma once

#include "design/pole.h"
#include "design/rules.h"
#include "simd/vector.h"

FIRSTORDER_PATH_BEGIN

// What holds unless a section says otherwise.
struct Section {
  using Rule = NoRule;
  static constexpr bool is_recursive = true;
  // Otherwise it cannot be scanned, and has next_offset and next_two_offsets.
  static constexpr bool is_linear = true;
  static constexpr bool has_weight = false;
  static constexpr bool has_second_control = false;
  static constexpr bool has_tail = false;
  // Runs on the input with every other sample negated, which negates the pole.
  static constexpr bool is_mirrored = false;
  // Where k in a float is too coarse.
  static constexpr bool needs_double = false;
  // Whether its output never carries more energy than its input has brought.
  static constexpr bool is_passive = false;

  // The level lands on this once it is near.
  template <class V>
  static FIRSTORDER_INLINE V target(V x) {
    return x;
  }

  // Under a constant input: the low band for an input of 1, and the level given the low band.
  static double low_band_gain(const Pole<double>& /*pole*/) { return 1; }
  static double level_at_rest(const Pole<double>& /*pole*/, double low_band) { return low_band; }

  static Handover hand_over(const Pole<double>& /*pole*/, const StageState& state) {
    return {state.level, state.x_before};
  }
  static StageState take_over(const Pole<double>& /*pole*/, const Handover& given) {
    return {given.low_band, given.x_before, 0};
  }
};

// The ways to mix a section's input with its level, whose transfer function is L(z).

// H(z) = L(z)
struct Level {
  template <class V>
  static FIRSTORDER_INLINE V output(const Pole<V>& /*pole*/, const Taps<V>& now) {
    return now.anchor + now.offset;
  }
};

// H(z) = 1 - L(z)
struct InputLessLevel {
  template <class V>
  static FIRSTORDER_INLINE V output(const Pole<V>& /*pole*/, const Taps<V>& now) {
    return (now.x - now.anchor) - now.offset;
  }
};

FIRSTORDER_PATH_END
