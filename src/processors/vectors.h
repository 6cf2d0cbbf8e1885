// For a processor's own loops, which run on the baseline vectors with time across the lanes. A
// source file that includes this cannot include the engine, which is compiled for no path.
#pragma once

#include <type_traits>

#include "simd/baseline.h"
// After baseline.h, whose vectors they are compiled for.
#include "firstorder/design/approx.h"
#include "firstorder/design/tuning.h"
#include "kernels/at_rest.h"
#include "kernels/curve_pass.h"
#include "kernels/lanes.h"
#include "kernels/samples.h"
#include "processors/block.h"
#include "processors/each_channel.h"

namespace firstorder {

using namespace FIRSTORDER_PATH;

template <class V>
using InTime = std::conditional_t<is_vector<V>, AcrossTime<V, false>, AcrossChannels<V>>;

// Calls run(V{}, part, frames) for the whole vectors of one channel, and with a Real for the rest.
template <class Real, class Sample, class Run>
FIRSTORDER_INLINE void in_vectors(const Block<Sample>& block, Run run) {
  const int whole = block.frames & -lanes<Wide<Real>>;
  if (whole > 0) {
    run(Wide<Real>{}, block, whole);
  }
  if (whole < block.frames) {
    run(Real{}, block.part(0, whole, block.frames - whole), block.frames - whole);
  }
}

template <class V, class Sample>
FIRSTORDER_INLINE V load_usable(const Sample* samples) {
  return zero_beyond(load<V>(samples), Lane<V>{largest_input<Sample>});
}

// Looks at the values, because Pd 0.53 and [sig~] hand over a constant as a whole vector.
template <class Sample>
FIRSTORDER_INLINE bool is_still(const Inlet<Sample>& control, int frames) {
  return control.is_constant || all_equal(control.data, frames, *control.data);
}

// A function that gives the converted control at a frame. One that stands still is converted once.
template <class V, class Sample, class Convert>
FIRSTORDER_INLINE auto converted(const Inlet<Sample>& control, int frames, Conversion& last,
                                 Convert convert) {
  const bool stands = is_still(control, frames);
  if (stands && *control.data != last.from) {
    last = {*control.data, convert(double{*control.data})};
  }
  return [=, samples = control.data, still = splat<V>(last.to)](int frame) {
    return stands ? still : convert(load<V>(samples + frame));
  };
}

}  // namespace firstorder
