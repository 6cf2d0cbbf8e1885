// Where a kernel's poles come from. Each source has at(step), for the poles of that vector.
#pragma once

#include "design/curve.h"
#include "kernels/section_loop.h"

FIRSTORDER_PATH_BEGIN

// While the controls stay still, the pole in the state table serves.
template <class Section, class Lanes, class V = typename Lanes::V>
class FixedPoles {
 public:
  FIRSTORDER_INLINE explicit FixedPoles(const Column<Lane<V>>& column)
      : k_(Lanes::recall(column[Row::k])),
        weight_(Section::has_weight ? Lanes::recall(column[Row::weight]) : V{}) {}
  FIRSTORDER_INLINE explicit FixedPoles(const Pole<V>& pole) : k_(pole.k), weight_(pole.weight) {}
  [[nodiscard]] FIRSTORDER_INLINE Pole<V> at(int /*step*/) const { return {k_, weight_}; }

 private:
  V k_;
  V weight_;
};

// Whether the section's rule is still at work on an earlier move, so that the pole is not fixed.
template <class Section, class Lanes>
FIRSTORDER_INLINE bool rule_lingers(const Column<Lane<typename Lanes::V>>& column) {
  return Section::Rule::lingers &&
         any_differs(Lanes::recall(column[Row::history]), Lanes::recall(column[Row::memo]));
}

// Turns each pole that a curve asks for into the one in force. It is the History of rules.h.
template <class Section, class Lanes, class V = typename Lanes::V>
class RuleKeeper {
  using Rule = typename Section::Rule;

 public:
  FIRSTORDER_INLINE explicit RuleKeeper(const Column<Lane<V>>& column) {
    if constexpr (Rule::history_size > 0) {
      history_ = Lanes::recall(column[Row::history]);
    }
    if constexpr (Rule::history_size > 1) {
      rest_ = Lanes::recall(column[Row::history_rest]);
    }
  }

  FIRSTORDER_INLINE Pole<V> in_force(const Pole<V>& asked) {
    asked_ = asked;
    return Rule::apply(asked, *this);
  }

  // Leaves what FixedPoles and the next RuleKeeper need.
  FIRSTORDER_INLINE void remember(const Column<Lane<V>>& column) const {
    Lanes::keep(column[Row::k], Lanes::latest(asked_.k));
    if constexpr (Section::has_weight) {
      Lanes::keep(column[Row::weight], Lanes::latest(asked_.weight));
    }
    if constexpr (Rule::history_size > 0) {
      Lanes::keep(column[Row::history], Lanes::latest(history_));
    }
    if constexpr (Rule::history_size > 1) {
      Lanes::keep(column[Row::history_rest], Lanes::latest(rest_));
    }
    if constexpr (Rule::lingers) {
      Lanes::keep(column[Row::memo], Lanes::latest(asked_.memo));
    }
  }

  [[nodiscard]] FIRSTORDER_INLINE V last() const { return Lanes::latest(history_) - V{}; }

  FIRSTORDER_INLINE Pole<V> before(const Pole<V>& pole) {
    Pole<V> earlier{V{}, V{}, Lanes::delay(history_, pole.memo),
                    Lanes::delay(rest_, pole.memo_rest)};
    history_ = pole.memo;
    rest_ = pole.memo_rest;
    return earlier;
  }

  FIRSTORDER_INLINE V slowly(V asked) {
    if (!any_less(Lanes::delay(history_, asked) + 1, asked)) {
      rest_ = V{};
      return history_ = asked;
    }
    // The count is a Fast2Sum, because a float alone would stop at 2^24.
    V start = last();
    V steps = Lanes::latest(rest_) + Lanes::elapsed();
    V counted = start + steps;
    V grown = Lanes::grow_slowly(asked);
    rest_ = if_less(counted, grown, steps - (counted - start), V{});
    return history_ = at_most(grown, counted);
  }

 private:
  V history_{};
  V rest_{};
  Pole<V> asked_{};
};

// The pole for one vector of controls: the last one if they have not moved.
template <class Curve, class Section, class Lanes, class V = typename Lanes::V>
FIRSTORDER_INLINE Pole<V> pole_for(const Tuning<Lane<V>>& tuning, Column<Lane<V>> column, V cutoff,
                                   V second) {
  const bool second_moved =
      Curve::reads_second && any_differs(second, Lanes::recall(column[Row::second]));
  V k = Lanes::recall(column[Row::k]);
  V weight = Section::has_weight ? Lanes::recall(column[Row::weight]) : V{};
  if (__builtin_expect(second_moved || any_differs(cutoff, Lanes::recall(column[Row::cutoff])) ||
                           rule_lingers<Section, Lanes>(column),
                       0)) {
    Lanes::keep(column[Row::cutoff], Lanes::latest(cutoff));
    if (second_moved) {
      Lanes::keep(column[Row::second], Lanes::latest(second));
      weight = Curve::weight_for(tuning, second);
    }
    RuleKeeper<Section, Lanes> keeper(column);
    Pole<V> pole = keeper.in_force(Curve::at(tuning, cutoff, weight));
    keeper.remember(column);
    k = pole.k;
    weight = pole.weight;
  }
  return {k, weight};
}

// The same at each step of a block of a few vectors.
template <class Curve, class Section, class Lanes, class Reader, class V = typename Lanes::V>
struct CheckedPoles {
  const Tuning<Lane<V>>& tuning;
  Column<Lane<V>> column;
  Reader cutoff;
  Reader second;

  [[nodiscard]] FIRSTORDER_INLINE Pole<V> at(int step) const {
    return pole_for<Curve, Section, Lanes>(tuning, column, cutoff.read(step),
                                           Curve::reads_second ? second.read(step) : V{});
  }
};

// The curve, inside the section's loop. For one stage, that is quickest.
template <class Curve, class Section, class Lanes, class Cutoff, class V = typename Lanes::V>
struct FusedPoles {
  RuleKeeper<Section, Lanes> keeper;
  Tuning<Lane<V>> tuning;
  Cutoff cutoff;
  V weight{};  // Of a second control that stays still.

  FIRSTORDER_INLINE Pole<V> at(int step) {
    return keeper.in_force(Curve::at(tuning, cutoff.read(step), weight));
  }
};

// The poles of a chunk, worked out in a pass of their own. The code for a curve and the code for a
// section are then compiled once each, and a cascade computes its pole once.
template <class Real>
struct PoleBuffer {
  static constexpr int size = longest_chunk * group_size;
  alignas(Wide<Real>) Real k[size];
  alignas(Wide<Real>) Real weight[size];
  alignas(Wide<Real>) Real memo[size];
  alignas(Wide<Real>) Real memo_rest[size];
};

// One run of a control's values, small enough to be passed in registers.
template <class Sample>
struct Control {
  const Sample* data;
  bool is_constant;
};

template <class Sample>
FIRSTORDER_INLINE Control<Sample> control_of(const Inlet<Sample>& inlet) {
  return {inlet.data, inlet.is_constant};
}

template <class V, int Count = lanes<V>, class Sample>
FIRSTORDER_INLINE V read_control(Control<Sample> control, int at) {
  return control.is_constant ? splat<V>(*control.data) : load_repeated<V, Count>(control.data + at);
}

template <class V, class Sample, int Count = lanes<V>>
struct ContiguousControl {
  Control<Sample> control;

  [[nodiscard]] FIRSTORDER_INLINE V read(int step) const {
    return read_control<V, Count>(control, step * Count);
  }
};

// Reads `count` values of each control, rounded up to whole vectors.
template <class Curve, int HistorySize, class Real, class Sample>
FIRSTORDER_NOINLINE void ask_curve(const Tuning<Real>& shared_tuning, Control<Sample> cutoff,
                                   Control<Sample> second, int count,
                                   PoleBuffer<Real>& poles) noexcept {
  using V = Wide<Real>;
  // A copy, which the stores cannot alias.
  Tuning<Lane<V>> tuning = shared_tuning;
  const bool weight_moves = Curve::reads_second && !second.is_constant;
  Lane<V> fixed_weight = 0;
  if (Curve::reads_second && !weight_moves) {
    fixed_weight = Curve::weight_for(tuning, load<Lane<V>>(second.data));
  }
  for (int at = 0; at < count; at += lanes<V>) {
    V weight = splat<V>(fixed_weight);
    if (weight_moves) {
      weight = Curve::weight_for(tuning, load<V>(second.data + at));
    }
    Pole<V> pole = Curve::at(tuning, read_control<V>(cutoff, at), weight);
    store(poles.k + at, pole.k);
    store(poles.weight + at, pole.weight);
    if constexpr (HistorySize > 0) {
      store(poles.memo + at, pole.memo);
    }
    if constexpr (HistorySize > 1) {
      store(poles.memo_rest + at, pole.memo_rest);
    }
  }
}

template <class Real, class Sample>
using CurvePass = void (*)(const Tuning<Real>&, Control<Sample>, Control<Sample>, int,
                           PoleBuffer<Real>&) noexcept;

template <class Section, class Lanes, class V = typename Lanes::V>
class StoredPoles {
 public:
  // Puts the buffer's poles in force.
  FIRSTORDER_INLINE StoredPoles(const Column<Lane<V>>& column, PoleBuffer<Lane<V>>& poles,
                                int steps)
      : poles_(poles) {
    RuleKeeper<Section, Lanes> keeper(column);
    for (int step = (Section::Rule::history_size > 0) ? 0 : steps - 1; step < steps; ++step) {
      Pole<V> pole = keeper.in_force(at(step));
      if constexpr (Section::Rule::history_size > 0) {
        store(poles.k + step * lanes<V>, pole.k);
      }
      if constexpr (Section::Rule::lingers) {
        store(poles.weight + step * lanes<V>, pole.weight);
      }
    }
    keeper.remember(column);
  }

  [[nodiscard]] FIRSTORDER_INLINE Pole<V> at(int step) const {
    const int at = step * lanes<V>;
    return {load<V>(poles_.k + at), load<V>(poles_.weight + at), load<V>(poles_.memo + at),
            load<V>(poles_.memo_rest + at)};
  }

 private:
  const PoleBuffer<Lane<V>>& poles_;
};

FIRSTORDER_PATH_END
