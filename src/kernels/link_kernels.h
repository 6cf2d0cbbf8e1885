// The kernels for the shortest blocks, as in feedback patches, which run straight from Pd's chain.
// They take one stage, and have the curve compiled in.
#pragma once

#include "kernels/group.h"

FIRSTORDER_PATH_BEGIN

// The pole for one vector of controls: the last one if they have not moved.
template <class Curve, class Section, class Lanes, class V = typename Lanes::V>
FIRSTORDER_INLINE Pole<V> pole_for(const Tuning<Lane<V>>& tuning, Column<Lane<V>> column, V cutoff,
                                   V second) {
  const bool second_moved =
      Curve::reads_second && any_differs(second, Lanes::recall(column[Row::second]));
  V k = Lanes::recall(column[Row::k]);
  V weight = Section::has_weight ? Lanes::recall(column[Row::weight]) : V{};
  if (__builtin_expect(second_moved || any_differs(cutoff, Lanes::recall(column[Row::cutoff])) ||
                           rule_lingers<Section, decltype(Lanes::latest(cutoff))>(column),
                       0)) {
    store(column[Row::cutoff], Lanes::latest(cutoff));
    if (second_moved) {
      store(column[Row::second], Lanes::latest(second));
      weight = Curve::weight_for(tuning, second);
    }
    RuleKeeper<Section, Lanes> keeper(column);
    Pole<V> pole = keeper.in_force(Curve::at(tuning, cutoff, weight));
    keeper.remember(column);
    k = pole.k;
    weight = pole.weight;
  }
  return {k, weight};
}

template <class Curve, class Section, class Lanes, int Frames, class Sample,
          class V = typename Lanes::V>
struct MonoPoles {
  const Tuning<Lane<V>>& tuning;
  Column<Lane<V>> column;
  Control<Sample> cutoff;
  Control<Sample> second;

  static FIRSTORDER_INLINE V read(Control<Sample> control, int step) {
    return control.is_constant ? splat<V>(*control.data)
                               : load_first<V, Frames>(control.data + step * Frames);
  }
  [[nodiscard]] FIRSTORDER_INLINE Pole<V> at(int step) const {
    return pole_for<Curve, Section, Lanes>(tuning, column, read(cutoff, step),
                                           Curve::reads_second ? read(second, step) : V{});
  }
};

// One channel, for a block of Frames, or if it Repeats, of any multiple.
template <class Curve, class Section, class V, int Frames, bool Repeats, class Sample>
const Link<Sample>* mono_link(const Link<Sample>* link) noexcept {
  const Context<Sample>& context = *link->context;
  if (__builtin_expect(
          context.link_routine != mono_link<Curve, Section, V, Frames, Repeats, Sample>, 0)) {
    return context.link_routine(link);
  }
  constexpr bool is_short = Frames <= 4 && std::is_same_v<Lane<V>, float>;
  using Scanned =
      std::conditional_t<is_short && !Repeats, AcrossShortBlock<V, Frames>, AcrossTime<V>>;
  using Lanes = std::conditional_t<Frames == 1 && !Repeats, AcrossOneFrame<V>, Scanned>;
  const auto& [cutoff, second] = context.signals.controls;
  Column<Lane<V>> column(link->table, 1, 0);
  MonoPoles<Curve, Section, Lanes, Frames, Sample> poles{
      context.template tuning<Lane<V>>(),
      column,
      {link->cutoff, (Frames == 1 && !Repeats) || cutoff.is_constant},
      control_of(second)};
  run_section<Section, Lanes>(
      column, 0, poles,
      Contiguous<V, Sample, Frames>{link->input, link->output, largest_input<Sample>},
      Repeats ? context.signals.frames / Frames : 1);
  return link + 1;
}

// With one frame, neighbouring channels are neighbours in memory.
template <class V, bool IsControl, class Sample>
FIRSTORDER_INLINE V load_group(const Inlet<Sample>& inlet, int channel, int channels) {
  if (__builtin_expect(inlet.channels == 1, IsControl)) {
    return splat<V>(*inlet.data);
  }
  if (__builtin_expect(channel + lanes<V> <= inlet.channels, 1)) {
    return load<V>(inlet.data + channel);
  }
  if (__builtin_expect(inlet.channels < channels, 0)) {
    return gather<V>(places_in<V>(inlet, channel, 1, 0), 0);
  }
  // Only spare lanes lie past the end.
  Places<V, const Sample> places;
#pragma GCC unroll 4
  for (int lane = 0; lane < lanes<V>; ++lane) {
    places[lane] =
        inlet.data +
        (lane == 0 || lane == lanes<V> - 1 ? channel : std::min(channel + lane, channels - 1));
  }
  return gather<V>(places, 0);
}

template <class V, class Sample>
struct FrameStream {
  V x;
  Sample* output;
  int channels_left;

  [[nodiscard]] FIRSTORDER_INLINE V read(int /*step*/) const {
    return zero_beyond(x, Lane<V>{largest_input<Sample>});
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
  for (int channel = (channels - 1) & -lanes<V>; channel >= 0; channel -= lanes<V>) {
    Column<Lane<V>> column(link->table, group_size, channel);
    const V second =
        Curve::reads_second ? load_group<V, true>(signals.controls[1], channel, channels) : V{};
    FixedPoles<Section, AcrossOneFrame<V>> poles(pole_for<Curve, Section, AcrossOneFrame<V>>(
        context.template tuning<Lane<V>>(), column, load_group<V, true>(cutoff, channel, channels),
        second));
    FrameStream<V, Sample> stream{load_group<V, false>(input, channel, channels),
                                  link->output + channel, channels - channel};
    run_section<Section, AcrossOneFrame<V>>(column, 0, poles, stream, 1);
  }
  return link + 1;
}

FIRSTORDER_PATH_END
