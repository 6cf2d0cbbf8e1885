#include "processors/integrator.h"

#include "processors/vectors.h"

namespace firstorder {
namespace {

// What one sample does to the level. It never reverses the order of two levels, so two such steps
// compose into a third, as the maps of scan.h do.
template <class V>
struct Step {
  V pole;
  V change;
  V low;
  V high;

  FIRSTORDER_INLINE V operator()(V level) const {
    return at_most(at_least(pole * level + change, low), high);
  }
};

// The second of two lanes then starts from where the first does, and need not wait for it.
template <class V>
FIRSTORDER_INLINE Step<V> from_start_of_vector(const Step<V>& step) {
  if constexpr (is_vector<V>) {
    static_assert(lanes<V> == 2);
    const auto earlier = [](V value, double identity) {
      return shuffle<EarlierRun<1>>(value, splat<V>(identity));
    };
    const auto composed = [&](V bound) { return V{bound[0], step(earlier(bound, 0))[1]}; };
    return {step.pole * earlier(step.pole, 1), step.pole * earlier(step.change, 0) + step.change,
            composed(step.low), composed(step.high)};
  }
  return step;
}

}  // namespace

template <class Sample>
void BoundedSum<Sample>::run(const Block<Sample>& block) noexcept {
  const double period = period_;
  const auto bound = [](auto value) {
    return clamp(zero_if_nan(value), -largest_input<Sample>, largest_input<Sample>);
  };
  const auto pole = [=](auto hz) {
    return 1 - one_minus_exp(clamp(hz * (2 * pi * period), 0, largest_exponent));
  };
  in_vectors<double>(block, [&](auto zero, const Block<Sample>& part, int frames) {
    using V = decltype(zero);
    using Lanes = InTime<V>;
    const auto low_at = converted<V>(part.controls[0], frames, low_, bound);
    const auto high_at = converted<V>(part.controls[1], frames, high_, bound);
    const auto pole_at = converted<V>(part.controls[2], frames, pole_, pole);
    const Sample* input = part.input.data;
    Sample* output = part.outputs[0];
    V level = Lanes::recall(&level_);
    for (int frame = 0; frame < frames; frame += lanes<V>) {
      const Step<V> step{pole_at(frame), load_usable<V>(input + frame) * period, low_at(frame),
                         high_at(frame)};
      level = from_start_of_vector(step)(Lanes::last(level));
      store(output + frame, level);
    }
    level_ = Lanes::latest(level);
  });
  level_ = abs(level_) < landing_distance<double> ? 0 : level_;
}

#define FIRSTORDER_INSTANTIATE(Sample) template class BoundedSum<Sample>;
FIRSTORDER_FOR_EACH_SAMPLE(FIRSTORDER_INSTANTIATE)

}  // namespace firstorder
