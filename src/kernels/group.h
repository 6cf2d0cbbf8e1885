// Reading and writing a group of channels, side by side in a vector, whose samples lie a block
// apart.
#pragma once

#include <algorithm>

#include "kernels/context.h"
#include "kernels/poles.h"
#include "simd/gather.h"

FIRSTORDER_PATH_BEGIN

// One chunk of the channels from `channel` on.
struct Group {
  int channel;
  int first;
  int frames;
};

template <class V, class Sample>
FIRSTORDER_INLINE Column<Lane<V>> column_of(const Context<Sample>& context, const Group& group) {
  return Column<Lane<V>>(context.table, lanes<V> == 1 ? context.columns : group_size,
                         group.channel);
}

// Where each of Count channels is, from `frame` on. Those past the last channel wrap around too.
template <int Count, class Sample>
FIRSTORDER_INLINE std::array<const Sample*, Count> places_in(const Inlet<Sample>& inlet,
                                                             int channel, int frames, int frame) {
  std::array<const Sample*, Count> places;
  std::ptrdiff_t source = inlet.wrapped(channel);
#pragma GCC unroll 4
  for (const Sample*& place : places) {
    place = inlet.data + (source * frames + frame);
    source = source + 1 == inlet.channels ? 0 : source + 1;
  }
  return places;
}

// The input and the output of a group of channels, Run frames a step.
template <class V, class Sample, int Run = 1>
class GroupStream {
  static constexpr int count = lanes<V> / Run;

 public:
  FIRSTORDER_INLINE GroupStream(const Context<Sample>& context, const Group& group) {
    const Signals<Sample>& signals = context.signals;
    const std::ptrdiff_t frames = signals.frames;
    const std::ptrdiff_t start = group.channel * frames + group.first;
    if (__builtin_expect(group.channel + count <= signals.input.channels, 1)) {
#pragma GCC unroll 4
      for (int place = 0; place < count; ++place) {
        input_[place] = signals.input.data + start + place * frames;
        output_[place] = signals.output + start + place * frames;
      }
      return;
    }
    input_ = places_in<count>(signals.input, group.channel, signals.frames, group.first);
    // Spare lanes write to the last channel, whose own lanes then write over them.
#pragma GCC unroll 4
    for (int place = 0; place < count; ++place) {
      output_[place] =
          signals.output + start + std::min(place, context.channels - 1 - group.channel) * frames;
    }
  }

  [[nodiscard]] FIRSTORDER_INLINE V read(int step) const {
    return zero_beyond(gather<V, Run>(input_, step * Run), Lane<V>{largest_input<Sample>});
  }
  FIRSTORDER_INLINE void write(int step, V y) const { scatter<Run>(output_, step * Run, y); }

 private:
  Places<V, const Sample, Run> input_;
  Places<V, Sample, Run> output_;
};

// Whether a control is what the state table has, in every lane and at every step.
template <class V, class Sample>
FIRSTORDER_INLINE bool group_stays(const Context<Sample>& context, const Group& group, int index,
                                   const Lane<V>* latest) {
  const Inlet<Sample>& control = context.signals.controls[index];
  if (control.is_constant) {
    return !any_differs(splat<V>(*control.data), load<V>(latest));
  }
  Places<V, const Sample> places =
      places_in<lanes<V>>(control, group.channel, context.signals.frames, group.first);
  for (int step = 0; step < group.frames; ++step) {
    if (any_differs(gather<V>(places, step), load<V>(latest))) {
      return false;
    }
  }
  return true;
}

// Room for a control of a group of channels, frame by frame, as a curve's pass reads it.
template <class V, class Sample>
class GroupControl {
 public:
  // Also leaves the last frame in the state table.
  FIRSTORDER_INLINE Control<Sample> read(const Context<Sample>& context, const Group& group,
                                         int index, Lane<V>* latest) {
    const Inlet<Sample>& control = context.signals.controls[index];
    if (control.is_constant) {
      store(latest, splat<V>(*control.data));
      return control_of(control);
    }
    Places<V, const Sample> places =
        places_in<lanes<V>>(control, group.channel, context.signals.frames, group.first);
    for (int step = 0; step < group.frames; ++step) {
      store(values_ + step * lanes<V>, gather<V>(places, step));
    }
    store(latest, load<V>(values_ + (group.frames - 1) * lanes<V>));
    // The pass reads whole vectors.
    store(values_ + group.frames * lanes<V>, Wide<Lane<V>>{});
    return {values_, false};
  }

 private:
  Sample values_[longest_chunk * lanes<V> + lanes<Wide<Lane<V>>>];
};

FIRSTORDER_PATH_END
