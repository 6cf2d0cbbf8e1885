// For a processor's own loops, which run on the baseline vectors with time across the lanes. A
// source file that includes this cannot include the engine, which is compiled for no path.
#pragma once

#include <array>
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

// Calls run(V{}, first, end) for the frames that fill whole vectors, and with a Real for the rest.
// A store may alias anything, so what its loop reads should be a copy of `run`'s own.
template <class Real, class Run>
FIRSTORDER_INLINE void in_vectors(int frames, Run run) {
  const int whole = frames & -lanes<Wide<Real>>;
  if (whole > 0) {
    run(Wide<Real>{}, 0, whole);
  }
  if (whole < frames) {
    run(Real{}, whole, frames);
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

// A control of one part, as a loop needs it.
template <class Sample>
class Converted {
 public:
  // One that stands still is converted once, and that is kept in `last`.
  template <class Convert>
  FIRSTORDER_INLINE Converted(const Inlet<Sample>& control, int frames, Conversion& last,
                              Convert convert)
      : stands_(is_still(control, frames)) {
    if (!stands_) {
      in_vectors<Sample>(frames, [&](auto v, int first, int end) {
        for (int frame = first; frame < end; frame += lanes<decltype(v)>) {
          store(&values_[frame], convert(load<decltype(v)>(control.data + frame)));
        }
      });
    } else if (*control.data != last.from) {
      last = {*control.data, convert(*control.data)};
    }
    still_ = last.to;
  }

  [[nodiscard]] bool stands() const { return stands_; }
  // A function of the frame. `Stands` lets the compiler lift what follows from it out of a loop.
  template <class V, bool Stands>
  [[nodiscard]] FIRSTORDER_INLINE auto reader() const {
    return [stands = stands_, still = splat<V>(still_), values = values_.data()](int frame) {
      return Stands || stands ? still : load<V>(values + frame);
    };
  }

 private:
  bool stands_;
  double still_;
  std::array<Sample, longest_part> values_;
};

// Calls run(std::true_type{}) or run(std::false_type{}).
template <class Run>
FIRSTORDER_INLINE void compiled_for(bool condition, Run run) {
  condition ? run(std::true_type{}) : run(std::false_type{});
}

}  // namespace firstorder
