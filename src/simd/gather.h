// Moving one value between each lane of a vector and a place of its own.
#pragma once

#include <array>
#include <utility>

#include "simd/vector.h"

FIRSTORDER_PATH_BEGIN

template <class V, class Stored>
using Places = std::array<Stored*, lanes<V>>;

// Built in registers: a vector load of what scalars have just stored would stall.
template <class V, class Stored, int... Index>
FIRSTORDER_INLINE V gather(const Places<V, const Stored>& from, int at,
                           std::integer_sequence<int, Index...> /*each_lane*/) {
  return convert<V>(typename VectorOf<Stored, lanes<V>>::Type{from[Index][at]...});
}

template <class V, class Stored>
FIRSTORDER_INLINE V gather(const Places<V, const Stored>& from, int at) {
  return gather<V>(from, at, std::make_integer_sequence<int, lanes<V>>{});
}

template <class V, int Run, class Stored>
using RunPlaces = std::array<const Stored*, lanes<V> / Run>;

template <class V, int Run, class Stored, int... Index>
FIRSTORDER_INLINE V gather_runs(const RunPlaces<V, Run, Stored>& from,
                                std::integer_sequence<int, Index...> /*each_word*/) {
  constexpr int words = Run * sizeof(Stored) / sizeof(Word);
  return convert<V>(bit_cast<typename VectorOf<Stored, lanes<V>>::Type>(
      WordsOf<V, Stored>{load_word(from[Index / words], Index % words)...}));
}

// The same with Run successive values from each place.
template <class V, int Run, class Stored>
FIRSTORDER_INLINE V gather_runs(const RunPlaces<V, Run, Stored>& from) {
  if constexpr (Run == 1) {
    return gather<V>(from, 0);
  } else {
    return gather_runs<V, Run, Stored>(
        from, std::make_integer_sequence<int, lanes<WordsOf<V, Stored>>>{});
  }
}

// Where lanes share a place, the first of them wins.
template <class V, class Stored>
FIRSTORDER_INLINE void scatter(const Places<V, Stored>& to, int at, V value) {
  if constexpr (lanes<V> == 1) {
    store(to[0] + at, value);
  } else {
    const auto stored = convert<typename VectorOf<Stored, lanes<V>>::Type>(value);
#pragma GCC unroll 8
    for (int lane = lanes<V> - 1; lane >= 0; --lane) {
      to[lane][at] = stored[lane];
    }
  }
}

FIRSTORDER_PATH_END
