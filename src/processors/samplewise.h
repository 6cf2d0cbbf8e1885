// Arithmetic with no memory, on many samples at a time. A sample is usable unless it is NaN,
// infinite or beyond largest_input. `to` may be the same array as any other.
#pragma once

#include <array>
#include <cstddef>

#include "kernels/signals.h"

namespace firstorder {

template <class Sample>
struct Samplewise {
  // True only if they are all usable. It may be false for some that are merely huge.
  static bool are_surely_usable(const Sample* from, std::size_t count) noexcept;

  // These two take what is not usable for 0.
  static void rectify(const Sample* from, Sample* to, std::size_t count) noexcept;
  // Into `part`, and what that leaves.
  static void split(const Sample* from, const Sample* part, std::array<Sample*, 2> to,
                    std::size_t count) noexcept;

  static void square(const Sample* from, Sample* to, std::size_t count) noexcept;
  static void take_root(Sample* samples, std::size_t count) noexcept;
  // NaN becomes 0.
  static void clip(const Sample* from, Sample limit, Sample* to, std::size_t count) noexcept;
  // Each x becomes least + slope * scale * |x|. These three count from 0 to 1e9.
  static void rise_with_size(Inlet<Sample> least, Inlet<Sample> slope, Sample scale,
                             Sample* samples, std::size_t count) noexcept;
};

}  // namespace firstorder
