// Arithmetic that reads the same on a number and on a vector of numbers. V is either one.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <type_traits>
#include <utility>

#include "simd/intrinsics.h"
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

template <class V, bool = std::is_arithmetic_v<V>>
struct LaneOf {
  using Type = V;
};
template <class V>
struct LaneOf<V, false> {
  using Type = std::decay_t<decltype(std::declval<V>()[0])>;
};

template <class V>
using Lane = typename LaneOf<V>::Type;

template <class V>
inline constexpr int lanes = static_cast<int>(sizeof(V) / sizeof(Lane<V>));

// The widest vector of this path.
template <class Real>
using Wide = typename VectorOf<
    Real, FIRSTORDER_VECTOR_BYTES == 0 ? 1 : FIRSTORDER_VECTOR_BYTES / sizeof(Real)>::Type;

// Unsigned integers in the shape of V.
template <class V>
using Bits =
    typename VectorOf<std::conditional_t<sizeof(Lane<V>) == 4, std::uint32_t, std::uint64_t>,
                      lanes<V>>::Type;

template <class To, class From>
FIRSTORDER_INLINE To bit_cast(From from) {
  static_assert(sizeof(To) == sizeof(From));
  To to;
  std::memcpy(&to, &from, sizeof to);
  return to;
}

template <class V, class Number>
FIRSTORDER_INLINE V splat(Number value) {
  return static_cast<Lane<V>>(value) - V{};
}

template <class To, class From>
FIRSTORDER_INLINE To convert(From from) {
  if constexpr (lanes<From> == 1) {
    return static_cast<To>(from);
  } else {
    return __builtin_convertvector(from, To);
  }
}

// Loads and stores need no alignment, and convert between float and double.
template <class V, class Stored>
FIRSTORDER_INLINE V load(const Stored* from) {
  using InMemory [[gnu::aligned(alignof(Stored))]] = typename VectorOf<Stored, lanes<V>>::Type;
  return convert<V>(*reinterpret_cast<const InMemory*>(from));
}

template <class V, class Stored>
FIRSTORDER_INLINE void store(Stored* to, V value) {
  using Converted = typename VectorOf<Stored, lanes<V>>::Type;
  using InMemory [[gnu::aligned(alignof(Stored))]] = Converted;
  *reinterpret_cast<InMemory*>(to) = convert<Converted>(value);
}

template <class V>
FIRSTORDER_INLINE Lane<V> last_lane(V value) {
  if constexpr (lanes<V> == 1) {
    return value;
  } else {
    return value[lanes<V> - 1];
  }
}

template <class V>
FIRSTORDER_INLINE V abs(V value) {
  if constexpr (std::is_same_v<V, float>) {
    return __builtin_fabsf(value);
  } else if constexpr (std::is_same_v<V, double>) {
    return __builtin_fabs(value);
  } else {
    return bit_cast<V>(bit_cast<Bits<V>>(value) & (~Bits<V>{} >> 1));
  }
}

// A NaN becomes `low`.
template <class V, class Low, class High>
FIRSTORDER_INLINE V clamp(V value, Low low, High high) {
  return at_most(at_least(value, splat<V>(low)), splat<V>(high));
}

// Zero in each lane that is NaN or larger in size than `limit`.
template <class V>
FIRSTORDER_INLINE V zero_beyond(V value, Lane<V> limit) {
  return abs(value) <= limit ? value : V{};
}

// A NaN becomes 0, which must lie in the range.
template <class V, class Low, class High>
FIRSTORDER_INLINE V clamp_about_zero(V value, Low low, High high) {
  return clamp(zero_beyond(value, std::numeric_limits<Lane<V>>::infinity()), low, high);
}

FIRSTORDER_PATH_END
