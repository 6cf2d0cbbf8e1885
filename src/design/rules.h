// The rules: how the pole of the sample before changes the pole that a curve asks for.
//
// A rule reads the past through a kernel's `History`, which knows how time lies across the lanes:
//
//   before(memo)         the memo of one sample earlier; records this one
//   grown_slowly(memo)   min(memo, the result for one sample earlier + 1)
#pragma once

#include <limits>

#include "design/pole.h"
#include "simd/vector.h"

FIRSTORDER_PATH_BEGIN

struct NoRule {
  static constexpr bool has_history = false;
  // Whether the rule can go on acting after the controls have stopped.
  static constexpr bool lingers = false;

  // The history with which this pole is taken as it comes.
  static double fresh_history(const Pole<double>& /*pole*/) {
    return std::numeric_limits<double>::infinity();
  }
  template <class V, class History>
  static FIRSTORDER_INLINE Pole<V> apply(Pole<V> pole, History& /*history*/) {
    return pole;
  }
};

// A pole that has just changed sign is 0 for one sample, which keeps a bilinear section bounded.
struct ThroughOrigin : NoRule {
  static constexpr bool has_history = true;
  static double fresh_history(const Pole<double>& pole) { return pole.memo; }
  template <class V, class History>
  static FIRSTORDER_INLINE Pole<V> apply(Pole<V> pole, History& history) {
    pole.k = if_equal(pole.memo, history.before(pole.memo), pole.k, splat<V>(1));
    return pole;
  }
};

// A lowpass's level L stores an energy of tau L^2, with tau = p / k. Where tau grows, L shrinks so
// as to store no more. The shrinking is folded into the pole, and the input keeps its weight.
struct Sag : NoRule {
  static constexpr bool has_history = true;
  template <class V, class History>
  static FIRSTORDER_INLINE Pole<V> apply(Pole<V> pole, History& history) {
    const V tau_before = history.before(pole.memo);
    if (any_of(tau_before < pole.memo)) {
      const V lost = if_less(tau_before, pole.memo, 1 - sqrt(tau_before / pole.memo), V{});
      pole.k = pole.k + (1 - pole.k) * lost;
    }
    return pole;
  }
};

// A blocker's level stores L^2 / k. Its time constant 1 / k may grow by one sample a sample, which
// is the most that the energy lost in each sample pays for.
struct SlowFall : NoRule {
  static constexpr bool has_history = true;
  static constexpr bool lingers = true;
  template <class V, class History>
  static FIRSTORDER_INLINE Pole<V> apply(Pole<V> pole, History& history) {
    const V longest = history.before(history.grown_slowly(pole.memo)) + 1;
    if (any_of(longest < pole.memo)) {
      const V least_k = 1 / longest;
      pole.k = if_less(longest, pole.memo, least_k, pole.k);
      pole.weight = if_less(longest, pole.memo, sqrt(1 - least_k), pole.weight);
    }
    return pole;
  }
};

FIRSTORDER_PATH_END
