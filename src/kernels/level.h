// What the chunk and frame kernels share: carrying a pole and a level from one sample to the next.
#pragma once

#include "design/design.h"
#include "kernels/job.h"
#include "simd/vector.h"

FIRSTORDER_PATH_BEGIN

// A level this near its target lands on it. That ends every decay long before the denormal range,
// with no need to touch the processor's floating-point mode.
template <class Real>
inline constexpr auto landing_distance = static_cast<Real>(sizeof(Real) == 4 ? 1e-20 : 1e-30);

template <class Section, class V>
FIRSTORDER_INLINE void remember_pole(const Memory<Lane<V>>& memory, const Pole<V>& pole) {
  store(memory.k(), pole.k);
  if constexpr (Section::has_weight) {
    store(memory.weight(), pole.weight);
  }
  if constexpr (Section::passes_origin) {
    store(memory.negative(), pole.negative);
  }
}

// A pole that has just changed sign is 0 for one sample, which keeps the section bounded.
template <class Section, class V>
FIRSTORDER_INLINE Pole<V> through_origin(Pole<V> pole, V was_negative) {
  if constexpr (Section::passes_origin) {
    pole.k = if_equal(pole.negative, was_negative, pole.k, splat<V>(1));
  }
  return pole;
}

// Makes anchor + offset the new anchor, and keeps what that sum rounds away as the new offset.
template <class Section, class V>
FIRSTORDER_INLINE void remember_level(const Memory<Lane<V>>& memory, int stage, V x, V anchor,
                                      V offset) {
  store(memory.x_before(stage), x);
  if constexpr (Section::is_recursive) {
    constexpr Lane<V> close = landing_distance<Lane<V>>;
    const V level = anchor + offset;
    V rounded_away = offset - (level - anchor);
    if constexpr (Section::has_weight) {
      // These may come to rest away from their target.
      rounded_away = abs(rounded_away) < close * close ? V{} : rounded_away;
    }
    const V target = Section::target(x);
    const auto lands = abs((target - anchor) - offset) < close;
    store(memory.anchor(stage), lands ? target : level);
    store(memory.offset(stage), lands ? V{} : rounded_away);
  }
}

FIRSTORDER_PATH_END
