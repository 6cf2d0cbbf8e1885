#include "processors/damping.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "processors/vectors.h"
// After vectors.h, whose vectors they are compiled for.
#include "firstorder/design/passive_curves.h"
#include "firstorder/design/zero_sections.h"

namespace firstorder {
namespace {

constexpr double lowest_crossover = 10;

// The shelf stores bass, and a sudden change would throw that out as a peak. So no setting covers
// more than this share of its range in one time constant, which leaves a peak of half as much.
constexpr double glide_share = 1.0 / 16;
// Since they glide, the settings need not be read at every sample, which would cost several times
// as much.
constexpr int samples_a_reading = 8;

// A band that must fall by 60 dB in its t60 loses 60 line / t60 dB on each trip, up to 96 dB.
template <class Real>
Real gain_for(Real line, Real t60) {
  const Real decibels = 60 * clamp(line, 0, 1e6) / clamp(t60, 1e-6, 1e19);
  return std::exp(at_most(decibels, Real{96}) * static_cast<Real>(-ln10 / 20));
}

// To be halfway in dB at the crossover, a shelf moves its pole into the louder band. A deep one
// would so take that band away too, and therefore the pole stays within an octave.
template <class Real>
Real memory_for(Real tangent, Real low, Real high) {
  return (1 + clamp(sqrt(low / high), 0.5, 2) * (1 / tangent)) / 2;
}

// Where it is after so many samples.
template <class V, class Real>
FIRSTORDER_INLINE Shelf<V> glided(const Shelf<Real>& from, const Shelf<Real>& to, V samples) {
  const auto towards = [](Real target, Real value, V step) {
    return at_most(at_least(splat<V>(target), value - step), value + step);
  };
  const V share = samples * static_cast<Real>(glide_share);
  const V memory = towards(to.memory, from.memory, share);
  const V step = share * (1 / memory);
  return {towards(to.low, from.low, step), towards(to.high, from.high, step), memory};
}

// Nothing ever hands it a tail.
struct Section : Lattice {
  static constexpr bool has_tail = false;
};

// coefs_at(V{}, frame) gives the coefficients. Returns the new level.
template <class Sample, class CoefsAt>
FIRSTORDER_INLINE double filter(double level, const Block<Sample>& block, CoefsAt coefs_at) {
  const Sample* input = block.input.data;
  Sample* output = block.outputs[0];
  in_vectors<double>(block.frames, [&](auto zero, int first, int end) {
    using V = decltype(zero);
    StageState<V> stage{zero, InTime<V>::recall(&level), zero, zero};
    for (int frame = first; frame < end; frame += lanes<V>) {
      store(output + frame,
            step<Section, InTime<V>>(stage, coefs_at(zero, frame), load_usable<V>(input + frame)));
    }
    level = InTime<V>::latest(stage.delta);
  });
  return abs(level) < landing_distance<double> ? 0 : level;
}

}  // namespace

template <class Sample>
void DecayShelf<Sample>::run(const Block<Sample>& block) noexcept {
  if (stands_still(block)) {
    const auto coefs = lattice_for(1 / from_.memory, from_.low, from_.high);
    level_ = filter(level_, block, [coefs](auto v, int /*frame*/) {
      using V = decltype(v);
      return LatticeCoefs<V>{splat<V>(coefs.k), splat<V>(coefs.coupling),
                             splat<V>(coefs.input_gain), splat<V>(coefs.b), splat<V>(coefs.pole_k)};
    });
  } else {
    glide(block);
  }
  phase_ = (phase_ + block.frames) % samples_a_reading;
}

template <class Sample>
auto DecayShelf<Sample>::controls_at(const Block<Sample>& block, int frame) noexcept -> Controls {
  const auto at = [&](int index) { return *block.controls[index].from(0, 0, frame).data; };
  return {at(0), at(1), at(2), at(3)};
}

template <class Sample>
bool DecayShelf<Sample>::stands_still(const Block<Sample>& block) const noexcept {
  const auto stands = [&](const Inlet<Sample>& control) { return is_still(control, block.frames); };
  return from_.low == target_.low && from_.high == target_.high && from_.memory == target_.memory &&
         controls_at(block, 0) == read_ &&
         std::all_of(block.controls.begin(), block.controls.end(), stands);
}

template <class Sample>
void DecayShelf<Sample>::aim(const Controls& controls) noexcept {
  const auto [line, low, high, crossover] = controls;
  if (line != read_[0] || low != read_[1]) {
    target_.low = gain_for(line, low);
  }
  if (line != read_[0] || high != read_[2]) {
    target_.high = gain_for(line, high);
  }
  if (crossover != read_[3]) {
    const double cycles = at_least(double{crossover}, lowest_crossover) / rate_;
    const Fraction<double> tangent = tan_pi(at_most(cycles, highest_cycles));
    tangent_ = static_cast<Sample>(tangent.numerator / tangent.denominator);
  }
  target_.memory = memory_for(tangent_, target_.low, target_.high);
  read_ = controls;
  from_ = from_.memory == 0 ? target_ : from_;
}

// Targets, coefficients and sound each have a loop. In one, each would wait for the others.
template <class Sample>
void DecayShelf<Sample>::glide(const Block<Sample>& block) noexcept {
  using V = Wide<Sample>;
  constexpr int most_readings = longest_part / samples_a_reading + 1;
  // The first may have been taken in an earlier block.
  const int readings = (phase_ + block.frames - 1) / samples_a_reading + 1;
  std::array<Shelf<Sample>, most_readings> targets;
  for (int reading = 0; reading < readings; ++reading) {
    if (const int frame = reading * samples_a_reading - phase_; frame >= 0) {
      aim(controls_at(block, frame));
    }
    targets[reading] = target_;
  }

  constexpr int stride = most_readings * samples_a_reading;
  std::array<Sample, most_coefs * stride> rows;
  for (int reading = 0; reading < readings; ++reading) {
    const int first = reading * samples_a_reading;
    for (int at = 0; at < samples_a_reading; at += lanes<V>) {
      const V samples = static_cast<Sample>(at) + InTime<V>::template elapsed<V>();
      const Shelf<V> now = glided(from_, targets[reading], samples);
      keep<AsStored<V>>(Rows<Sample>{&rows[first + at], stride},
                        lattice_for(1 / now.memory, now.low, now.high));
    }
    if (first + samples_a_reading <= phase_ + block.frames) {
      from_ = glided(from_, targets[reading], Sample{samples_a_reading});
    }
  }

  level_ = filter(level_, block, [first = &rows[phase_]](auto v, int frame) {
    const auto row = [&](int index) { return load<decltype(v)>(first + index * stride + frame); };
    return LatticeCoefs<decltype(v)>{row(0), row(1), row(2), row(3), row(4)};
  });
}

#define FIRSTORDER_INSTANTIATE(Sample) template class DecayShelf<Sample>;
FIRSTORDER_FOR_EACH_SAMPLE(FIRSTORDER_INSTANTIATE)

}  // namespace firstorder
