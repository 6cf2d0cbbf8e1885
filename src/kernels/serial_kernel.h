// The kernel that can run anything: one frame after another, with channels across the lanes. It
// takes what is too short to scan, and the sections that cannot be scanned.
#pragma once

#include <algorithm>

#include "kernels/context.h"
#include "kernels/poles.h"
#include "simd/gather.h"

FIRSTORDER_PATH_BEGIN

// Where each lane's channel is, from `frame` on. Lanes past the last channel wrap around too.
template <class V, class Sample>
FIRSTORDER_INLINE Places<V, const Sample> places_in(const Inlet<Sample>& inlet, int channel,
                                                    int frames, int frame) {
  Places<V, const Sample> places;
  int source = inlet.wrapped(channel);
#pragma GCC unroll 4
  for (const Sample*& place : places) {
    place = inlet.data + (std::ptrdiff_t{source} * frames + frame);
    source = source + 1 == inlet.channels ? 0 : source + 1;
  }
  return places;
}

// The input and the output of a group of channels.
template <class V, class Sample>
class GroupStream {
 public:
  FIRSTORDER_INLINE GroupStream(const Context<Sample>& context, int channel, int frame)
      : input_(places_in<V>(context.signals.input, channel, context.signals.frames, frame)) {
    // Spare lanes write to the last channel, whose own lane then writes over them.
#pragma GCC unroll 4
    for (int lane = 0; lane < lanes<V>; ++lane) {
      const std::ptrdiff_t target = std::min(channel + lane, context.channels - 1);
      output_[lane] = context.signals.output + (target * context.signals.frames + frame);
    }
  }

  [[nodiscard]] FIRSTORDER_INLINE V read(int step) const {
    return zero_beyond(gather<V>(input_, step), largest_input<Sample>);
  }
  FIRSTORDER_INLINE void write(int step, V y) const { scatter(output_, step, y); }

 private:
  Places<V, const Sample> input_;
  Places<V, Sample> output_;
};

// One control of a group of channels, for one chunk.
template <class V, class Sample>
class GroupControl {
 public:
  // Copies the control into `values` frame by frame, and its last frame into the state table.
  // Returns whether it moved.
  FIRSTORDER_INLINE bool read(const Inlet<Sample>& control, Lane<V>* latest, int channel,
                              int frames, int frame, int steps) {
    const V before = load<V>(latest);
    if (control.is_constant) {
      store(latest, splat<V>(*control.data));
      return any_differs(splat<V>(*control.data), before);
    }
    const Places<V, const Sample> places = places_in<V>(control, channel, frames, frame);
    auto moved = before != before;
    V value = before;
    for (int step = 0; step < steps; ++step) {
      value = gather<V>(places, step);
      moved |= value != before;
      store(values_ + step * lanes<V>, value);
    }
    store(latest, value);
    // The curve's pass reads whole vectors.
    store(values_ + steps * lanes<V>, Wide<Lane<V>>{});
    return any_of(moved);
  }

  [[nodiscard]] FIRSTORDER_INLINE Inlet<Sample> or_constant(const Inlet<Sample>& control) const {
    return control.is_constant ? control : Inlet<Sample>{values_};
  }

 private:
  Sample values_[longest_chunk * lanes<V> + lanes<Wide<Lane<V>>>];
};

template <class Section, class V, class Poles, class Sample>
FIRSTORDER_INLINE void run_stages(const Context<Sample>& context, const Poles& poles, int channel,
                                  int frame, int steps) {
  const Column<Lane<V>> column = context.template column<Lane<V>>(channel);
  const GroupStream<V, Sample> stream(context, channel, frame);
  if (context.stages == 1) {
    run_section<Section, AcrossChannels<V>>(column, 0, poles, stream, steps);
  } else {
    run_cascade<Section, AcrossChannels<V>>(column, context.stages, poles, stream, steps);
  }
}

template <class Section, class V, class Sample>
FIRSTORDER_NOINLINE void run_moving_group(const Context<Sample>& context, int channel, int frame,
                                          int steps, const Controls<Sample>& controls,
                                          CurvePass<Lane<V>, Sample> curve_pass) noexcept {
  PoleBuffer<Lane<V>> buffer;
  curve_pass(context.template tuning<Lane<V>>(), controls, steps * lanes<V>, buffer);
  const StoredPoles<Section, AcrossChannels<V>> poles(context.template column<Lane<V>>(channel),
                                                      buffer, steps);
  run_stages<Section, V>(context, poles, channel, frame, steps);
}

template <class Section, class V, class Sample>
FIRSTORDER_INLINE void run_group(const Context<Sample>& context, int channel, int frame, int steps,
                                 CurvePass<Lane<V>, Sample> curve_pass) {
  const Column<Lane<V>> column = context.template column<Lane<V>>(channel);
  const auto& [cutoff_inlet, second_inlet] = context.signals.controls;
  const int frames = context.signals.frames;
  GroupControl<V, Sample> cutoff;
  GroupControl<V, Sample> second;
  const bool cutoff_moved =
      cutoff.read(cutoff_inlet, column[Row::cutoff], channel, frames, frame, steps);
  const bool second_moved =
      Section::has_second_control &&
      second.read(second_inlet, column[Row::second], channel, frames, frame, steps);
  if (cutoff_moved || second_moved || rule_lingers<Section, V>(column)) {
    run_moving_group<Section, V>(
        context, channel, frame, steps,
        {cutoff.or_constant(cutoff_inlet), second.or_constant(second_inlet)}, curve_pass);
  } else {
    run_stages<Section, V>(context, FixedPoles<Section, AcrossChannels<V>>(column), channel, frame,
                           steps);
  }
}

// One copy serves every curve.
template <class Section, class V, class Sample>
FIRSTORDER_NOINLINE void run_groups(const Context<Sample>& context, int first, int end,
                                    CurvePass<Lane<V>, Sample> curve_pass) noexcept {
  // The groups of one chunk do not wait for each other, so the processor overlaps them.
  for (int frame = first; frame < end; frame += chunk_of<Section>) {
    const int steps = std::min(end - frame, chunk_of<Section>);
    for (int channel = (context.channels - 1) & -lanes<V>; channel >= 0; channel -= lanes<V>) {
      run_group<Section, V>(context, channel, frame, steps, curve_pass);
    }
  }
}

template <class Curve, class Section, class V, class Sample>
void serial_kernel(const Context<Sample>& context, int first, int end) noexcept {
  run_groups<Section, V>(context, first, end, ask_curve<Curve, Lane<V>, Sample>);
}

FIRSTORDER_PATH_END
