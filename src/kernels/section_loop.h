// The loop at the heart of every kernel: one section over a run of vectors, its state in registers.
//
// Some objects that hold vectors are not declared const in the kernels, because GCC would then
// keep them in memory.
#pragma once

#include <limits>
#include <type_traits>

#include "design/pole.h"
#include "kernels/context.h"
#include "kernels/lanes.h"

FIRSTORDER_PATH_BEGIN

// The lane type that a section computes in.
template <class Section, class Sample>
using RealFor = std::conditional_t<Section::needs_double, double, Sample>;

// A level this near its target lands on it. That ends every decay long before the denormal range,
// with no need to touch the processor's floating-point mode.
template <class Real>
inline constexpr auto landing_distance = static_cast<Real>(sizeof(Real) == 4 ? 1e-20 : 1e-30);

// Makes anchor + offset the new anchor, and what that sum rounds away the new offset (Fast2Sum).
template <class Section, class Lanes, class V>
FIRSTORDER_INLINE void store_level(const Column<Lane<V>>& column, int stage, V x, V anchor,
                                   V offset) {
  Lanes::keep(column.x_before(stage), x);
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
    Lanes::keep(column.anchor(stage), lands ? target : level);
    Lanes::keep(column.offset(stage), lands ? V{} : rounded_away);
  }
}

// Vectors of Count values that lie one after another in memory.
template <class V, class Stored, int Count = lanes<V>>
struct Contiguous {
  const Stored* input;
  Stored* output;
  Lane<V> limit;

  [[nodiscard]] FIRSTORDER_INLINE V read(int step) const {
    return zero_beyond(load_repeated<V, Count>(input + step * Count), limit);
  }
  FIRSTORDER_INLINE void write(int step, V y) const {
    store_first<Count>(output + step * Count, y);
  }
};

// `poles` and `stream` are asked for each step in turn. The input is read before the output is
// written, and so are the controls.
template <class Section, class Lanes, class Poles, class Stream, class V = typename Lanes::V>
FIRSTORDER_INLINE void run_section(const Column<Lane<V>>& column, int stage, Poles& poles,
                                   const Stream& stream, int steps) {
  V anchor = Lanes::recall(column.anchor(stage));
  V offset = Lanes::recall(column.offset(stage));
  V x = Lanes::recall(column.x_before(stage));
  V gap = x - anchor;
  V tail = Section::has_tail ? Lanes::recall(column.tail(stage)) : V{};
  const bool has_tail = Section::has_tail && any_differs(tail, V{});
  V sign = splat<V>(1);
  int step = 0;
  do {
    if constexpr (Section::is_mirrored) {
      sign = Lanes::alternate(sign);
    }
    Pole<V> pole = poles.at(step);
    Taps<V> now{sign * stream.read(step), V{}, anchor, V{}, offset, V{}, V{}};
    now.x_before = Lanes::delay(x, now.x);
    now.gap_before = Lanes::delay(gap, now.x - anchor);
    if constexpr (Section::is_linear) {
      now.offset = Lanes::solve(pole.k, Section::forcing(pole, now), offset);
      now.offset_before = Lanes::delay(offset, now.offset);
    } else {
      now.offset = Section::next_offset(pole, now);
    }
    if (has_tail) {
      V faded = Lanes::solve(pole.k, V{}, tail);
      now.tail = Lanes::delay(tail, faded);
      tail = faded;
    }
    stream.write(step, sign * Section::output(pole, now));
    x = now.x;
    gap = x - anchor;
    offset = now.offset;
  } while (++step < steps);

  const auto last_sign = Lanes::latest(sign);
  store_level<Section, Lanes>(column, stage, last_sign * Lanes::latest(x),
                              last_sign * Lanes::latest(anchor), last_sign * Lanes::latest(offset));
  if (has_tail) {
    const auto last = Lanes::latest(tail);
    Lanes::keep(column.tail(stage),
                abs(last) < landing_distance<Lane<V>> ? decltype(last){} : last);
  }
}

// Keeps the lanes' precision between stages: rounding to a Sample would be magnified by shelves.
template <class Section, class Lanes, class Poles, class Stream, class V = typename Lanes::V>
FIRSTORDER_INLINE void run_cascade(const Column<Lane<V>>& column, int stages, const Poles& poles,
                                   const Stream& stream, int steps) {
  alignas(V) Lane<V> between[longest_chunk * group_size];
  Contiguous<V, Lane<V>> in_place{between, between, std::numeric_limits<Lane<V>>::infinity()};
  for (int step = 0; step < steps; ++step) {
    in_place.write(step, stream.read(step));
  }
  for (int stage = 0; stage < stages; ++stage) {
    run_section<Section, Lanes>(column, stage, poles, in_place, steps);
  }
  for (int step = 0; step < steps; ++step) {
    stream.write(step, load<V>(between + step * lanes<V>));
  }
}

template <class Section, class Lanes, class Poles, class Stream, class V = typename Lanes::V>
FIRSTORDER_INLINE void run_stages(const Column<Lane<V>>& column, int stages, const Poles& poles,
                                  const Stream& stream, int steps) {
  if (stages == 1) {
    run_section<Section, Lanes>(column, 0, poles, stream, steps);
  } else {
    run_cascade<Section, Lanes>(column, stages, poles, stream, steps);
  }
}

FIRSTORDER_PATH_END
