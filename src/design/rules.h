// The rules: how the pole of the sample before changes the pole that a curve asks for.
//
// A rule reads the past through a kernel's `History`, which knows how time lies across the lanes:
//
//   last()          the memo of the sample before this vector
//   before(pole)    the memo of one sample earlier, in its two parts
//   slowly(memo)    min(memo, this result for one sample earlier + 1)
#pragma once

#include <limits>

#include "design/pole.h"
#include "simd/vector.h"

FIRSTORDER_PATH_BEGIN

struct NoRule {
  static constexpr RuleKind kind = RuleKind::none;
  // How many values it keeps from one sample to the next.
  static constexpr int history_size = 0;
  // Whether the rule can go on acting after the controls have stopped.
  static constexpr bool lingers = false;

  // The history with which this pole is taken as it comes.
  static double fresh_history(const Pole<double>& /*pole*/) { return 0; }
  template <class V, class History>
  static FIRSTORDER_INLINE Pole<V> apply(Pole<V> pole, History& /*history*/) {
    return pole;
  }
};

// A pole that has just changed sign is 0 for one sample, which keeps a bilinear section bounded.
struct ThroughOrigin : NoRule {
  static constexpr RuleKind kind = RuleKind::through_origin;
  static constexpr int history_size = 1;
  static double fresh_history(const Pole<double>& pole) { return pole.memo; }
  template <class V, class History>
  static FIRSTORDER_INLINE Pole<V> apply(Pole<V> pole, History& history) {
    // Over a long vector it pays to look first, since most cutoffs never cross.
    const bool may_cross = !is_pack<V> || any_differs(pole.memo, history.last());
    V before = history.before(pole).memo;
    if (may_cross) {
      pole.k = if_equal(pole.memo, before, pole.k, splat<V>(1));
    }
    return pole;
  }
};

// A lowpass's level L stores an energy of L^2 p / k. Where k / p falls, L shrinks by the root of
// the ratio, so as to store no more. This is folded into the pole, and the input keeps its weight.
struct Sag : NoRule {
  static constexpr RuleKind kind = RuleKind::sag;
  static constexpr int history_size = 2;
  template <class V, class History>
  static FIRSTORDER_INLINE Pole<V> apply(Pole<V> pole, History& history) {
    Pole<V> before = history.before(pole);
    V fall = (before.memo - pole.memo) + (before.memo_rest - pole.memo_rest);
    if (any_less(V{}, fall)) {
      V old = before.memo + before.memo_rest;
      // 1 - sqrt(new / old), in a form that does not cancel.
      V lost = fall / (old + sqrt(old * (pole.memo + pole.memo_rest)));
      pole.k = pole.k + (1 - pole.k) * if_less(V{}, fall, lost, V{});
    }
    return pole;
  }
};

// A blocker's level stores L^2 / k. Its time constant 1 / k may grow by one sample a sample, which
// is the most that the energy lost in each sample pays for.
struct SlowFall : NoRule {
  static constexpr RuleKind kind = RuleKind::slow_fall;
  static constexpr int history_size = 2;
  static constexpr bool lingers = true;
  static double fresh_history(const Pole<double>& /*pole*/) {
    return std::numeric_limits<double>::infinity();
  }
  template <class V, class History>
  static FIRSTORDER_INLINE Pole<V> apply(Pole<V> pole, History& history) {
    V time = history.slowly(pole.memo);
    if (any_less(time, pole.memo)) {
      pole.k = if_less(time, pole.memo, 1 / time, pole.k);
      pole.weight = if_less(time, pole.memo, sqrt(1 - 1 / time), pole.weight);
    }
    return pole;
  }
};

FIRSTORDER_PATH_END
