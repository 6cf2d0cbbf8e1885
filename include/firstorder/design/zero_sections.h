// The sections that have a zero: onezero~'s, and the bilinear ones of polezero~.
#pragma once

#include "firstorder/design/section.h"

FIRSTORDER_PATH_BEGIN

// H(z) = (1 - |b1|) + b1/z
struct PlainZero : SectionBase {
  template <class V>
  using Coefs = ZeroCoefs<V>;
  static constexpr bool is_recursive = false;
  template <class V>
  static FIRSTORDER_INLINE V output(const Coefs<V>& coefs, const Operands<V>& now) {
    return now.x + rounded(coefs.b1 * now.x_before - abs(coefs.b1) * now.x);
  }
  template <class AnyCoefs>
  static Handover hand_over(const AnyCoefs& /*coefs*/, const StageState& state) {
    return {state.x_before, state.x_before};
  }
};

// The same at any fixed cutoff.
struct PassiveZero : PlainZero {
  template <class V>
  using Coefs = PassiveZeroCoefs<V>;
  using Rule = RootOnEachSide;
  template <class V>
  static FIRSTORDER_INLINE V output(const Coefs<V>& coefs, const Operands<V>& now) {
    return now.x + rounded(coefs.b1 * now.x_before - coefs.one_less_b0 * now.x);
  }
};

// L(z) = (k/2) (1 + 1/z) / (1 - p/z)
template <class Mix>
struct BilinearPole : SectionBase, Mix {
  template <class V>
  using Coefs = SignedPole<V>;
  using Rule = ThroughOrigin;
  template <class AnyCoefs, class V>
  static FIRSTORDER_INLINE V forcing(const AnyCoefs& coefs, const Operands<V>& now) {
    return (coefs.k * Lane<V>{0.5}) *
           (rounded(now.x - now.anchor) + rounded(now.x_before - now.anchor));
  }
};

// H(z) = 2 L(z) - 1
struct Allpass {
  template <class Coefs, class V>
  static FIRSTORDER_INLINE V output(const Coefs& coefs, const Operands<V>& now) {
    return now.x - 2 * InputLessLevel::output(coefs, now);
  }
};

// H(z) = input_gain + band_gain L(z). A large gain moves the pole near -1.
struct LowShelf : BilinearPole<Level> {
  template <class V>
  using Coefs = ShelfCoefs<V>;
  static constexpr bool reads_gain_or_fall = true;
  static constexpr bool needs_double = true;
  template <class V>
  static FIRSTORDER_INLINE V output(const Coefs<V>& coefs, const Operands<V>& now) {
    return coefs.input_gain * now.x + coefs.band_gain * Level::output(coefs, now);
  }
};

// The same, with L(z) = (1 - k/2) (1 - 1/z) / (1 - p/z), the high band. Taking the low band from
// the input instead would leave rounding for a large gain to magnify.
struct HighShelf : LowShelf {
  template <class V>
  static FIRSTORDER_INLINE V forcing(const Coefs<V>& coefs, const Operands<V>& now) {
    return (1 - coefs.k * 0.5) * (now.x - now.x_before) - coefs.k * now.anchor;
  }
  template <class V>
  static FIRSTORDER_INLINE V target(V /*x*/) {
    return V{};
  }
  static FIRSTORDER_INLINE double level_at_rest(const Coefs<double>& /*coefs*/, double /*low*/) {
    return 0;
  }
  static Handover hand_over(const Coefs<double>& /*coefs*/, const StageState& state) {
    return {state.x_before - state.level, state.x_before};
  }
  static StageState take_over(const Coefs<double>& /*coefs*/, const Handover& given) {
    return {given.x_before - given.low_band, given.x_before, 0};
  }
};

// H(z) = a + b (1/z - p) / (1 - p/z), for `lossless` and every passive type of polezero~. The
// allpass is a normalized lattice: each sample reflects (input, level) onto (output, level), so it
// conserves energy whatever p does. It has the root of |b| on each side.
//
// At a low cutoff a low band of 1 is a level of thousands, which a rising cutoff would release. So
// what another section hands over stays out of the level. It is the tail: the output that an
// allpass in its place still owed, which fades by p at each sample.
struct Lattice : SectionBase {
  template <class V>
  using Coefs = LatticeCoefs<V>;
  static constexpr bool reads_gain_or_fall = true;
  static constexpr bool has_tail = true;
  static constexpr bool needs_double = true;
  static constexpr bool rests_anywhere = true;
  template <class V>
  static FIRSTORDER_INLINE V forcing(const Coefs<V>& coefs, const Operands<V>& now) {
    return coefs.coupling * now.x - coefs.k * now.anchor;
  }
  template <class V>
  static FIRSTORDER_INLINE V output(const Coefs<V>& coefs, const Operands<V>& now) {
    const V coupling = coefs.b < 0 ? -coefs.coupling : coefs.coupling;
    return (coefs.input_gain * now.x + coefs.b * now.tail) +
           coupling * (now.anchor + now.delta_before);
  }
  static FIRSTORDER_INLINE double level_at_rest(const Coefs<double>& coefs, double low_band) {
    // The true level grows without limit towards 0 Hz.
    return low_band * coefs.coupling / at_least(coefs.k, 1e-12);
  }

  // A bilinear allpass owes 2 p L + k x_before. Any pair that gives the same will do, so this
  // takes the one that is nearest to rest.
  static Handover hand_over(const Coefs<double>& coefs, const StageState& state) {
    const double k = coefs.k;
    const double settled = (2 - k) * state.x_before;
    // Near 0 dB a shelf's level says little of its input, and may be left from another gain.
    const double in_flight =
        (coefs.coupling * state.level + abs(coefs.b) * (state.tail - settled)) /
        at_least(abs(coefs.b), 1.0 / 16);
    // What is settled but for rounding stays exactly settled.
    if (abs(in_flight) <= 1e-14 * abs(settled)) {
      return {state.x_before, state.x_before};
    }
    const double twice_p = 2 * (1 - k);
    const double share = in_flight / (twice_p * twice_p + k * k);
    return {state.x_before + share * twice_p, state.x_before + share * k};
  }
  static StageState take_over(const Coefs<double>& coefs, const Handover& given) {
    return {0, given.x_before, 2 * (1 - coefs.k) * given.low_band + coefs.k * given.x_before};
  }
};

FIRSTORDER_PATH_END
