// The kernel for several channels whose blocks are shorter than a vector. Pd lays one channel's
// block after another, so a plain load packs a few of them into the lanes. It runs straight from
// Pd's chain, takes one stage, and has the curve compiled in.
#pragma once

#include "kernels/group.h"

FIRSTORDER_PATH_BEGIN

template <class V, int Frames, bool IsControl, class Sample>
FIRSTORDER_INLINE V load_packed(const Inlet<Sample>& inlet, int channel, int channels) {
  constexpr int count = lanes<V> / Frames;
  if (IsControl && Frames > 1 && inlet.is_constant) {
    return splat<V>(*inlet.data);
  }
  if (__builtin_expect(inlet.channels == 1, IsControl && Frames == 1)) {
    return load_repeated<V, Frames>(inlet.data);
  }
  if (__builtin_expect(channel + count <= inlet.channels, 1)) {
    return load<V>(inlet.data + channel * Frames);
  }
  if (__builtin_expect(inlet.channels < channels, 0)) {
    return gather<V, Frames>(places_in<count>(inlet, channel, Frames, 0), 0);
  }
  // Only spare lanes lie past the end.
  if constexpr (count == 4) {
    if (channel + 2 == channels) {
      return load_repeated<V, 2 * Frames>(inlet.data + channel * Frames);
    }
  }
  Places<V, const Sample, Frames> places;
#pragma GCC unroll 4
  for (int run = 0; run < count; ++run) {
    const int source =
        run == 0 || run == count - 1 ? channel : std::min(channel + run, channels - 1);
    places[run] = inlet.data + source * Frames;
  }
  return gather<V, Frames>(places, 0);
}

template <class V, int Frames, class Sample>
struct PackedStream {
  V x;
  Sample* output;
  int channels_left;

  [[nodiscard]] FIRSTORDER_INLINE V read(int /*step*/) const {
    return zero_beyond(x, Lane<V>{largest_input<Sample>});
  }
  FIRSTORDER_INLINE void write(int /*step*/, V y) const {
    if (channels_left * Frames >= lanes<V>) {
      return store(output, y);
    }
    if constexpr (lanes<V> == 4 * Frames) {
      if (channels_left == 2) {
        return store_first<2 * Frames>(output, y);
      }
    }
    write_from<0>(y);
  }
  template <int Channel>
  FIRSTORDER_INLINE void write_from(V y) const {
    store_first<Frames, Channel * Frames>(output + Channel * Frames, y);
    if constexpr ((Channel + 2) * Frames < lanes<V>) {
      if (Channel + 1 < channels_left) {
        write_from<Channel + 1>(y);
      }
    }
  }
};

template <class Curve, class Section, class V, int Frames, class Sample>
FIRSTORDER_INLINE void packed_link(const Context<Sample>& context, const Link<Sample>& link) {
  using Lanes = std::conditional_t<Frames == 1, AcrossOneFrame<V>, AcrossRuns<V, Frames>>;
  constexpr int count = lanes<V> / Frames;
  const Signals<Sample>& signals = context.signals;
  const Inlet<Sample> input{link.input, signals.input.channels};
  const Inlet<Sample> cutoff{link.cutoff, signals.controls[0].channels,
                             signals.controls[0].is_constant};
  Sample* const output = link.output;
  void* const table = link.table;
  const int channels = context.channels;
  for (int channel = (channels - 1) & -count; channel >= 0; channel -= count) {
    Column<Lane<V>> column(table, group_size, channel);
    const V second = Curve::reads_second
                         ? load_packed<V, Frames, true>(signals.controls[1], channel, channels)
                         : V{};
    FixedPoles<Section, Lanes> poles(pole_for<Curve, Section, Lanes>(
        context.template tuning<Lane<V>>(), column,
        load_packed<V, Frames, true>(cutoff, channel, channels), second));
    PackedStream<V, Frames, Sample> stream{load_packed<V, Frames, false>(input, channel, channels),
                                           output + channel * Frames, channels - channel};
    run_section<Section, Lanes>(column, 0, poles, stream, 1);
  }
}

FIRSTORDER_PATH_END
