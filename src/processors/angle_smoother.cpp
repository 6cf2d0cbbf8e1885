#include "processors/angle_smoother.h"

#include <array>
#include <cmath>

#include "processors/vectors.h"

namespace firstorder {
namespace {

struct Circle {
  double period;
  double turns_a_unit;
  double lowest;
  double highest;

  template <class V>
  [[nodiscard]] FIRSTORDER_INLINE V whole_turns_in(V angle) const {
    // Adding this leaves a double no fraction.
    constexpr double rounder = 3ULL << 51U;
    return period * ((angle * turns_a_unit + rounder) - rounder);
  }
  template <class V>
  [[nodiscard]] FIRSTORDER_INLINE V wrapped(V angle) const {
    const V y = angle - whole_turns_in(angle - (lowest + period / 2));
    // Rounding can leave it on either end, and those are one angle. The lower is the one in range.
    return at_least(y - (y > highest ? splat<V>(period) : V{}), splat<V>(lowest));
  }
};

template <class Sample>
Circle circle_of(Sample period, Sample lowest) {
  lowest = clamp(lowest, -1e9, 1e9);
  return {period, 1.0 / period, lowest, std::nextafter(lowest + period, lowest)};
}

}  // namespace

template <class Sample>
void Angle<Sample>::set_rate(double rate) {
  nepers_at_1_ms_ = tuning_for(Unit::settle, rate_of<double>(rate)).time_scale;
  k_ = {};
}

template <class Sample>
void Angle<Sample>::run(const Block<Sample>& block) noexcept {
  const Circle turn = circle_of(*block.controls[1].data, *block.controls[2].data);
  if (owed_ == 0 && *block.input.data == input_ && is_still(block.input, block.frames)) {
    return fill(block.outputs[0], block.frames, static_cast<Sample>(turn.wrapped(input_)));
  }
  const Converted<Sample> k(block.controls[0], block.frames, k_, [this](auto ms) {
    return one_minus_exp(Time::exponent(static_cast<Sample>(nepers_at_1_ms_), ms));
  });
  compiled_for(k.stands(), [&](auto stands) {
    in_vectors<double>(block.frames, [&](auto v, int first, int end) {
      using V = decltype(v);
      const Circle circle = turn;
      const Sample* input = block.input.data;
      Sample* output = block.outputs[0];
      const auto k_at = k.template reader<V, stands>();
      V before = InTime<V>::recall(&input_);
      V owed = InTime<V>::recall(&owed_);
      std::array<double, longest_part> unwrapped;
      for (int frame = first; frame < end; frame += lanes<V>) {
        const V x = load<V>(input + frame);
        const V change = x - InTime<V>::delay(before, x);
        const V shortest = change - circle.whole_turns_in(change);
        owed = InTime<V>::solve(k_at(frame), (1 - k_at(frame)) * shortest, owed);
        before = x;
        store(&unwrapped[frame], x - owed);
      }
      input_ = InTime<V>::latest(before);
      owed_ = InTime<V>::latest(owed);
      // In one loop, the two would be a longer chain than a processor can overlap.
      for (int frame = first; frame < end; frame += lanes<V>) {
        store(output + frame, circle.wrapped(load<V>(&unwrapped[frame])));
      }
    });
  });
  owed_ = abs(owed_) < 1e-17 * turn.period ? 0 : owed_;
}

#define FIRSTORDER_INSTANTIATE(Sample) template class Angle<Sample>;
FIRSTORDER_FOR_EACH_SAMPLE(FIRSTORDER_INSTANTIATE)

}  // namespace firstorder
