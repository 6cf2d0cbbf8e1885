// The kernel for a short block of one channel, as in feedback patches. It runs straight from Pd's
// chain, takes one stage, and has the curve compiled in.
#pragma once

#include "kernels/poles.h"

FIRSTORDER_PATH_BEGIN

// For a block of Frames, or if it Repeats, of any length, a frame at a time.
template <class Curve, class Section, class V, int Frames, bool Repeats, class Sample>
FIRSTORDER_INLINE void mono_link(const Context<Sample>& context, const Link<Sample>& link) {
  static_assert(!Repeats || Frames == 1);
  constexpr bool is_short = !Repeats && Frames <= 4 && std::is_same_v<Lane<V>, float>;
  using Scanned = std::conditional_t<is_short, AcrossShortBlock<V, Frames>, AcrossTime<V>>;
  using Lanes = std::conditional_t<Frames == 1 && !Repeats, AcrossOneFrame<V>, Scanned>;
  const auto& [cutoff, second] = context.signals.controls;
  Column<Lane<V>> column(link.table, 1, 0);
  CheckedPoles<Curve, Section, Lanes, ContiguousControl<V, Sample, Frames>> poles{
      context.template tuning<Lane<V>>(),
      column,
      {{link.cutoff, (Frames == 1 && !Repeats) || cutoff.is_constant}},
      {control_of(second)}};
  run_section<Section, Lanes>(
      column, 0, poles,
      Contiguous<V, Sample, Frames>{link.input, link.output, largest_input<Sample>},
      Repeats ? context.signals.frames : 1);
}

FIRSTORDER_PATH_END
