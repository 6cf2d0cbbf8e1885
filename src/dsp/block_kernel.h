// A block at a time: each channel is cut into chunks, and time goes across the lanes.
#pragma once

#include <limits>
#include <type_traits>

#include "dsp/job.h"
#include "dsp/level.h"
#include "dsp/sections.h"
#include "simd/scan.h"
#include "simd/shuffle.h"
#include "simd/vector.h"

FIRSTORDER_PATH_BEGIN

// A level is anchored anew after this many samples. Rounding error grows with it.
inline constexpr int longest_chunk = 64;

template <class Sample>
struct Control {
  const Sample* data;
  int stride;  // 0 for a constant.

  template <class V>
  [[nodiscard]] FIRSTORDER_INLINE V at(int frame) const {
    return stride == 0 ? splat<V>(*data) : load<V>(data + frame);
  }

  template <class V>
  [[nodiscard]] FIRSTORDER_INLINE bool stays_at(Lane<V> value, int frames) const {
    if (stride == 0) {
      return load<Lane<V>>(data) == value;
    }
    for (int frame = 0; frame < frames; frame += lanes<V>) {
      if (any_differs(load<V>(data + frame), splat<V>(value))) {
        return false;
      }
    }
    return true;
  }
};

// Part of one channel, a whole number of vectors long.
template <class Sample>
struct Chunk {
  const Sample* input;
  Control<Sample> cutoff;
  Control<Sample> gain;
  Sample* output;
  int frames;

  FIRSTORDER_INLINE void advance() {
    input += frames;
    cutoff.data += frames * cutoff.stride;
    gain.data += frames * gain.stride;
    output += frames;
  }
};

template <class V>
struct FixedPoles {
  Pole<V> pole;
  [[nodiscard]] FIRSTORDER_INLINE Pole<V> at(int /*frame*/) const { return pole; }
};

template <class V>
struct MovingPoles {
  alignas(V) Lane<V> k[longest_chunk];
  alignas(V) Lane<V> weight[longest_chunk];
  [[nodiscard]] FIRSTORDER_INLINE Pole<V> at(int frame) const {
    return {load<V>(k + frame), load<V>(weight + frame)};
  }
};

template <class Curve, class Section, class V, class Sample>
FIRSTORDER_INLINE void follow_controls(const Tuning<Lane<V>>& tuning, const Memory<Lane<V>>& memory,
                                       const Chunk<Sample>& chunk, MovingPoles<V>& poles) {
  using Real = Lane<V>;
  Pole<V> pole{V{}, V{}, splat<V>(*memory.negative())};
  for (int frame = 0; frame < chunk.frames; frame += lanes<V>) {
    const V was_negative = pole.negative;
    const V gain = Section::has_gain_inlet ? chunk.gain.template at<V>(frame) : V{};
    pole = Curve::at(tuning, chunk.cutoff.template at<V>(frame), gain);
    V k = pole.k;
    if constexpr (Section::passes_origin) {
      k = pole.negative == delayed(was_negative, pole.negative) ? k : splat<V>(1);
    }
    store(poles.k + frame, k);
    if constexpr (Section::has_weight) {
      store(poles.weight + frame, pole.weight);
    }
  }
  *memory.cutoff() = chunk.cutoff.template at<Real>(chunk.frames - 1);
  if constexpr (Section::has_gain_inlet) {
    *memory.gain() = chunk.gain.template at<Real>(chunk.frames - 1);
  }
  remember_pole<Section>(
      memory, Pole<Real>{last_lane(pole.k), last_lane(pole.weight), last_lane(pole.negative)});
}

template <class Section, class V, class Poles, class In, class Out>
FIRSTORDER_INLINE void run_section(const Memory<Lane<V>>& memory, int stage, const Poles& poles,
                                   const In* input, Lane<V> limit, Out* output, int frames) {
  using Real = Lane<V>;
  const Real anchor = *memory.anchor(stage);
  V x = splat<V>(*memory.x_before(stage));
  V offset = splat<V>(*memory.offset(stage));
  V sign = splat<V>(1);
  for (int frame = 0; frame < frames; frame += lanes<V>) {
    if constexpr (Section::is_mirrored) {
      sign = lanes<V> == 1 ? -sign : alternating_signs<V>();
    }
    const Pole<V> pole = poles.at(frame);
    Moment<V> now{sign * zero_beyond(load<V>(input + frame), limit), V{}, splat<V>(anchor), V{},
                  V{}};
    now.x_before = delayed(x, now.x);
    now.offset = scan(pole.k, Section::drive(pole, now), splat_last(offset));
    now.offset_before = delayed(offset, now.offset);
    store(output + frame, sign * Section::output(pole, now));
    x = now.x;
    offset = now.offset;
  }
  remember_level<Section>(memory, stage, last_lane(sign * x), last_lane(sign) * anchor,
                          last_lane(sign * offset));
}

template <class Section, class V, class Poles, class Sample>
FIRSTORDER_INLINE void run_stages(const Memory<Lane<V>>& memory, int stages, const Poles& poles,
                                  const Chunk<Sample>& chunk) {
  using Real = Lane<V>;
  // Rounding to a Sample between stages would be magnified by the shelves that follow.
  alignas(V) Real between[longest_chunk];
  run_section<Section, V>(memory, 0, poles, chunk.input, largest_input<Sample>, between,
                          chunk.frames);
  for (int stage = 1; stage < stages; ++stage) {
    run_section<Section, V>(memory, stage, poles, between, std::numeric_limits<Real>::infinity(),
                            between, chunk.frames);
  }
  for (int frame = 0; frame < chunk.frames; frame += lanes<V>) {
    store(chunk.output + frame, load<V>(between + frame));
  }
}

template <class Curve, class Section, class V, class Sample>
FIRSTORDER_INLINE void run_chunk(const Tuning<Lane<V>>& tuning, const Memory<Lane<V>>& memory,
                                 int stages, const Chunk<Sample>& chunk) {
  if (chunk.cutoff.template stays_at<V>(*memory.cutoff(), chunk.frames) &&
      (!Section::has_gain_inlet || chunk.gain.template stays_at<V>(*memory.gain(), chunk.frames))) {
    const FixedPoles<V> poles{{splat<V>(*memory.k()), splat<V>(*memory.weight())}};
    run_stages<Section, V>(memory, stages, poles, chunk);
  } else {
    MovingPoles<V> poles;
    follow_controls<Curve, Section>(tuning, memory, chunk, poles);
    run_stages<Section, V>(memory, stages, poles, chunk);
  }
}

// Last channel first: an inlet that wraps around may share memory with the output's first channels.
template <class Curve, class Section, class Real, class Sample>
void run_block(Job<Sample>& job) noexcept {
  constexpr int width = lanes<Wide<Real>>;
  const Signals<Sample>& signals = job.signals;
  const Workspace<Real>& workspace = job.template workspace<Real>();
  for (int channel = job.channels - 1; channel >= 0; --channel) {
    const Memory<Real> memory(workspace.table, job.channels, channel);
    Chunk<Sample> chunk{
        signals.input.channel(channel, signals.frames),
        {signals.cutoff.channel(channel, signals.frames), signals.cutoff.is_constant ? 0 : 1},
        {signals.gain.channel(channel, signals.frames), signals.gain.is_constant ? 0 : 1},
        signals.output + std::ptrdiff_t{channel} * signals.frames,
        0};
    int left = signals.frames;
    for (; left >= width; left -= chunk.frames, chunk.advance()) {
      chunk.frames = left < longest_chunk ? left / width * width : longest_chunk;
      run_chunk<Curve, Section, Wide<Real>>(workspace.tuning, memory, job.stages, chunk);
    }
    if (left > 0) {
      chunk.frames = left;
      run_chunk<Curve, Section, Real>(workspace.tuning, memory, job.stages, chunk);
    }
  }
}

FIRSTORDER_PATH_END
