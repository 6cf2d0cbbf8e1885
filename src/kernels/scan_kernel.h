// The kernel for long blocks: a channel at a time, with time across the lanes.
#pragma once

#include "kernels/context.h"
#include "kernels/poles.h"

FIRSTORDER_PATH_BEGIN

template <class V, class Sample>
FIRSTORDER_INLINE Contiguous<V, Sample> stream_of(const Signals<Sample>& chunk) {
  return {chunk.input.data, chunk.output, largest_input<Sample>};
}

// Looks at the values, because Pd 0.53 and [sig~] hand over a constant as a whole vector.
template <class V, class Sample>
FIRSTORDER_INLINE bool stays_at(const Inlet<Sample>& control, Lane<V> value, int frames) {
  if (load<Lane<V>>(control.data) != value) {
    return false;
  }
  for (int frame = 0; !control.is_constant && frame < frames; frame += lanes<V>) {
    if (any_differs(load<V>(control.data + frame), splat<V>(value))) {
      return false;
    }
  }
  return true;
}

// Before the output overwrites it.
template <class Real, class Sample>
FIRSTORDER_INLINE void store_last(Real* latest, const Inlet<Sample>& control, int frames) {
  *latest = read_control<Real>(control_of(control), frames - 1);
}

template <class Section, class Real, class Sample>
FIRSTORDER_NOINLINE void scan_stored(const Context<Sample>& context, const Signals<Sample>& chunk,
                                     Column<Real> column, PoleBuffer<Real>& buffer) noexcept {
  using Lanes = AcrossTime<Wide<Real>>;
  const int steps = chunk.frames / lanes<Wide<Real>>;
  run_stages<Section, Lanes>(column, context.stages,
                             StoredPoles<Section, Lanes>(column, buffer, steps),
                             stream_of<Wide<Real>>(chunk), steps);
}

template <class Curve, class Section, class Real, class Sample>
FIRSTORDER_NOINLINE void scan_in_two_passes(const Context<Sample>& context,
                                            const Signals<Sample>& chunk,
                                            Column<Real> column) noexcept {
  const auto& [cutoff, second] = chunk.controls;
  store_last(column[Row::cutoff], cutoff, chunk.frames);
  if constexpr (Curve::reads_second) {
    store_last(column[Row::second], second, chunk.frames);
  }
  PoleBuffer<Real> buffer;
  ask_curve<Curve, Section::Rule::history_size>(context.template tuning<Real>(), control_of(cutoff),
                                                control_of(second), chunk.frames, buffer);
  scan_stored<Section>(context, chunk, column, buffer);
}

template <class Curve, class Section, class V, class Sample>
FIRSTORDER_NOINLINE void scan_fused(const Context<Sample>& context, const Signals<Sample>& chunk,
                                    Column<Lane<V>> column) noexcept {
  const auto& [cutoff, second] = chunk.controls;
  if (Curve::reads_second && !stays_at<V>(second, *column[Row::second], chunk.frames)) {
    return scan_in_two_passes<Curve, Section>(context, chunk, column);
  }
  store_last(column[Row::cutoff], cutoff, chunk.frames);
  FusedPoles<Curve, Section, AcrossTime<V>, ContiguousControl<V, Sample>> poles{
      RuleKeeper<Section, AcrossTime<V>>(column),
      context.template tuning<Lane<V>>(),
      {control_of(cutoff)},
      splat<V>(*column[Row::weight])};
  run_section<Section, AcrossTime<V>>(column, 0, poles, stream_of<V>(chunk),
                                      chunk.frames / lanes<V>);
  poles.keeper.remember(column);
}

template <class Real, class Sample>
using MovingScan = void (*)(const Context<Sample>&, const Signals<Sample>&, Column<Real>) noexcept;

template <class Section, class V, class Sample>
FIRSTORDER_INLINE void scan_if_still(const Context<Sample>& context, const Signals<Sample>& chunk,
                                     Column<Lane<V>> column,
                                     MovingScan<Lane<V>, Sample> otherwise) noexcept {
  const auto& [cutoff, second] = chunk.controls;
  if (!stays_at<V>(cutoff, *column[Row::cutoff], chunk.frames) ||
      (Section::has_second_control && !stays_at<V>(second, *column[Row::second], chunk.frames)) ||
      rule_lingers<Section, AcrossTime<Lane<V>>>(column)) {
    return otherwise(context, chunk, column);
  }
  FixedPoles<Section, AcrossTime<V>> poles(column);
  const int steps = chunk.frames / lanes<V>;
  if constexpr (is_pack<V>) {
    run_section<Section, AcrossTime<V>>(column, 0, poles, stream_of<V>(chunk), steps);
  } else {
    run_stages<Section, AcrossTime<V>>(column, context.stages, poles, stream_of<V>(chunk), steps);
  }
}

// One copy serves every curve.
template <class Section, class V, class Sample>
FIRSTORDER_NOINLINE void shared_scan_if_still(const Context<Sample>& context,
                                              const Signals<Sample>& chunk, Column<Lane<V>> column,
                                              MovingScan<Lane<V>, Sample> otherwise) noexcept {
  scan_if_still<Section, V>(context, chunk, column, otherwise);
}

// Packs take one stage only.
template <class Curve, class Section, class V, bool OneStage, class Sample>
FIRSTORDER_INLINE void scan_chunk(const Context<Sample>& context, const Signals<Sample>& chunk,
                                  Column<Lane<V>> column) {
  MovingScan<Lane<V>, Sample> scan_moving = scan_in_two_passes<Curve, Section, Lane<V>, Sample>;
  if constexpr (OneStage) {
    using Fused = std::conditional_t<most_lanes<Lane<V>> == 1, Lane<V>, V>;
    scan_moving = scan_fused<Curve, Section, Fused, Sample>;
  }
  if constexpr (!Section::is_recursive) {
    // So little work that one more call would show.
    scan_if_still<Section, V>(context, chunk, column, scan_moving);
  } else if (load<Lane<V>>(chunk.controls[0].data) != *column[Row::cutoff]) {
    scan_moving(context, chunk, column);
  } else {
    shared_scan_if_still<Section, V>(context, chunk, column, scan_moving);
  }
}

template <class Curve, class Section, class V, bool OneStage, class Sample>
void scan_kernel(const Context<Sample>& context, const Signals<Sample>& chunk,
                 int channel) noexcept {
  scan_chunk<Curve, Section, V, OneStage>(context, chunk,
                                          context.template column<Lane<V>>(channel));
}

// For a whole block of one channel and one stage, straight from Pd's chain.
template <class Curve, class Section, class V, class Sample>
FIRSTORDER_INLINE void scan_link(const Context<Sample>& context, const Link<Sample>& link) {
  scan_chunk<Curve, Section, V, true>(context, context.signals, Column<Lane<V>>(link.table, 1, 0));
}

FIRSTORDER_PATH_END
