// The two ways to fill a vector: with successive samples of one channel, or with one sample each
// of neighbouring channels. They are all that tells the scan from the serial kernel. With a single
// lane they are the same.
#pragma once

#include "simd/scan.h"
#include "simd/shuffle.h"
#include "simd/vector.h"

FIRSTORDER_PATH_BEGIN

template <class Vector>
struct AcrossTime {
  using V = Vector;

  // A value in the state table, as what the vector before the first would have held.
  static FIRSTORDER_INLINE V recall(const Lane<V>* state) { return splat<V>(*state); }
  // What goes back there.
  static FIRSTORDER_INLINE Lane<V> latest(V value) { return last_lane(value); }

  static FIRSTORDER_INLINE V delay(V previous, V current) { return delayed(previous, current); }
  static FIRSTORDER_INLINE V solve(V k, V forcing, V previous) {
    return scan(k, forcing, previous);
  }
  // min(asked, the result for the sample before + 1), from the vector's first sample on.
  static FIRSTORDER_INLINE V grow_slowly(V asked) { return scan_slow_growth(asked); }
  // The samples since the end of the vector before.
  static FIRSTORDER_INLINE V elapsed() { return one_two_three<V>(); }
  // -1 at the first sample, and then 1 and -1 in turn.
  static FIRSTORDER_INLINE V alternate(V previous) {
    return lanes<V> == 1 ? -previous : alternating_signs<V>();
  }
};

// For a block of just 2 or 4 floats. Two fill their vector twice over.
template <class V, int Frames>
struct AcrossShortBlock : AcrossTime<V> {
  static FIRSTORDER_INLINE Lane<V> latest(V value) { return value[Frames - 1]; }
  static FIRSTORDER_INLINE V solve(V k, V forcing, V previous) {
    return short_scan<Frames>(k, forcing, previous[0]);
  }
};

template <class Vector>
struct AcrossChannels {
  using V = Vector;

  static FIRSTORDER_INLINE V recall(const Lane<V>* state) { return load<V>(state); }
  static FIRSTORDER_INLINE V latest(V value) { return value; }

  static FIRSTORDER_INLINE V delay(V previous, V /*current*/) { return previous; }
  static FIRSTORDER_INLINE V solve(V k, V forcing, V previous) {
    return (1 - k) * previous + forcing;
  }
  static FIRSTORDER_INLINE V grow_slowly(V asked) { return asked; }
  static FIRSTORDER_INLINE V elapsed() { return splat<V>(1); }
  static FIRSTORDER_INLINE V alternate(V previous) { return -previous; }
};

// With no next sample to wait for it, the solution can take one operation less.
template <class V>
struct AcrossOneFrame : AcrossChannels<V> {
  static FIRSTORDER_INLINE V solve(V k, V forcing, V previous) {
    return (previous - k * previous) + forcing;
  }
};

FIRSTORDER_PATH_END
