#include "processors/samplewise.h"

#include "processors/vectors.h"

namespace firstorder {
namespace {

constexpr int vectors_a_turn = 4;

// Stores formula(V{}, at) throughout.
template <class Sample, class Formula>
FIRSTORDER_INLINE void fill_with(Sample* to, std::size_t count, Formula formula) {
  using V = Wide<Sample>;
  std::size_t at = 0;
  while (at + vectors_a_turn * lanes<V> <= count) {
#pragma GCC unroll 4
    for (int vector = 0; vector < vectors_a_turn; ++vector, at += lanes<V>) {
      store(to + at, formula(V{}, at));
    }
  }
  for (; at < count; ++at) {
    to[at] = formula(Sample{}, at);
  }
}

}  // namespace

// The sum of their sizes is no smaller than any, and keeps a NaN.
template <class Sample>
bool Samplewise<Sample>::are_surely_usable(const Sample* from, std::size_t count) noexcept {
  using V = Wide<Sample>;
  const auto size_of = [&](std::size_t first, int vector) {
    return abs(load<V>(from + first + vector * lanes<V>));
  };
  V sum{};
  std::size_t at = 0;
  for (; at + vectors_a_turn * lanes<V> <= count; at += vectors_a_turn * lanes<V>) {
    sum += (size_of(at, 0) + size_of(at, 1)) + (size_of(at, 2) + size_of(at, 3));
  }
  for (; at < count; ++at) {
    sum += abs(from[at]);
  }
  const auto is_small = sum <= largest_input<Sample>;
  return !any_of(is_small == decltype(is_small){});
}

template <class Sample>
void Samplewise<Sample>::rectify(const Sample* from, Sample* to, std::size_t count) noexcept {
  fill_with(to, count,
            [=](auto v, std::size_t at) { return abs(load_usable<decltype(v)>(from + at)); });
}

template <class Sample>
void Samplewise<Sample>::square(const Sample* from, Sample* to, std::size_t count) noexcept {
  fill_with(to, count, [=](auto x, std::size_t at) {
    x = load<decltype(x)>(from + at);
    return x * x;
  });
}

// Rounding may have left a mean of squares just under 0.
template <class Sample>
void Samplewise<Sample>::take_root(Sample* samples, std::size_t count) noexcept {
  fill_with(samples, count, [=](auto zero, std::size_t at) {
    return sqrt(at_least(load<decltype(zero)>(samples + at), zero));
  });
}

template <class Sample>
void Samplewise<Sample>::split(const Sample* from, const Sample* part, std::array<Sample*, 2> to,
                               std::size_t count) noexcept {
  fill_with(to[1], count, [=](auto v, std::size_t at) {
    const auto whole = load_usable<decltype(v)>(from + at);
    v = load<decltype(v)>(part + at);
    store(to[0] + at, v);
    return whole - v;
  });
}

template <class Sample>
void Samplewise<Sample>::clip(const Sample* from, Sample limit, Sample* to,
                              std::size_t count) noexcept {
  fill_with(to, count, [=](auto v, std::size_t at) {
    return clamp(zero_if_nan(load<decltype(v)>(from + at)), -limit, limit);
  });
}

template <class Sample>
void Samplewise<Sample>::rise_with_size(Inlet<Sample> least, Inlet<Sample> slope, Sample scale,
                                        Sample* samples, std::size_t count) noexcept {
  const auto held = [](auto value) { return clamp(value, 0, 1e9); };
  const auto rise = [=, scale = held(scale)](auto from, auto by, std::size_t at) {
    return held(from) + held(by) * (scale * abs(load<decltype(by)>(samples + at)));
  };
  if (least.is_constant && slope.is_constant) {
    return fill_with(samples, count, [rise, from = *least.data, by = *slope.data](auto v, auto at) {
      return rise(splat<decltype(v)>(from), splat<decltype(v)>(by), at);
    });
  }
  fill_with(samples, count, [=](auto v, std::size_t at) {
    using V = decltype(v);
    return rise(read_control<V>(least, at), read_control<V>(slope, at), at);
  });
}

#define FIRSTORDER_INSTANTIATE(Sample) template struct Samplewise<Sample>;
FIRSTORDER_FOR_EACH_SAMPLE(FIRSTORDER_INSTANTIATE)

}  // namespace firstorder
