// The ways to fill a vector: with successive samples of one channel, with one sample each of
// neighbouring channels, or with a few of each. They are all that tells one kernel from another.
// With a single lane they are the same.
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
  // What goes back there, and how.
  static FIRSTORDER_INLINE Lane<V> latest(V value) { return last_lane(value); }
  static FIRSTORDER_INLINE void keep(Lane<V>* state, Lane<V> latest) { *state = latest; }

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
  static FIRSTORDER_INLINE void keep(Lane<V>* state, V latest) { store(state, latest); }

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

// The whole block of neighbouring channels, as it lies in memory: a run of Frames lanes for each.
// There is no next vector, so `previous` is always what recall gave.
template <class Vector, int Frames>
struct AcrossRuns {
  using V = Vector;
  static constexpr int channels = lanes<V> / Frames;

  static FIRSTORDER_INLINE V recall(const Lane<V>* state) {
    return spread_over_runs<Frames>(load_repeated<V, channels>(state));
  }
  static FIRSTORDER_INLINE V latest(V value) { return value; }
  static FIRSTORDER_INLINE void keep(Lane<V>* state, V latest) {
    store_first<channels>(state, ends_of_runs<Frames>(latest));
  }

  static FIRSTORDER_INLINE V delay(V previous, V current) {
    return delayed_in_runs<Frames>(previous, current);
  }
  static FIRSTORDER_INLINE V solve(V k, V forcing, V previous) {
    return scan_runs<Frames>(k, forcing, previous);
  }
  static FIRSTORDER_INLINE V grow_slowly(V asked) { return scan_slow_growth<V, Frames>(asked); }
  static FIRSTORDER_INLINE V elapsed() { return one_two_three<V, Frames>(); }
  static FIRSTORDER_INLINE V alternate(V /*previous*/) { return alternating_signs<V>(); }
};

// Half a vector for each of two channels, and as many vectors as their blocks need.
template <class V>
struct AcrossPair : AcrossRuns<V, lanes<V> / 2> {
  static constexpr int frames = lanes<V> / 2;

  static FIRSTORDER_INLINE V solve(V k, V forcing, V previous) {
    return scan_runs<frames>(k, forcing, splat_last_in_runs<frames>(previous));
  }
};

FIRSTORDER_PATH_END
