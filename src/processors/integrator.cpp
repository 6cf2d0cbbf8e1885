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

template <class V>
FIRSTORDER_INLINE Step<double> last_of(const Step<V>& steps) {
  const auto last = [](V value) { return InTime<V>::latest(value); };
  return {last(steps.pole), last(steps.change), last(steps.low), last(steps.high)};
}

}  // namespace

template <class Sample>
void BoundedSum<Sample>::run(const Block<Sample>& block) noexcept {
  const double period = period_;
  const auto bound = [](auto value) {
    return clamp(zero_if_nan(value), -largest_input<Sample>, largest_input<Sample>);
  };
  const Converted<Sample> low(block.controls[0], block.frames, low_, bound);
  const Converted<Sample> high(block.controls[1], block.frames, high_, bound);
  const Converted<Sample> k(block.controls[2], block.frames, k_, [=](auto hz) {
    return one_minus_exp(clamp(hz * static_cast<Sample>(2 * pi * period), 0, largest_exponent));
  });
  compiled_for(low.stands() && high.stands() && k.stands(), [&](auto stand) {
    in_vectors<double>(block.frames, [&](auto v, int first, int end) {
      using V = decltype(v);
      const Sample* input = block.input.data;
      Sample* output = block.outputs[0];
      const V seconds = splat<V>(period);
      const auto low_at = low.template reader<V, stand>();
      const auto high_at = high.template reader<V, stand>();
      const auto k_at = k.template reader<V, stand>();
      double level = level_;
      for (int frame = first; frame < end; frame += lanes<V>) {
        const Step<V> steps =
            from_start_of_vector(Step<V>{1 - k_at(frame), load_usable<V>(input + frame) * seconds,
                                         low_at(frame), high_at(frame)});
        store(output + frame, steps(splat<V>(level)));
        // Taking it from that vector would lengthen the chain.
        level = last_of(steps)(level);
      }
      level_ = level;
    });
  });
  level_ = abs(level_) < landing_distance<double> ? 0 : level_;
}

#define FIRSTORDER_INSTANTIATE(Sample) template class BoundedSum<Sample>;
FIRSTORDER_FOR_EACH_SAMPLE(FIRSTORDER_INSTANTIATE)

}  // namespace firstorder
