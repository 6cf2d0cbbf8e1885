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
      : pole_{Lanes::recall(column[Row::k]),
              Section::has_weight ? Lanes::recall(column[Row::weight]) : V{}, V{}} {}
  [[nodiscard]] FIRSTORDER_INLINE Pole<V> at(int /*step*/) const { return pole_; }

 private:
  Pole<V> pole_;
};

// Whether the section's rule is still at work on an earlier move, so that the pole is not fixed.
template <class Section, class V>
FIRSTORDER_INLINE bool rule_lingers(const Column<Lane<V>>& column) {
  return Section::Rule::lingers &&
         any_differs(load<V>(column[Row::history]), load<V>(column[Row::memo]));
}

// Turns each pole that a curve asks for into the one in force. It is the History of rules.h.
template <class Section, class Lanes, class V = typename Lanes::V>
class RuleKeeper {
 public:
  FIRSTORDER_INLINE explicit RuleKeeper(const Column<Lane<V>>& column)
      : history_(Section::Rule::has_history ? Lanes::recall(column[Row::history]) : V{}) {}

  FIRSTORDER_INLINE Pole<V> in_force(const Pole<V>& asked) {
    asked_ = asked;
    return Section::Rule::apply(asked, *this);
  }

  // Leaves what FixedPoles and the next RuleKeeper need.
  FIRSTORDER_INLINE void remember(const Column<Lane<V>>& column) const {
    store(column[Row::k], Lanes::latest(asked_.k));
    if constexpr (Section::has_weight) {
      store(column[Row::weight], Lanes::latest(asked_.weight));
    }
    if constexpr (Section::Rule::has_history) {
      store(column[Row::history], Lanes::latest(history_));
    }
    if constexpr (Section::Rule::lingers) {
      store(column[Row::memo], Lanes::latest(asked_.memo));
    }
  }

  FIRSTORDER_INLINE V before(V memo) {
    const V earlier = Lanes::delay(history_, memo);
    history_ = memo;
    return earlier;
  }
  [[nodiscard]] FIRSTORDER_INLINE V grown_slowly(V memo) const {
    return Lanes::grow_slowly(memo, history_);
  }

 private:
  V history_;
  Pole<V> asked_{};
};

// The poles of a chunk, worked out in a pass of their own. The code for a curve and the code for a
// section are then compiled once each, and a cascade computes its pole once.
template <class Real>
struct PoleBuffer {
  static constexpr int size = longest_chunk * group_size;
  alignas(Wide<Real>) Real k[size];
  alignas(Wide<Real>) Real weight[size];
  alignas(Wide<Real>) Real memo[size];
};

template <class V, class Sample>
FIRSTORDER_INLINE V read_control(const Inlet<Sample>& control, int at) {
  return control.is_constant ? splat<V>(*control.data) : load<V>(control.data + at);
}

// Reads `count` values of each control, rounded up to whole vectors.
template <class Curve, class Real, class Sample>
void ask_curve(const Tuning<Real>& shared_tuning, const Controls<Sample>& shared_controls,
               int count, PoleBuffer<Real>& poles) noexcept {
  using V = Wide<Real>;
  // Copies, which the stores cannot alias.
  const Tuning<Real> tuning = shared_tuning;
  const auto [cutoff, second] = shared_controls;
  V weight{};
  for (int at = 0; at < count; at += lanes<V>) {
    if (Curve::reads_second && (at == 0 || !second.is_constant)) {
      weight = Curve::weight_for(tuning, read_control<V>(second, at));
    }
    const Pole<V> pole = Curve::at(tuning, read_control<V>(cutoff, at), weight);
    store(poles.k + at, pole.k);
    store(poles.weight + at, pole.weight);
    store(poles.memo + at, pole.memo);
  }
}

template <class Real, class Sample>
using CurvePass = void (*)(const Tuning<Real>&, const Controls<Sample>&, int,
                           PoleBuffer<Real>&) noexcept;

template <class Section, class Lanes, class V = typename Lanes::V>
class StoredPoles {
 public:
  // Puts the buffer's poles in force.
  FIRSTORDER_INLINE StoredPoles(const Column<Lane<V>>& column, PoleBuffer<Lane<V>>& poles,
                                int steps)
      : poles_(poles) {
    RuleKeeper<Section, Lanes> keeper(column);
    for (int step = Section::Rule::has_history ? 0 : steps - 1; step < steps; ++step) {
      const Pole<V> pole = keeper.in_force(at(step));
      if constexpr (Section::Rule::has_history) {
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
    return {load<V>(poles_.k + at), load<V>(poles_.weight + at), load<V>(poles_.memo + at)};
  }

 private:
  const PoleBuffer<Lane<V>>& poles_;
};

FIRSTORDER_PATH_END
