// One chunk of one channel: time goes across the lanes.
#pragma once

#include <limits>

#include "kernels/job.h"
#include "kernels/level.h"
#include "kernels/poles.h"
#include "design/sections.h"
#include "simd/scan.h"
#include "simd/shuffle.h"
#include "simd/vector.h"

FIRSTORDER_PATH_BEGIN

template <class Section, class V, class Poles, class Sample>
FIRSTORDER_INLINE void run_section(const Memory<Lane<V>>& memory, int stage, Poles& poles,
                                   const Sample* input, Lane<V> limit, Sample* output, int frames) {
  const Lane<V> anchor = *memory.anchor(stage);
  V x = splat<V>(*memory.x_before(stage));
  V offset = splat<V>(*memory.offset(stage));
  V sign = splat<V>(1);
  int frame = 0;
  do {
    if constexpr (Section::is_mirrored) {
      sign = lanes<V> == 1 ? -sign : alternating_signs<V>();
    }
    const Pole<V> pole = poles.at(frame);
    Moment<V> now{sign * zero_beyond(load<V>(input + frame), limit), V{}, splat<V>(anchor), V{},
                  V{}};
    now.x_before = delayed(x, now.x);
    now.offset = scan(pole.k, Section::drive(pole, now), offset);
    now.offset_before = delayed(offset, now.offset);
    store(output + frame, sign * Section::output(pole, now));
    x = now.x;
    offset = now.offset;
    frame += lanes<V>;
  } while (frame < frames);
  remember_level<Section>(memory, stage, last_lane(sign * x), last_lane(sign) * anchor,
                          last_lane(sign * offset));
}

template <class Curve, class Section, class V, class Sample>
void run_chunk(Job<Sample>& job, const Signals<Sample>& chunk, int channel) noexcept {
  const Workspace<Lane<V>>& workspace = job.template workspace<Lane<V>>();
  const Memory<Lane<V>> memory(workspace.table, job.channels, channel);
  if (controls_are_still<Section, V>(memory, chunk)) {
    FixedPoles<V> poles(memory);
    run_section<Section, V>(memory, 0, poles, chunk.input.data, largest_input<Sample>, chunk.output,
                            chunk.frames);
  } else {
    MovingPoles<Curve, Section, V, Sample> poles(workspace.tuning, memory, chunk);
    run_section<Section, V>(memory, 0, poles, chunk.input.data, largest_input<Sample>, chunk.output,
                            chunk.frames);
    poles.remember(memory);
  }
}

// One copy serves every curve.
template <class Section, class V, class Poles, class Sample>
FIRSTORDER_NOINLINE void run_stages(const Memory<Lane<V>> memory, int stages, const Poles& poles,
                                    const Signals<Sample>& chunk) {
  using Real = Lane<V>;
  // Rounding to a Sample between stages would be magnified by the shelves that follow.
  alignas(V) Real between[longest_chunk];
  for (int frame = 0; frame < chunk.frames; frame += lanes<V>) {
    store(between + frame, zero_beyond(load<V>(chunk.input.data + frame), largest_input<Sample>));
  }
  for (int stage = 0; stage < stages; ++stage) {
    run_section<Section, V>(memory, stage, poles, between, std::numeric_limits<Real>::infinity(),
                            between, chunk.frames);
  }
  for (int frame = 0; frame < chunk.frames; frame += lanes<V>) {
    store(chunk.output + frame, load<V>(between + frame));
  }
}

template <class Curve, class Section, class V, class Sample>
void run_cascade(Job<Sample>& job, const Signals<Sample>& chunk, int channel) noexcept {
  const Workspace<Lane<V>>& workspace = job.template workspace<Lane<V>>();
  const Memory<Lane<V>> memory(workspace.table, job.channels, channel);
  if (controls_are_still<Section, V>(memory, chunk)) {
    run_stages<Section, V>(memory, job.stages, FixedPoles<V>(memory), chunk);
  } else {
    MovingPoles<Curve, Section, V, Sample> poles(workspace.tuning, memory, chunk);
    const StoredPoles<Section, V> stored(poles, chunk.frames);
    poles.remember(memory);
    run_stages<Section, V>(memory, job.stages, stored, chunk);
  }
}

FIRSTORDER_PATH_END
