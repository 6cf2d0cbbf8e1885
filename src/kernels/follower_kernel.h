// The kernel for one channel and stage of rise and fall, at fixed controls. It has no lanes to
// fill, so its time is that of waiting: each sample for the last, and for each new anchor. It takes
// two frames a step, and keeps the offset in double precision, which needs fewer anchors.
#pragma once

#include <algorithm>
#include <array>

#include "kernels/serial_kernel.h"

FIRSTORDER_PATH_BEGIN

template <class Section, bool RiseIsQuicker, class Real, class Sample>
FIRSTORDER_NOINLINE void follow_in_twos(const Signals<Sample>& signals, Column<Real> column,
                                        int first) noexcept {
  const Pole<double> pole{*column[Row::k], *column[Row::weight]};
  const Contiguous<Real, Sample> stream{signals.input.data, signals.output, largest_input<Sample>};
  for (int frame = first; frame < signals.frames;) {
    Taps<double> now{};
    now.anchor = *column.anchor(0);
    now.offset = *column.offset(0);
    for (const int end = std::min(frame + longest_chunk, signals.frames); frame < end; frame += 2) {
      const std::array<double, 2> x{stream.read(frame), stream.read(frame + 1)};
      const auto offsets = Section::template next_two_offsets<RiseIsQuicker>(
          pole, now.offset, {x[0] - now.anchor, x[1] - now.anchor});
#pragma GCC unroll 2
      for (int step = 0; step < 2; ++step) {
        // Clang would pack the two frames into a vector, and each step would wait for shuffles.
        now.x = opaque(x[step]);
        now.offset = opaque(offsets[step]);
        stream.write(frame + step, static_cast<Real>(Section::output(pole, now)));
      }
    }
    store_level<Section, AcrossChannels<Real>>(column, 0, static_cast<Real>(now.x),
                                               static_cast<Real>(now.anchor),
                                               static_cast<Real>(now.offset));
  }
}

// Leaves an odd block, or a moving control, to the serial kernel.
template <class Curve, class Section, class Real, class Sample>
void follower_kernel(const Context<Sample>& context, int first) noexcept {
  const int frames = context.signals.frames - first;
  if (frames % 2 != 0 || !is_still<Section, Real>(context, {0, first, frames})) {
    return serial_kernel<Curve, Section, Real>(context, first);
  }
  const Column<Real> column(context.table, 1, 0);
  if (*column[Row::k] < *column[Row::weight]) {
    return follow_in_twos<Section, false>(context.signals, column, first);
  }
  follow_in_twos<Section, true>(context.signals, column, first);
}

FIRSTORDER_PATH_END
