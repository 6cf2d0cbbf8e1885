// Solves d[n] = (1 - k[n]) d[n-1] + drive[n] for a whole vector of n at once.
//
// Each sample is an affine map, and two such maps compose into a third, so log2(lanes) rounds give
// every lane the map from the start of the vector to itself. Maps are composed as k, not as the
// pole 1 - k: a float near 1 has lost a low cutoff's digits, and powers of a small pole underflow.
#pragma once

#include "simd/shuffle.h"
#include "simd/vector.h"

FIRSTORDER_PATH_BEGIN

// In the round for `Span`, a lane covers up to that many samples and joins the run that ends just
// before them; a lane with no such run gets zero. Rounds stay inside 16 bytes as long as they can,
// where shuffles are cheapest.
template <int Span, int LanesIn16Bytes>
struct EarlierRun {
  static constexpr unsigned source(int lane, int count) {
    if (Span < LanesIn16Bytes) {
      return lane % LanesIn16Bytes >= Span ? lane - Span : count + lane;
    }
    return (lane & Span) != 0 ? lane / Span * Span - 1 : count + lane;
  }
};

template <int Span, class V>
FIRSTORDER_INLINE V earlier_run(V value) {
  return shuffle<EarlierRun<Span, 16 / sizeof(Lane<V>)>>(value, V{});
}

// `before` holds d[-1] in every lane. With a constant k the compiler lifts its half of the work out
// of the caller's loop.
template <class V, int Span = 1>
FIRSTORDER_INLINE V scan(V k, V drive, V before) {
  const V pole = 1 - k;
  if constexpr (Span == lanes<V>) {
    return drive + pole * before;
  } else {
    return scan<V, 2 * Span>(k + pole * earlier_run<Span>(k),
                             drive + pole * earlier_run<Span>(drive), before);
  }
}

FIRSTORDER_PATH_END
