// One frame at a time, as in a feedback patch at [block~ 1]: channels go across the lanes.
#pragma once

#include "kernels/job.h"
#include "kernels/level.h"
#include "design/sections.h"
#include "simd/vector.h"

FIRSTORDER_PATH_BEGIN

template <class V, class Sample>
FIRSTORDER_INLINE V load_channels(const Inlet<Sample>& inlet, int first) {
  if (first + lanes<V> <= inlet.channels) {
    return load<V>(inlet.data + first);
  }
  if (inlet.channels == 1) {
    return splat<V>(*inlet.data);
  }
  Sample wrapped[lanes<V>];
  int source = first % inlet.channels;
  for (Sample& value : wrapped) {
    value = inlet.data[source];
    source = source + 1 == inlet.channels ? 0 : source + 1;
  }
  return load<V>(wrapped);
}

template <class Curve, class Section, class V>
FIRSTORDER_INLINE Pole<V> pole_for_frame(const Tuning<Lane<V>>& tuning,
                                         const Memory<Lane<V>>& memory, V cutoff, V gain) {
  if (!any_differs(cutoff, load<V>(memory.cutoff())) &&
      !(Section::has_gain_inlet && any_differs(gain, load<V>(memory.gain())))) {
    return {load<V>(memory.k()), load<V>(memory.weight())};
  }
  store(memory.cutoff(), cutoff);
  if constexpr (Section::has_gain_inlet) {
    store(memory.gain(), gain);
  }
  const V was_negative = load<V>(memory.negative());
  const Pole<V> pole = Curve::at(tuning, cutoff, gain);
  remember_pole<Section>(memory, pole);
  return through_origin<Section>(pole, was_negative);
}

template <class Section, class V>
FIRSTORDER_INLINE V step(const Memory<Lane<V>>& memory, int stage, const Pole<V>& pole, V x) {
  constexpr Lane<V> sign = Section::is_mirrored ? -1 : 1;
  Moment<V> now{x, load<V>(memory.x_before(stage)), sign * load<V>(memory.anchor(stage)), V{},
                sign * load<V>(memory.offset(stage))};
  now.offset = (now.offset_before - pole.k * now.offset_before) + Section::drive(pole, now);
  remember_level<Section>(memory, stage, x, now.anchor, now.offset);
  return Section::output(pole, now);
}

template <class Curve, class Section, class V, class Sample>
FIRSTORDER_INLINE void run_channels(const Job<Sample>& job, const Signals<Sample>& signals,
                                    int first) {
  using Real = Lane<V>;
  const Workspace<Real>& workspace = job.template workspace<Real>();
  const Memory<Real> memory(workspace.table, job.channels, first);
  const V gain = Section::has_gain_inlet ? load_channels<V>(signals.gain, first) : V{};
  const Pole<V> pole = pole_for_frame<Curve, Section>(
      workspace.tuning, memory, load_channels<V>(signals.cutoff, first), gain);
  V x = zero_beyond(load_channels<V>(signals.input, first), largest_input<Sample>);
  for (int stage = 0; stage < job.stages; ++stage) {
    x = step<Section>(memory, stage, pole, x);
  }
  store(signals.output + first, x);
}

// Last channel first: an inlet that wraps around may share memory with the output's first channels.
template <class Curve, class Section, class Real, class Sample>
void run_frame(Job<Sample>& job, const Signals<Sample>& signals, int /*channel*/) noexcept {
  constexpr int width = lanes<Wide<Real>>;
  int channel = job.channels;
  while (channel % width != 0) {
    run_channels<Curve, Section, Real>(job, signals, --channel);
  }
  while (channel > 0) {
    run_channels<Curve, Section, Wide<Real>>(job, signals, channel -= width);
  }
}

// For one stage, and an input with just as many channels as V has lanes.
template <class Curve, class Section, class V, class Sample>
FIRSTORDER_INLINE void run_lanes(const Link<Sample>& link) {
  const Signals<Sample>& signals = link.job->signals;
  const Memory<Lane<V>> memory(static_cast<Lane<V>*>(link.table), lanes<V>, 0);
  const V cutoff =
      load_channels<V>(Inlet<Sample>{link.cutoff, lanes<V> == 1 ? 1 : signals.cutoff.channels}, 0);
  const V gain = Section::has_gain_inlet ? load_channels<V>(signals.gain, 0) : V{};
  const Pole<V> pole = pole_for_frame<Curve, Section>(
      link.job->template workspace<Lane<V>>().tuning, memory, cutoff, gain);
  const V x = zero_beyond(load<V>(link.input), largest_input<Sample>);
  store(link.output, step<Section>(memory, 0, pole, x));
}

template <class Curve, class Section, class V, class Sample>
void run_one_vector(Job<Sample>& job, const Signals<Sample>& signals, int /*channel*/) noexcept {
  run_lanes<Curve, Section, V, Sample>({nullptr, &job, job.template workspace<Lane<V>>().table,
                                        signals.input.data, signals.cutoff.data, signals.output});
}

// A message may have changed the job since the link was made.
template <class Curve, class Section, class V, class Sample>
const Link<Sample>* run_link(const Link<Sample>* link) noexcept {
  Job<Sample>& job = *link->job;
  if (__builtin_expect(job.kernel == run_one_vector<Curve, Section, V, Sample>, 1)) {
    run_lanes<Curve, Section, V>(*link);
  } else {
    job.kernel(job, job.signals, 0);
  }
  return link + 1;
}

FIRSTORDER_PATH_END
