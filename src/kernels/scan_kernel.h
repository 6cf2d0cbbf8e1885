// The kernel for long blocks: a channel at a time, with time across the lanes.
#pragma once

#include <algorithm>

#include "kernels/context.h"
#include "kernels/poles.h"

FIRSTORDER_PATH_BEGIN

// Up to longest_chunk frames of one channel.
template <class Real, class Sample>
struct Chunk {
  Column<Real> column;
  const Sample* input;
  Controls<Sample> controls;
  Sample* output;
  int frames;

  template <class V>
  [[nodiscard]] FIRSTORDER_INLINE Contiguous<V, Sample> stream() const {
    return {input, output, largest_input<Sample>};
  }
};

// Looks at the values, because Pd 0.53 and [sig~] hand over a constant as a whole vector.
template <class V, class Sample>
FIRSTORDER_INLINE bool stays_at(const Inlet<Sample>& control, Lane<V> value, int frames) {
  if (load<Lane<V>>(control.data) != value) {
    return false;
  }
  for (int frame = 0; !control.is_constant && frame < frames; frame += lanes<V>) {
    if (any_differs(load<V>(control.data + frame), splat<V>(value))) {
      return false;
    }
  }
  return true;
}

// One stage, with the curve inside the section's loop. Quickest where the curve is light.
template <class Curve, class Section, class V, class Sample>
class FusedPoles {
 public:
  FIRSTORDER_INLINE FusedPoles(const Tuning<Lane<V>>& tuning, const Chunk<Lane<V>, Sample>& chunk)
      : keeper_(chunk.column), tuning_(tuning), cutoff_(chunk.controls[0]) {}

  FIRSTORDER_INLINE Pole<V> at(int step) {
    static_assert(!Curve::reads_second);
    return keeper_.in_force(Curve::at(tuning_, read_control<V>(cutoff_, step * lanes<V>), V{}));
  }
  FIRSTORDER_INLINE void remember(const Column<Lane<V>>& column) const { keeper_.remember(column); }

 private:
  RuleKeeper<Section, AcrossTime<V>> keeper_;
  Tuning<Lane<V>> tuning_;
  Inlet<Sample> cutoff_;
};

template <class Curve, class Section, class V, class Sample>
void scan_fused(const Context<Sample>& context, const Chunk<Lane<V>, Sample>& chunk) noexcept {
  const Column<Lane<V>> column = chunk.column;
  FusedPoles<Curve, Section, V, Sample> poles(context.template tuning<Lane<V>>(), chunk);
  run_section<Section, AcrossTime<V>>(column, 0, poles, chunk.template stream<V>(),
                                      chunk.frames / lanes<V>);
  poles.remember(column);
}

template <class Section, class V, class Sample>
FIRSTORDER_NOINLINE void scan_stored(const Chunk<Lane<V>, Sample>& chunk, int stages,
                                     PoleBuffer<Lane<V>>& buffer) noexcept {
  const Column<Lane<V>> column = chunk.column;
  const int steps = chunk.frames / lanes<V>;
  const StoredPoles<Section, AcrossTime<V>> poles(column, buffer, steps);
  if (stages == 1) {
    run_section<Section, AcrossTime<V>>(column, 0, poles, chunk.template stream<V>(), steps);
  } else {
    run_cascade<Section, AcrossTime<V>>(column, stages, poles, chunk.template stream<V>(), steps);
  }
}

template <class Curve, class Section, class Real, class Sample>
void scan_in_two_passes(const Context<Sample>& context, const Chunk<Real, Sample>& chunk) noexcept {
  PoleBuffer<Real> buffer;
  ask_curve<Curve>(context.template tuning<Real>(), chunk.controls, chunk.frames, buffer);
  scan_stored<Section, Wide<Real>>(chunk, context.stages, buffer);
}

template <class Section, class V, class Sample>
FIRSTORDER_NOINLINE void scan_fixed_cascade(const Chunk<Lane<V>, Sample>& chunk,
                                            int stages) noexcept {
  run_cascade<Section, AcrossTime<V>>(chunk.column, stages,
                                      FixedPoles<Section, AcrossTime<V>>(chunk.column),
                                      chunk.template stream<V>(), chunk.frames / lanes<V>);
}

template <class Real, class Sample>
using MovingScan = void (*)(const Context<Sample>&, const Chunk<Real, Sample>&) noexcept;

template <class Section, class V, class Sample>
FIRSTORDER_INLINE void scan_chunk(const Context<Sample>& context, Chunk<Lane<V>, Sample> chunk,
                                  MovingScan<Lane<V>, Sample> scan_moving) {
  const Column<Lane<V>>& column = chunk.column;
  auto& [cutoff, second] = chunk.controls;
  const bool second_stays =
      !Section::has_second_control || stays_at<V>(second, *column[Row::second], chunk.frames);
  if (!second_stays || !stays_at<V>(cutoff, *column[Row::cutoff], chunk.frames) ||
      rule_lingers<Section, Lane<V>>(column)) {
    *column[Row::cutoff] = read_control<Lane<V>>(cutoff, chunk.frames - 1);
    if constexpr (Section::has_second_control) {
      *column[Row::second] = read_control<Lane<V>>(second, chunk.frames - 1);
      second.is_constant = second.is_constant || second_stays;
    }
    scan_moving(context, Chunk<Lane<V>, Sample>(chunk));
  } else if (context.stages > 1) {
    scan_fixed_cascade<Section, Wide<Lane<V>>>(Chunk<Lane<V>, Sample>(chunk), context.stages);
  } else {
    const FixedPoles<Section, AcrossTime<V>> poles(column);
    run_section<Section, AcrossTime<V>>(column, 0, poles, chunk.template stream<V>(),
                                        chunk.frames / lanes<V>);
  }
}

// One copy serves every curve.
template <class Section, class V, class Sample>
FIRSTORDER_NOINLINE void scan_channels(const Context<Sample>& context, int first, int end,
                                       MovingScan<Lane<V>, Sample> scan_moving) noexcept {
  const Signals<Sample>& signals = context.signals;
  for (int channel = context.channels - 1; channel >= 0; --channel) {
    for (int frame = first; frame < end; frame += longest_chunk) {
      const Inlet<Sample> second = Section::has_second_control
                                       ? signals.controls[1].part(channel, signals.frames, frame)
                                       : Inlet<Sample>{};
      scan_chunk<Section, V>(context,
                             {context.template column<Lane<V>>(channel),
                              signals.input.part(channel, signals.frames, frame).data,
                              {signals.controls[0].part(channel, signals.frames, frame), second},
                              signals.output + (std::ptrdiff_t{channel} * signals.frames + frame),
                              std::min(end - frame, longest_chunk)},
                             scan_moving);
    }
  }
}

template <class Section, class V, class Sample, MovingScan<Lane<V>, Sample> ScanMoving>
void scan_kernel(const Context<Sample>& context, int first, int end) noexcept {
  scan_channels<Section, V>(context, first, end, ScanMoving);
}

FIRSTORDER_PATH_END
