#include "processors/damping.h"

#include <algorithm>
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
double gain_for(double line, double t60) {
  const double decibels = 60 * clamp(line, 0, 1e6) / clamp(t60, 1e-6, 1e19);
  return std::exp(at_most(decibels, 96.0) * (-ln10 / 20));
}

// To be halfway in dB at the crossover, a shelf moves its pole into the louder band. A deep one
// would so take that band away too, and therefore the pole stays within an octave.
double memory_for(double tangent, double low, double high) {
  return 0.5 + clamp(sqrt(low / high), 0.5, 2) * (0.5 / tangent);
}

FIRSTORDER_INLINE double towards(double target, double value, double step) {
  return at_most(at_least(target, value - step), value + step);
}

// Nothing ever hands it a tail.
struct Section : Lattice {
  static constexpr bool has_tail = false;
};

// coefs_at(V{}, frame) gives the coefficients. Returns the new level.
template <class Sample, class CoefsAt>
FIRSTORDER_INLINE double filter(double level, const Sample* input, Sample* output, int frames,
                                CoefsAt coefs_at) {
  int frame = 0;
  const auto run_in = [&](auto zero) {
    using V = decltype(zero);
    StageState<V> stage{zero, InTime<V>::recall(&level), zero, zero};
    for (; frame + lanes<V> <= frames; frame += lanes<V>) {
      store(output + frame,
            step<Section, InTime<V>>(stage, coefs_at(zero, frame), load_usable<V>(input + frame)));
    }
    level = InTime<V>::latest(stage.delta);
  };
  run_in(Wide<double>{});
  run_in(0.0);
  return level;
}

}  // namespace

template <class Sample>
void DecayShelf<Sample>::run(const Block<Sample>& block) noexcept {
  const auto controls_at = [&](int frame) {
    const auto at = [&](int index) { return *block.controls[index].from(0, 0, frame).data; };
    return Controls{at(0), at(1), at(2), at(3)};
  };
  const auto is_constant = [](const Inlet<Sample>& control) { return control.is_constant; };
  const bool are_constant = std::all_of(block.controls.begin(), block.controls.end(), is_constant);
  for (int frame = 0, end = 0; frame < block.frames; frame = end) {
    const int phase = (samples_ + frame) % samples_a_reading;
    if (phase == 0) {
      aim(controls_at(frame));
    }
    end = frame + samples_a_reading - phase;
    while (!glides_ && end < block.frames && controls_at(end) == read_) {
      end += are_constant ? block.frames : samples_a_reading;
    }
    end = std::min(end, block.frames);
    (this->*(glides_ ? &DecayShelf::glide : &DecayShelf::stay))(
        block.input.data + frame, block.outputs[0] + frame, end - frame);
  }
  samples_ += block.frames;
  level_ = abs(level_) < landing_distance<double> ? 0 : level_;
}

template <class Sample>
void DecayShelf<Sample>::aim(const Controls& controls) noexcept {
  if (controls == read_) {
    return;
  }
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
    tangent_ = tangent.numerator / tangent.denominator;
  }
  target_.memory = memory_for(tangent_, target_.low, target_.high);
  read_ = controls;
  now_ = now_.memory == 0 ? target_ : now_;
  glides_ = true;
}

// For no more than samples_a_reading.
template <class Sample>
void DecayShelf<Sample>::glide(const Sample* input, Sample* output, int frames) noexcept {
  std::array<double, samples_a_reading> ks;
  std::array<double, samples_a_reading> lows;
  std::array<double, samples_a_reading> highs;
  Shelf now = now_;
  for (int frame = 0; frame < frames; ++frame) {
    now.memory = towards(target_.memory, now.memory, glide_share);
    ks[frame] = 1 / now.memory;
    lows[frame] = now.low = towards(target_.low, now.low, glide_share * ks[frame]);
    highs[frame] = now.high = towards(target_.high, now.high, glide_share * ks[frame]);
  }
  now_ = now;
  glides_ = now.memory != target_.memory || now.low != target_.low || now.high != target_.high;
  level_ = filter(level_, input, output, frames, [&](auto v, int frame) {
    using V = decltype(v);
    return lattice_for(load<V>(&ks[frame]), load<V>(&lows[frame]), load<V>(&highs[frame]));
  });
}

template <class Sample>
void DecayShelf<Sample>::stay(const Sample* input, Sample* output, int frames) noexcept {
  const LatticeCoefs<double> coefs = lattice_for(1 / now_.memory, now_.low, now_.high);
  level_ = filter(level_, input, output, frames, [coefs](auto v, int /*frame*/) {
    using V = decltype(v);
    return LatticeCoefs<V>{splat<V>(coefs.k), splat<V>(coefs.coupling), splat<V>(coefs.input_gain),
                           splat<V>(coefs.b), splat<V>(coefs.pole_k)};
  });
}

#define FIRSTORDER_INSTANTIATE(Sample) template class DecayShelf<Sample>;
FIRSTORDER_FOR_EACH_SAMPLE(FIRSTORDER_INSTANTIATE)

}  // namespace firstorder
