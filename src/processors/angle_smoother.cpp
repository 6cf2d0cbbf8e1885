#include "processors/angle_smoother.h"

#include <cmath>

#include "processors/vectors.h"

namespace firstorder {
namespace {

// The angle less the whole turns that part it from `middle`.
template <class V>
FIRSTORDER_INLINE V wrapped(V angle, double middle, double period, double turns_a_unit) {
  // Adding this leaves a double no fraction.
  constexpr double rounder = 3ULL << 51U;
  return angle - period * (((angle - middle) * turns_a_unit + rounder) - rounder);
}

}  // namespace

template <class Sample>
void Angle<Sample>::set_rate(double rate) {
  nepers_at_1_ms_ = tuning_for(Unit::settle, rate_of<double>(rate)).time_scale;
  k_ = {};
}

template <class Sample>
void Angle<Sample>::run(const Block<Sample>& block) noexcept {
  const double period = *block.controls[1].data;
  const double turns_a_unit = 1 / period;
  const double lowest = clamp(*block.controls[2].data, -1e9, 1e9);
  const double middle = lowest + period / 2;
  const double highest =
      std::nextafter(static_cast<Sample>(lowest + period), static_cast<Sample>(lowest));

  in_vectors<double>(block, [&](auto zero, const Block<Sample>& part, int frames) {
    using V = decltype(zero);
    using Lanes = InTime<V>;
    const auto k_at = converted<V>(
        part.controls[0], frames, k_,
        [scale = nepers_at_1_ms_](auto ms) { return one_minus_exp(Time::exponent(scale, ms)); });
    const Sample* input = part.input.data;
    Sample* output = part.outputs[0];
    V before = Lanes::recall(&input_);
    V owed = Lanes::recall(&owed_);
    for (int frame = 0; frame < frames; frame += lanes<V>) {
      const V x = load<V>(input + frame);
      const V k = k_at(frame);
      const V change = wrapped(x - Lanes::delay(before, x), 0, period, turns_a_unit);
      before = x;
      owed = Lanes::solve(k, (1 - k) * change, owed);
      const V y = wrapped(x - owed, middle, period, turns_a_unit);
      // Rounding can leave it on either end, and those are one angle.
      store(output + frame, at_least(y <= highest ? y : zero + lowest, zero + lowest));
    }
    input_ = Lanes::latest(before);
    owed_ = Lanes::latest(owed);
  });
  owed_ = abs(owed_) < 1e-17 * period ? 0 : owed_;
}

#define FIRSTORDER_INSTANTIATE(Sample) template class Angle<Sample>;
FIRSTORDER_FOR_EACH_SAMPLE(FIRSTORDER_INSTANTIATE)

}  // namespace firstorder
