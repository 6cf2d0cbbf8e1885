// The kernels for short blocks, as in feedback patches, that take a channel at a time. They run
// straight from Pd's chain, take one stage, and have the curve compiled in.
#pragma once

#include "kernels/poles.h"

FIRSTORDER_PATH_BEGIN

template <class Curve, class Section, class Lanes, int Frames, class Sample,
          class V = typename Lanes::V>
struct ChannelPoles {
  const Tuning<Lane<V>>& tuning;
  Column<Lane<V>> column;
  Control<Sample> cutoff;
  Control<Sample> second;

  static FIRSTORDER_INLINE V read(Control<Sample> control, int step) {
    return control.is_constant ? splat<V>(*control.data)
                               : load_repeated<V, Frames>(control.data + step * Frames);
  }
  [[nodiscard]] FIRSTORDER_INLINE Pole<V> at(int step) const {
    return pole_for<Curve, Section, Lanes>(tuning, column, read(cutoff, step),
                                           Curve::reads_second ? read(second, step) : V{});
  }
};

// One channel, for a block of Frames, or if it Repeats, of any multiple.
template <class Curve, class Section, class V, int Frames, bool Repeats, class Sample>
FIRSTORDER_INLINE void mono_link(const Context<Sample>& context, const Link<Sample>& link) {
  constexpr bool is_short = Frames <= 4 && std::is_same_v<Lane<V>, float>;
  using Scanned =
      std::conditional_t<is_short && !Repeats, AcrossShortBlock<V, Frames>, AcrossTime<V>>;
  using Lanes = std::conditional_t<Frames == 1 && !Repeats, AcrossOneFrame<V>, Scanned>;
  const auto& [cutoff, second] = context.signals.controls;
  Column<Lane<V>> column(link.table, 1, 0);
  ChannelPoles<Curve, Section, Lanes, Frames, Sample> poles{
      context.template tuning<Lane<V>>(),
      column,
      {link.cutoff, (Frames == 1 && !Repeats) || cutoff.is_constant},
      control_of(second)};
  run_section<Section, Lanes>(
      column, 0, poles,
      Contiguous<V, Sample, Frames>{link.input, link.output, largest_input<Sample>},
      Repeats ? context.signals.frames / Frames : 1);
}

// Two channels or more, for a block of whole vectors.
template <class Curve, class Section, class V, class Sample>
FIRSTORDER_INLINE void channels_link(const Context<Sample>& context, const Link<Sample>& link) {
  const Signals<Sample>& signals = context.signals;
  const int frames = signals.frames;
  const auto& [cutoff, second] = signals.controls;
  for (int channel = context.channels - 1; channel >= 0; --channel) {
    Column<Lane<V>> column(link.table, group_size, channel);
    ChannelPoles<Curve, Section, AcrossTime<V>, lanes<V>, Sample> poles{
        context.template tuning<Lane<V>>(),
        column,
        {cutoff.at(channel, frames, 0), cutoff.is_constant},
        {second.at(channel, frames, 0), second.is_constant}};
    run_section<Section, AcrossTime<V>>(
        column, 0, poles,
        Contiguous<V, Sample>{signals.input.at(channel, frames, 0),
                              link.output + std::ptrdiff_t{channel} * frames,
                              largest_input<Sample>},
        static_cast<unsigned>(frames) / lanes<V>);
  }
}

FIRSTORDER_PATH_END
