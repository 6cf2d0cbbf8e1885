// Solves d[n] = (1 - k[n]) d[n-1] + input[n] for a whole vector of n at once, by a prefix scan.
//
// Each sample is an affine map, and two such maps compose into a third, so log2(lanes) rounds give
// every lane the map from the start of the vector to itself. Maps are composed as k, not as the
// pole 1 - k: a float near 1 has lost a low cutoff's digits, and powers of a small pole underflow.
#pragma once

#include <cstdint>
#include <utility>

#include "simd/shuffle.h"
#include "simd/vector.h"

FIRSTORDER_PATH_BEGIN

// Runs of `Span` lanes pair up. The later run of a pair gets the last lane of the earlier run, and
// the earlier run gets zero.
template <int Span>
struct EarlierRun {
  static constexpr unsigned source(int lane, int count) {
    return (lane & Span) != 0 ? lane / Span * Span - 1 : count + lane;
  }
};

template <int Span, class V>
FIRSTORDER_INLINE V earlier_run(V value) {
  if constexpr (is_pack<V>) {
    return {earlier_run<Span>(value.a), earlier_run<Span>(value.b), earlier_run<Span>(value.c),
            earlier_run<Span>(value.d)};
  } else if constexpr (Span * sizeof(Lane<V>) == 4 && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__) {
    // The same as the shuffle, and cheaper than what compilers make of it.
    return bit_cast<V>(bit_cast<typename VectorOf<std::uint64_t, lanes<V> / 2>::Type>(value) << 32);
  } else {
    return shuffle<EarlierRun<Span>>(value, V{});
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

// The last lane of `previous` is d[-1]. With a constant k the compiler lifts its half of the work
// out of the caller's loop.
template <class V, int Span = 1>
FIRSTORDER_INLINE V scan(V k, V input, V previous) {
  const V pole = 1 - k;
  if constexpr (Span == lanes<V> / (is_pack<V> ? 4 : 1)) {
    return apply_maps(pole, input, previous);
  } else {
    return scan<V, 2 * Span>(k + pole * earlier_run<Span>(k),
                             input + pole * earlier_run<Span>(input), previous);
  }
}

template <int Span>
struct LanesEarlier {
  static constexpr unsigned source(int lane, int /*count*/) {
    return lane < Span ? lane : lane - Span;
  }
};

template <class V, int... Index>
FIRSTORDER_INLINE V one_two_three(std::integer_sequence<int, Index...> /*each_lane*/) {
  return V{static_cast<Lane<V>>(Index + 1)...};
}

// Solves t[n] = min(asked[n], t[n-1] + 1) the same way, with min and + in place of + and *.
template <class V, int Span = 1>
FIRSTORDER_INLINE V scan_slow_growth(V asked, V previous) {
  if constexpr (Span == lanes<V>) {
    const V steps = one_two_three<V>(std::make_integer_sequence<int, lanes<V>>{});
    return at_most(asked, splat_last(previous) + steps);
  } else {
    const V earlier = shuffle<LanesEarlier<Span>>(asked, asked);
    return scan_slow_growth<V, 2 * Span>(at_most(asked, earlier + Span), previous);
  }
}

FIRSTORDER_PATH_END
