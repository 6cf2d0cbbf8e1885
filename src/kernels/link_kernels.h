// The kernels for the shortest blocks, as in feedback patches, which run straight from Pd's chain.
// They take one stage, and have the curve and the number of frames compiled in.
#pragma once

#include "kernels/serial_kernel.h"

FIRSTORDER_PATH_BEGIN

// The poles of a block of only a few vectors.
template <class Curve, class Section, class Lanes, int Steps, class V = typename Lanes::V>
class FewPoles {
 public:
  using Values = V[Steps];

  FIRSTORDER_INLINE FewPoles(const Tuning<Lane<V>>& tuning, const Column<Lane<V>>& column,
                             const Values& cutoff, const Values& second) {
    const bool second_moved = Curve::reads_second && moved(column[Row::second], second);
    const Pole<V> fixed = FixedPoles<Section, Lanes>(column).at(0);
    if (!second_moved && !moved(column[Row::cutoff], cutoff) &&
        !rule_lingers<Section, decltype(Lanes::latest(V{}))>(column)) {
      for (Pole<V>& pole : poles_) {
        pole = fixed;
      }
      return;
    }
    RuleKeeper<Section, Lanes> keeper(column);
#pragma GCC unroll 4
    for (int step = 0; step < Steps; ++step) {
      const V weight = second_moved ? Curve::weight_for(tuning, second[step]) : fixed.weight;
      poles_[step] = keeper.in_force(Curve::at(tuning, cutoff[step], weight));
    }
    keeper.remember(column);
    store(column[Row::cutoff], Lanes::latest(cutoff[Steps - 1]));
    if constexpr (Curve::reads_second) {
      store(column[Row::second], Lanes::latest(second[Steps - 1]));
    }
  }

  [[nodiscard]] FIRSTORDER_INLINE Pole<V> at(int step) const { return poles_[step]; }

 private:
  static FIRSTORDER_INLINE bool moved(const Lane<V>* latest, const Values& control) {
    bool any = false;
    for (const V& value : control) {
      any = any || any_differs(value, Lanes::recall(latest));
    }
    return any;
  }

  Pole<V> poles_[Steps];
};

template <class Curve, class Section, class V, int Frames, class Sample>
const Link<Sample>* mono_link(const Link<Sample>* link) noexcept {
  const Context<Sample>& context = *link->context;
  if (__builtin_expect(context.link_routine != mono_link<Curve, Section, V, Frames, Sample>, 0)) {
    return context.link_routine(link);
  }
  constexpr int steps = Frames / lanes<V>;
  using Poles = FewPoles<Curve, Section, AcrossTime<V>, steps>;
  const Controls<Sample>& controls = context.signals.controls;
  const Inlet<Sample> cutoff_inlet{link->cutoff, 1, Frames == 1 || controls[0].is_constant};
  typename Poles::Values cutoff{};
  typename Poles::Values second{};
#pragma GCC unroll 4
  for (int step = 0; step < steps; ++step) {
    cutoff[step] = read_control<V>(cutoff_inlet, step * lanes<V>);
    if constexpr (Curve::reads_second) {
      second[step] = read_control<V>(controls[1], step * lanes<V>);
    }
  }
  const Column<Lane<V>> column(link->table, 1, 0);
  const Poles poles(context.template tuning<Lane<V>>(), column, cutoff, second);
  run_section<Section, AcrossTime<V>>(
      column, 0, poles, Contiguous<V, Sample>{link->input, link->output, largest_input<Sample>},
      steps);
  return link + 1;
}

// With one frame, neighbouring channels are neighbours in memory.
template <class V, class Sample>
FIRSTORDER_INLINE V load_group(const Inlet<Sample>& inlet, int channel) {
  if (channel + lanes<V> <= inlet.channels) {
    return load<V>(inlet.data + channel);
  }
  return inlet.channels == 1 ? splat<V>(*inlet.data)
                             : gather<V>(places_in<V>(inlet, channel, 1, 0), 0);
}

template <class V, class Sample>
struct FrameStream {
  V x;
  Sample* output;
  int channels_left;

  [[nodiscard]] FIRSTORDER_INLINE V read(int /*step*/) const {
    return zero_beyond(x, largest_input<Sample>);
  }
  FIRSTORDER_INLINE void write(int /*step*/, V y) const {
    if (channels_left >= lanes<V>) {
      return store(output, y);
    }
#pragma GCC unroll 4
    for (int lane = 0; lane < lanes<V> - 1; ++lane) {
      if (lane < channels_left) {
        output[lane] = static_cast<Sample>(y[lane]);
      }
    }
  }
};

template <class Curve, class Section, class V, class Sample>
const Link<Sample>* frame_link(const Link<Sample>* link) noexcept {
  const Context<Sample>& context = *link->context;
  if (__builtin_expect(context.link_routine != frame_link<Curve, Section, V, Sample>, 0)) {
    return context.link_routine(link);
  }
  const Signals<Sample>& signals = context.signals;
  const Inlet<Sample> input{link->input, signals.input.channels};
  const Inlet<Sample> cutoff{link->cutoff, signals.controls[0].channels};
  const int channels = context.channels;
  const int columns = context.columns;
  for (int channel = (channels - 1) & -lanes<V>; channel >= 0; channel -= lanes<V>) {
    const Column<Lane<V>> column(link->table, columns, channel);
    const V cutoffs[]{load_group<V>(cutoff, channel)};
    const V seconds[]{Curve::reads_second ? load_group<V>(signals.controls[1], channel) : V{}};
    const FewPoles<Curve, Section, AcrossChannels<V>, 1> poles(context.template tuning<Lane<V>>(),
                                                               column, cutoffs, seconds);
    const FrameStream<V, Sample> stream{load_group<V>(input, channel), link->output + channel,
                                        channels - channel};
    run_section<Section, AcrossChannels<V>>(column, 0, poles, stream, 1);
  }
  return link + 1;
}

FIRSTORDER_PATH_END
