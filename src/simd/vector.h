// Arithmetic that reads the same on a number, a vector and a pack.
#pragma once

#include <cstdint>
#include <cstring>
#include <limits>
#include <type_traits>

#include "simd/intrinsics.h"
#include "simd/types.h"

FIRSTORDER_PATH_BEGIN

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

// The same value, but Clang for x86 cannot merge what made it with what uses it.
template <class V>
FIRSTORDER_INLINE V opaque(V value) {
#if defined(__clang__) && FIRSTORDER_X86_BYTES > 0
  asm("" : "+x"(value));
#endif
  return value;
}

template <class V, class Number>
FIRSTORDER_INLINE V splat(Number value) {
  return static_cast<Lane<V>>(value) - V{};
}

// Only named, so that their callers compile where intrinsics.h has none.
template <class From>
void widen(From from) = delete;
template <class From>
void load_twice(From from) = delete;
template <class From>
void load_halves(From low, From high) = delete;

template <class To, class From>
FIRSTORDER_INLINE To convert(From from) {
  if constexpr (lanes<From> == 1) {
    return static_cast<To>(from);
  } else if constexpr (FIRSTORDER_X86_BYTES >= 32 && sizeof(To) > sizeof(From) &&
                       sizeof(To) >= 32) {
    return widen(from);
  } else {
    return __builtin_convertvector(from, To);
  }
}

// Loads and stores need no alignment, and convert between float and double.
template <class V, class Stored>
FIRSTORDER_INLINE V load(const Stored* from) {
  if constexpr (is_pack<V>) {
    using Part = decltype(V::a);
    constexpr std::ptrdiff_t step = lanes<Part>;
    return {load<Part>(from), load<Part>(from + step), load<Part>(from + 2 * step),
            load<Part>(from + 3 * step)};
  } else {
    typename VectorOf<Stored, lanes<V>>::Type stored;
    std::memcpy(&stored, from, sizeof stored);
    return convert<V>(stored);
  }
}

template <class V, class Stored>
FIRSTORDER_INLINE void store(Stored* to, V value) {
  if constexpr (is_pack<V>) {
    constexpr std::ptrdiff_t step = lanes<V> / 4;
    store(to, value.a);
    store(to + step, value.b);
    store(to + 2 * step, value.c);
    store(to + 3 * step, value.d);
  } else if constexpr (lanes<V> == 1) {
    *to = static_cast<Stored>(value);
  } else {
    const auto stored = convert<typename VectorOf<Stored, lanes<V>>::Type>(value);
    std::memcpy(to, &stored, sizeof stored);
  }
}

// Eight bytes that are only moved: a double, or two floats.
using Word = double;

template <class Stored>
FIRSTORDER_INLINE Word load_word(const Stored* from, int index) {
  Word word = 0;
  std::memcpy(&word, from + index * (sizeof word / sizeof(Stored)), sizeof word);
  return word;
}

template <class V, class Stored>
using WordsOf = typename VectorOf<Word, lanes<V> * sizeof(Stored) / sizeof(Word)>::Type;

template <class V, int Count, class Stored, int... Index>
FIRSTORDER_INLINE V load_repeated(const Stored* from,
                                  std::integer_sequence<int, Index...> /*each_word*/) {
  constexpr int period = Count * sizeof(Stored) / sizeof(Word);
  return convert<V>(bit_cast<typename VectorOf<Stored, lanes<V>>::Type>(
      WordsOf<V, Stored>{load_word(from, Index % period)...}));
}

// Count values, as many times over as fills the vector.
template <class V, int Count, class Stored>
FIRSTORDER_INLINE V load_repeated(const Stored* from) {
  if constexpr (Count == lanes<V>) {
    return load<V>(from);
  } else if constexpr (Count == 1) {
    return splat<V>(*from);
  } else if constexpr (FIRSTORDER_X86_BYTES >= 32 && Count * sizeof(Stored) == 16) {
    return load_twice(from);
  } else {
    return load_repeated<V, Count>(from,
                                   std::make_integer_sequence<int, lanes<WordsOf<V, Stored>>>{});
  }
}

// Stores the Count values from lane First on.
template <int Count, int First = 0, class V, class Stored>
FIRSTORDER_INLINE void store_first(Stored* to, V value) {
  if constexpr (Count == lanes<V>) {
    store(to, value);
  } else if constexpr (Count == 1) {
    *to = static_cast<Stored>(value[First]);
  } else {
    const auto stored = convert<typename VectorOf<Stored, lanes<V>>::Type>(value);
    std::memcpy(to, reinterpret_cast<const char*>(&stored) + First * sizeof(Stored),
                Count * sizeof(Stored));
  }
}

template <class V>
FIRSTORDER_INLINE Lane<V> last_lane(V value) {
  if constexpr (is_pack<V>) {
    return last_lane(value.d);
  } else if constexpr (lanes<V> == 1) {
    return value;
  } else {
    return value[lanes<V> - 1];
  }
}

template <class V>
using UnlessPack = std::enable_if_t<!is_pack<V>, V>;

// These two return `bound` for a NaN.
template <class V>
FIRSTORDER_INLINE UnlessPack<V> at_least(V value, V bound) {
  return value > bound ? value : bound;
}
template <class V>
FIRSTORDER_INLINE UnlessPack<V> at_most(V value, V bound) {
  return value < bound ? value : bound;
}

// Each gives `otherwise` for a NaN.
template <class V>
FIRSTORDER_INLINE UnlessPack<V> if_at_most(V a, V b, V then, V otherwise) {
  return a <= b ? then : otherwise;
}
template <class V>
FIRSTORDER_INLINE UnlessPack<V> if_less(V a, V b, V then, V otherwise) {
  return a < b ? then : otherwise;
}
template <class V>
FIRSTORDER_INLINE UnlessPack<V> if_equal(V a, V b, V then, V otherwise) {
  return a == b ? then : otherwise;
}

template <class V>
FIRSTORDER_INLINE UnlessPack<V> abs(V value) {
  if constexpr (std::is_same_v<V, float>) {
    return __builtin_fabsf(value);
  } else if constexpr (std::is_same_v<V, double>) {
    return __builtin_fabs(value);
  } else {
    return bit_cast<V>(bit_cast<Bits<V>>(value) & (~Bits<V>{} >> 1));
  }
}

// Plain forms of what intrinsics.h does better, for the vectors that it leaves out.
template <class V>
FIRSTORDER_INLINE UnlessPack<V> sqrt(V value) {
  for (int lane = 0; lane < lanes<V>; ++lane) {
    value[lane] = sqrt(value[lane]);
  }
  return value;
}
template <class Mask>
FIRSTORDER_INLINE bool any_lane(Mask mask) {
  auto any = mask[0];
  for (int lane = 1; lane < lanes<Mask>; ++lane) {
    any |= mask[lane];
  }
  return any != 0;
}

// Whether a comparison held in any lane.
template <class Mask>
FIRSTORDER_INLINE bool any_of(Mask mask) {
  if constexpr (std::is_arithmetic_v<Mask>) {
    return mask != 0;
  } else {
    return any_lane(bit_cast<typename VectorOf<std::int32_t, sizeof mask / 4>::Type>(mask));
  }
}

// A NaN differs from everything.
template <class V>
FIRSTORDER_INLINE bool any_differs(V a, V b) {
  if constexpr (is_pack<V>) {
    return any_of((a.a != b.a) | (a.b != b.b) | (a.c != b.c) | (a.d != b.d));
  } else {
    return any_of(a != b);
  }
}

template <class V>
FIRSTORDER_INLINE bool any_less(V a, V b) {
  if constexpr (is_pack<V>) {
    return any_of((a.a < b.a) | (a.b < b.b) | (a.c < b.c) | (a.d < b.d));
  } else {
    return any_of(a < b);
  }
}

// Adding this to a small number rounds it to a whole one, and leaves that in the sum's low bits.
template <class Real>
inline constexpr auto rounder = static_cast<Real>(3ULL << (std::numeric_limits<Real>::digits - 2));

// 2 to the power -n, given n + rounder.
template <class V>
FIRSTORDER_INLINE UnlessPack<V> power_of_half(V rounded) {
  const Bits<V> exponent = bit_cast<Bits<V>>(rounded) << (std::numeric_limits<Lane<V>>::digits - 1);
  return bit_cast<V>(bit_cast<Bits<V>>(splat<V>(1)) - exponent);
}

FIRSTORDER_FOR_PACKS(at_least)
FIRSTORDER_FOR_PACKS(at_most)
FIRSTORDER_FOR_PACKS(if_at_most)
FIRSTORDER_FOR_PACKS(if_less)
FIRSTORDER_FOR_PACKS(if_equal)
FIRSTORDER_FOR_PACKS(abs)
FIRSTORDER_FOR_PACKS(sqrt)
FIRSTORDER_FOR_PACKS(power_of_half)

// A NaN becomes `low`.
template <class V, class Low, class High>
FIRSTORDER_INLINE V clamp(V value, Low low, High high) {
  return at_most(at_least(value, splat<V>(low)), splat<V>(high));
}

template <class V>
FIRSTORDER_INLINE V zero_if_nan(V value) {
  return if_equal(value, value, value, V{});
}

// Zero in each lane that is NaN or larger in size than `limit`.
template <class V>
FIRSTORDER_INLINE V zero_beyond(V value, Lane<V> limit) {
  if constexpr (is_pack<V>) {
    return {zero_beyond(value.a, limit), zero_beyond(value.b, limit), zero_beyond(value.c, limit),
            zero_beyond(value.d, limit)};
  } else if constexpr (lanes<V> == 1) {
    // As integers, on units that would stand idle, and by a branch that nothing has to wait for.
    if (__builtin_expect_with_probability(
            bit_cast<Bits<V>>(value) << 1 > bit_cast<Bits<V>>(limit) << 1, 1, 0.0)) {
      return 0;
    }
    return value;
  } else {
    return if_at_most(abs(value), splat<V>(limit), value, V{});
  }
}

FIRSTORDER_PATH_END
