// The kernel that can run anything: one frame after another, with channels across the lanes. It
// takes what is too short to scan, and the sections that cannot be scanned.
#pragma once

#include <algorithm>

#include "kernels/group.h"

FIRSTORDER_PATH_BEGIN

// Rounding error grows quickest where a fast rise leaves a large offset for a slow fall to wear
// down.
template <class Section>
inline constexpr int chunk_of = Section::is_linear ? longest_chunk : 16;

template <class Section, class V, class Sample>
FIRSTORDER_NOINLINE void run_group_stored(const Context<Sample>& context, const Group& group,
                                          CurvePass<Lane<V>, Sample> curve_pass) noexcept {
  auto column = column_of<V>(context, group);
  GroupControl<V, Sample> cutoff;
  GroupControl<V, Sample> second;
  PoleBuffer<Lane<V>> buffer;
  curve_pass(context.template tuning<Lane<V>>(),
             cutoff.read(context, group, 0, column[Row::cutoff]),
             Section::has_second_control ? second.read(context, group, 1, column[Row::second])
                                         : Control<Sample>{},
             group.frames * lanes<V>, buffer);
  run_cascade<Section, AcrossChannels<V>>(
      column, context.stages, StoredPoles<Section, AcrossChannels<V>>(column, buffer, group.frames),
      GroupStream<V, Sample>(context, group), group.frames);
}

template <class Section, class V, class Sample>
FIRSTORDER_NOINLINE void run_fixed_cascade(const Context<Sample>& context,
                                           const Group& group) noexcept {
  auto column = column_of<V>(context, group);
  run_cascade<Section, AcrossChannels<V>>(column, context.stages,
                                          FixedPoles<Section, AcrossChannels<V>>(column),
                                          GroupStream<V, Sample>(context, group), group.frames);
}

template <class Section, class V, class Sample>
FIRSTORDER_INLINE bool is_still(const Context<Sample>& context, const Group& group) {
  auto column = column_of<V>(context, group);
  return group_stays<V>(context, group, 0, column[Row::cutoff]) &&
         (!Section::has_second_control || group_stays<V>(context, group, 1, column[Row::second])) &&
         !rule_lingers<Section, AcrossChannels<V>>(column);
}

template <class Section, class V, class Sample>
FIRSTORDER_INLINE void run_group(const Context<Sample>& context, const Group& group,
                                 CurvePass<Lane<V>, Sample> curve_pass) {
  auto column = column_of<V>(context, group);
  if (!is_still<Section, V>(context, group)) {
    return run_group_stored<Section, V>(context, Group(group), curve_pass);
  }
  if (context.stages > 1) {
    return run_fixed_cascade<Section, V>(context, Group(group));
  }
  FixedPoles<Section, AcrossChannels<V>> poles(column);
  run_section<Section, AcrossChannels<V>>(column, 0, poles, GroupStream<V, Sample>(context, group),
                                          group.frames);
}

// One copy serves every curve.
template <class Section, class V, class Sample>
FIRSTORDER_NOINLINE void run_groups(const Context<Sample>& context, int first,
                                    CurvePass<Lane<V>, Sample> curve_pass) noexcept {
  // The groups of one chunk do not wait for each other, so the processor overlaps them.
  for (const int end = context.signals.frames; first < end; first += chunk_of<Section>) {
    const int frames = std::min(end - first, chunk_of<Section>);
    for (int channel = (context.channels - 1) & -lanes<V>; channel >= 0; channel -= lanes<V>) {
      run_group<Section, V>(context, {channel, first, frames}, curve_pass);
    }
  }
}

template <class Curve, class Section, class V, class Sample>
void serial_kernel(const Context<Sample>& context, int first) noexcept {
  run_groups<Section, V>(context, first,
                         ask_curve<Curve, Section::Rule::history_size, Lane<V>, Sample>);
}

FIRSTORDER_PATH_END
