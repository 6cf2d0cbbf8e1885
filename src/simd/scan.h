// Solves d[n] = (1 - k[n]) d[n-1] + input[n] for a whole vector of n at once, by a prefix scan.
//
// Each sample is an affine map, and two such maps compose into a third, so log2(lanes) rounds give
// every lane the map from the start of the vector to itself. In floats, maps are composed as k,
// not as the pole 1 - k: a float near 1 has lost a low cutoff's digits, and powers of a small pole
// underflow.
#pragma once

#include <cstdint>
#include <utility>

#include "simd/shuffle.h"
#include "simd/vector.h"

FIRSTORDER_PATH_BEGIN

// Runs of `Span` lanes pair up (Sklansky's form). The later run of a pair gets the last lane of the
// earlier run, and the earlier run gets the identity.
template <int Span>
struct EarlierRun {
  static constexpr unsigned source(int lane, int count) {
    return (lane & Span) != 0 ? lane / Span * Span - 1 : count + lane;
  }
};

struct OddLanes {
  static constexpr unsigned source(int lane, int /*count*/) { return lane | 1; }
};

template <int Span, int Identity = 0, class V>
FIRSTORDER_INLINE V earlier_run(V value) {
  if constexpr (is_pack<V>) {
    return {earlier_run<Span, Identity>(value.a), earlier_run<Span, Identity>(value.b),
            earlier_run<Span, Identity>(value.c), earlier_run<Span, Identity>(value.d)};
  } else if constexpr (Span * sizeof(Lane<V>) == 4 && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__) {
    // The same as the shuffle, and cheaper than what compilers make of it.
    static_assert(Identity == 0);
    return bit_cast<V>(bit_cast<typename VectorOf<std::uint64_t, lanes<V> / 2>::Type>(value) << 32);
#if defined(FIRSTORDER_FOR_NEON)
  } else if constexpr (Span == 2) {
    // As two moves, where GCC would look one up in a table.
    const auto odd = bit_cast<VectorOf<std::uint64_t, 2>::Type>(shuffle<OddLanes>(value, value));
    return bit_cast<V>(shuffle<EarlierRun<1>>(odd, decltype(odd){}));
#endif
  } else {
    return shuffle<EarlierRun<Span>>(value, splat<V>(Identity));
  }
}

template <class V>
FIRSTORDER_INLINE V apply_maps(V pole, V input, V previous) {
  if constexpr (is_pack<V>) {
    const auto a = apply_maps(pole.a, input.a, previous.d);
    const auto b = apply_maps(pole.b, input.b, a);
    const auto c = apply_maps(pole.c, input.c, b);
    return {a, b, c, apply_maps(pole.d, input.d, c)};
  } else {
    return input + pole * splat_last(previous);
  }
}

// Doubles have the digits and the range to multiply the poles themselves.
template <class V, int Span = 1>
FIRSTORDER_INLINE V scan_poles(V pole, V input, V previous) {
  if constexpr (Span == lanes<V> / (is_pack<V> ? 4 : 1)) {
    return apply_maps(pole, input, previous);
  } else {
    return scan_poles<V, 2 * Span>(pole * earlier_run<Span, 1>(pole),
                                   input + pole * earlier_run<Span>(input), previous);
  }
}

// The last lane of `previous` is d[-1]. With a constant k the compiler lifts its half of the work
// out of the caller's loop.
template <class V, int Span = 1>
FIRSTORDER_INLINE V scan(V k, V input, V previous) {
  const V pole = 1 - k;
  if constexpr (sizeof(Lane<V>) == 8) {
    return scan_poles(pole, input, previous);
  } else if constexpr (Span == lanes<V> / (is_pack<V> ? 4 : 1)) {
    return apply_maps(pole, input, previous);
  } else {
    return scan<V, 2 * Span>(k + pole * earlier_run<Span>(k),
                             input + pole * earlier_run<Span>(input), previous);
  }
}

// The same for each run of Run lanes by itself. Every lane of `previous` is its run's d[-1].
template <int Run, class V, int Span = 1>
FIRSTORDER_INLINE V scan_runs(V k, V input, V previous) {
  const V pole = 1 - k;
  if constexpr (Span == Run) {
    return input + pole * previous;
  } else {
    return scan_runs<Run, V, 2 * Span>(k + pole * earlier_run<Span>(k),
                                       input + pole * earlier_run<Span>(input), previous);
  }
}

template <int Span>
struct ZerosThenLanesEarlier {
  static constexpr unsigned source(int lane, int count) { return count + lane - Span; }
};

// The same for the first Frames lanes of a vector that has no successor. Then d[-1] can join the
// first input, and the few poles that multiply can be plain ones (Kogge and Stone's form).
template <int Frames, class V>
FIRSTORDER_INLINE V short_scan(V k, V input, Lane<V> previous) {
  static_assert(Frames == 2 || Frames == 4);
  const V pole = 1 - k;
  V d = (V{previous} - k * V{previous}) + input;
  d = d + pole * shuffle<ZerosThenLanesEarlier<1>>(V{}, d);
  if constexpr (Frames == 4) {
    d = d + (pole * shuffle<ZerosThenLanesEarlier<1>>(V{}, pole)) *
                shuffle<ZerosThenLanesEarlier<2>>(V{}, d);
  }
  return d;
}

template <int Span, int Run>
struct LanesEarlier {
  static constexpr unsigned source(int lane, int /*count*/) {
    return lane % Run < Span ? lane : lane - Span;
  }
};

template <class V, int Run, int... Index>
FIRSTORDER_INLINE V one_two_three(std::integer_sequence<int, Index...> /*each_lane*/) {
  static constexpr Lane<V> numbers[]{static_cast<Lane<V>>(Index % Run + 1)...};
  return load<V>(numbers);
}

// Counts from 1 in each run of Run lanes.
template <class V, int Run = lanes<V>>
FIRSTORDER_INLINE V one_two_three() {
  return one_two_three<V, Run>(std::make_integer_sequence<int, lanes<V>>{});
}

// Solves t[n] = min(asked[n], t[n-1] + 1) from t[0] = asked[0], in each run of Run lanes: a scan
// with min and + for + and *.
template <class V, int Run = lanes<V>, int Span = 1>
FIRSTORDER_INLINE V scan_slow_growth(V asked) {
  if constexpr (is_pack<V>) {
    const auto steps = one_two_three<decltype(V::a)>();
    const auto a = scan_slow_growth(asked.a);
    const auto b = at_most(scan_slow_growth(asked.b), splat_last(a) + steps);
    const auto c = at_most(scan_slow_growth(asked.c), splat_last(b) + steps);
    return {a, b, c, at_most(scan_slow_growth(asked.d), splat_last(c) + steps)};
  } else if constexpr (Span == Run) {
    return asked;
  } else {
    const V earlier = shuffle<LanesEarlier<Span, Run>>(asked, asked);
    return scan_slow_growth<V, Run, 2 * Span>(at_most(asked, earlier + Span));
  }
}

FIRSTORDER_PATH_END
