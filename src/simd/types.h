// The three things that a V can be: a number, a vector of numbers, or a pack of either.
#pragma once

#include <cstddef>
#include <type_traits>
#include <utility>

#include "simd/target.h"

FIRSTORDER_PATH_BEGIN

template <class Lane, std::size_t Count>
struct VectorOf {
  using Type [[gnu::vector_size(sizeof(Lane) * Count)]] = Lane;
};
template <class Lane>
struct VectorOf<Lane, 1> {
  using Type = Lane;
};

template <class Real>
inline constexpr std::size_t most_lanes = FIRSTORDER_VECTOR_BYTES == 0
                                              ? 1
                                              : FIRSTORDER_VECTOR_BYTES / sizeof(Real);
#if defined(__arm__)
// The NEON of 32-bit Arm has no doubles.
template <>
inline constexpr std::size_t most_lanes<double> = 1;
#endif

// The widest vector of this path, and the widest of no more than Count lanes.
template <class Real>
using Wide = typename VectorOf<Real, most_lanes<Real>>::Type;
template <class Real, std::size_t Count>
using UpTo = typename VectorOf<Real, (Count < most_lanes<Real> ? Count : most_lanes<Real>)>::Type;

// Four vectors that act as one long one. Each step of a formula then comes out as four independent
// instructions in a row, which keeps the processor busy where one long chain would stall it.
template <class V>
struct Pack {
  V a, b, c, d;
};

template <class V>
inline constexpr bool is_pack = false;
template <class V>
inline constexpr bool is_pack<Pack<V>> = true;

template <class V, bool = std::is_arithmetic_v<V>>
struct LaneOf {
  using Type = V;
};
template <class V>
struct LaneOf<V, false> {
  using Type = std::decay_t<decltype(std::declval<V>()[0])>;
};
template <class V>
struct LaneOf<Pack<V>, false> : LaneOf<V> {};

template <class V>
using Lane = typename LaneOf<V>::Type;

template <class V>
inline constexpr int lanes = static_cast<int>(sizeof(V) / sizeof(Lane<V>));

#define FIRSTORDER_PACK_OPERATOR(op)                                          \
  template <class V>                                                          \
  FIRSTORDER_INLINE Pack<V> operator op(const Pack<V>& x, const Pack<V>& y) { \
    return {x.a op y.a, x.b op y.b, x.c op y.c, x.d op y.d};                  \
  }                                                                           \
  template <class V>                                                          \
  FIRSTORDER_INLINE Pack<V> operator op(const Pack<V>& x, Lane<V> y) {        \
    return {x.a op y, x.b op y, x.c op y, x.d op y};                          \
  }                                                                           \
  template <class V>                                                          \
  FIRSTORDER_INLINE Pack<V> operator op(Lane<V> x, const Pack<V>& y) {        \
    return {x op y.a, x op y.b, x op y.c, x op y.d};                          \
  }
FIRSTORDER_PACK_OPERATOR(+)
FIRSTORDER_PACK_OPERATOR(-)
FIRSTORDER_PACK_OPERATOR(*)
FIRSTORDER_PACK_OPERATOR(/)
#undef FIRSTORDER_PACK_OPERATOR

template <class V>
FIRSTORDER_INLINE Pack<V> operator-(const Pack<V>& x) {
  return {-x.a, -x.b, -x.c, -x.d};
}

// Extends a function of vectors, lane by lane, to packs.
#define FIRSTORDER_FOR_PACKS(function)                                                    \
  template <class V, class... More>                                                       \
  FIRSTORDER_INLINE Pack<V> function(Pack<V> x, Pack<More>... more) {                     \
    return {function(x.a, more.a...), function(x.b, more.b...), function(x.c, more.c...), \
            function(x.d, more.d...)};                                                    \
  }

FIRSTORDER_PATH_END
