#include "processors/string_loop.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "processors/vectors.h"

namespace firstorder {
namespace {

constexpr Range<double> pitch_hz{20, 5000};
constexpr Range<double> damping_hz{20, 100000};
constexpr Range<double> decay_ms{1, 1e6};
constexpr Range<double> rates{pitch_hz.low, 1e8};
constexpr int taps = 4;
constexpr double stretch_seconds = 12 / 44100.0;

// The line is the period less the lag of the lowpass. The note is a dying sine, so that lag is
// taken at its complex frequency. On the unit circle, a dull note would be up to 8 cents flat.
template <class Real>
typename StringLoop<Real>::Tuning tune(Real pitch, Real damping, Real t60_ms, Real rate) {
  constexpr auto half_turn = static_cast<Real>(pi);
  const Real nepers_a_second =
      static_cast<Real>(3000 * ln10) / clamp(t60_ms, decay_ms.low, decay_ms.high);
  const Real period = 1 / rate;
  const Real cycles = at_most(pitch * period, static_cast<Real>(1.5 / pi));
  const Real s = sin_pi(cycles);
  const Real u = sin_pi(at_most(damping * period, Real{0.5}));
  const Real excess = u * (u + sqrt(1 + u * u));  // (1 / pole - 1) / 2
  const Real decay =                              // in one sample
      cycles * std::log(1 + s * s / (u * u)) / 2 + nepers_a_second * period;
  const Real cotangent = (s * s + (excess - decay / 2) / (1 + decay)) / (s * sqrt(1 - s * s));
  const Real lag = (half_turn / 2 - std::atan(cotangent)) * (1 / (2 * half_turn));  // in periods
  const Real seconds = 1 / pitch;
  return {at_least((1 - lag) * rate * seconds, Real{2}), 2 * excess / (1 + 2 * excess),
          std::exp(-nepers_a_second * seconds)};
}

// Lagrange's cubic through the samples at -1, 0, 1 and 2, read at f.
template <class V>
FIRSTORDER_INLINE std::array<V, taps> weights_at(V f, V gain) {
  const V outer = gain * f * (f - 1) * static_cast<Lane<V>>(1.0 / 6);
  const V inner = gain * (f + 1) * (f - 2) * Lane<V>{0.5};
  return {outer * (2 - f), inner * (f - 1), -inner * f, outer * (f + 1)};
}

// The sum of the control less `target`.
template <class Sample>
double excess_of(const Inlet<Sample>& control, Range<double> range, double target, int frames) {
  if (control.is_constant) {
    return (clamp(double{*control.data}, range) - target) * frames;
  }
  double sum = 0;
  for (int frame = 0; frame < frames; ++frame) {
    sum += clamp(double{control.data[frame]}, range) - target;
  }
  return sum;
}

template <class Sample>
void write_corner(Sample* output, int frames, double pitch) {
  fill(output, frames, static_cast<Sample>(pitch * (0.5 / pi)));
}

int longest_line(double rate) { return static_cast<int>(rate / pitch_hz.low) + 2 * taps; }

}  // namespace

template <class Sample>
void StringLoop<Sample>::Glide::move(int samples, double k) noexcept {
  target += std::exchange(excess, 0) / samples;
  first += k * (target - first);
  second += k * (first - second);
  if (abs(first - target) + abs(second - target) < 1e-9 * target) {
    first = second = target;
  }
}

template <class Sample>
void StringLoop<Sample>::set_rate(double rate) {
  rate = clamp(rate, rates);
  if (rate != rate_) {
    // Twice the longest delay, so that it is seldom moved back to its start.
    line_.assign(2 * longest_line(rate) + longest_part, 0);
    rate_ = rate;
    stretch_ = clamp(4 * std::round(stretch_seconds * rate / 4), 1, longest_part);
    clear();
  }
}

template <class Sample>
void StringLoop<Sample>::clear() noexcept {
  now_ = longest_line(rate_);
  std::fill_n(line_.begin(), now_, 0);
  level_ = 0;
  end_glide();
}

template <class Sample>
void StringLoop<Sample>::jump(const Block<Sample>& block) noexcept {
  const double pitch = clamp(double{*block.controls[0].data}, pitch_hz);
  const double damping = clamp(double{*block.controls[1].data}, damping_hz);
  pitch_ = {pitch, pitch, pitch, 0};
  damping_ = {damping, damping, damping, 0};
  knots_.fill(retune(*block.controls[2].data));
  phase_ = 0;
  jumps_ = false;
}

template <class Sample>
auto StringLoop<Sample>::retune(Sample decay) noexcept -> Tuning {
  // A change of length is heard early, by half a period less the delay of the lowpass. The glide is
  // late by as much, counting the two stretches that the mean and the curve take.
  const double early = 0.5 / pitch_.target - 1 / (4 * pitch_.target + 2 * pi * damping_.target);
  const double each_stage = at_least((early * rate_ - 2 * stretch_ - 0.5) / 2, 0.0);
  const double k = stretch_ / (stretch_ + each_stage);
  pitch_.move(stretch_, k);
  damping_.move(stretch_, k);
  decay_ = decay;
  return tune<Sample>(pitch_.second, damping_.second, decay, rate_);
}

template <class Sample>
bool StringLoop<Sample>::stands_still(const Block<Sample>& block) const noexcept {
  const auto& [pitch, damping, decay, unused] = block.controls;
  const auto is_last = [&](const Tuning& knot) {
    return knot.line == knots_[2].line && knot.k == knots_[2].k && knot.gain == knots_[2].gain;
  };
  return is_last(knots_[0]) && is_last(knots_[1]) && *decay.data == decay_ &&
         pitch_.rests_on(clamp(double{*pitch.data}, pitch_hz)) &&
         damping_.rests_on(clamp(double{*damping.data}, damping_hz)) &&
         is_still(pitch, block.frames) && is_still(damping, block.frames);
}

template <class Sample>
void StringLoop<Sample>::run(const Block<Sample>& block) noexcept {
  if (jumps_) {
    jump(block);
  }
  const bool stands = stands_still(block);
  for (int first = 0; first < block.frames; first += longest_part) {
    const int frames = std::min(block.frames - first, longest_part);
    if (stands) {
      write_corner(block.outputs[1] + first, frames, pitch_.second);
      play<false>(knots_.data(), block.input.data + first, block.outputs[0] + first, frames);
    } else {
      glide(block.part(0, first, frames));
    }
  }
}

// All its tunings come first, since a processor can then overlap them.
template <class Sample>
void StringLoop<Sample>::glide(const Block<Sample>& part) noexcept {
  const auto for_each_stretch = [&part, phase = phase_, stretch = stretch_](auto action) {
    for (int start = -phase; start < part.frames; start += stretch) {
      const int first = std::max(start, 0);
      const int end = start + stretch;
      action(first, std::min(end, part.frames) - first, end <= part.frames);
    }
  };
  std::array<Tuning, Knots{}.size() + longest_part> knots;
  Tuning* next = std::copy(knots_.begin(), knots_.end(), knots.data());
  for_each_stretch([&](int first, int frames, bool ends) {
    const auto& [pitch, damping, decay, unused] = part.controls;
    pitch_.excess += excess_of(pitch.from(0, 0, first), pitch_hz, pitch_.target, frames);
    damping_.excess += excess_of(damping.from(0, 0, first), damping_hz, damping_.target, frames);
    write_corner(part.outputs[1] + first, frames, pitch_.second);
    if (ends) {
      *next++ = retune(*decay.data);
    }
  });
  std::copy(next - knots_.size(), next, knots_.begin());
  const Tuning* now = knots.data();
  for_each_stretch([&](int first, int frames, bool /*ends*/) {
    play<true>(now++, part.input.data + first, part.outputs[0] + first, frames);
  });
}

// A vector's samples must all read the same taps, and none that it is yet to write.
template <class Sample>
template <bool Moves>
void StringLoop<Sample>::play(const Tuning* knots, const Sample* input, Sample* output,
                              int frames) noexcept {
  using V = Wide<Sample>;
  if (now_ + frames > static_cast<int>(line_.size())) {
    const int kept = longest_line(rate_);
    std::copy_n(line_.begin() + (now_ - kept), kept, line_.begin());
    now_ = kept;
  }
  const auto whole = [=](int knot) { return static_cast<int>(knots[knot].line); };
  const bool fits = whole(0) == whole(2) && whole(1) == whole(2) && whole(2) > lanes<V>;
  const int in_vectors = fits ? frames & -lanes<V> : 0;
  play_in<V, Moves>(knots, input, output, 0, in_vectors);
  play_in<Sample, Moves>(knots, input, output, in_vectors, frames);
  now_ += frames;
  phase_ = (phase_ + frames) % stretch_;
}

template <class Sample>
template <class V, bool Moves>
FIRSTORDER_INLINE void StringLoop<Sample>::play_in(const Tuning* knots, const Sample* input,
                                                   Sample* output, int first, int end) noexcept {
  using Lanes = InTime<V>;
  if (first == end) {
    return;
  }
  // A quadratic B-spline. Straight lines would have corners, and those crackle.
  const auto curve_of = [=](Sample Tuning::*member) {
    const Sample middle = knots[1].*member;
    const Sample before = (knots[0].*member - middle) / 2;
    const Sample after = (knots[2].*member - middle) / 2;
    return [=](V share) {
      return Moves ? middle + (before * ((1 - share) * (1 - share)) + after * (share * share))
                   : splat<V>(middle);
    };
  };
  const auto line_at = curve_of(&Tuning::line);
  const auto k_at = curve_of(&Tuning::k);
  const auto gain_at = curve_of(&Tuning::gain);
  const Sample middle_line = knots[1].line;
  const Sample share_a_sample = Sample{1} / stretch_;
  const V done = static_cast<Sample>(phase_) + Lanes::template elapsed<V>();
  Sample* now = &line_[now_];
  V level = Lanes::recall(&level_);
  for (int frame = first; frame < end; frame += lanes<V>) {
    const V share = (done + static_cast<Sample>(frame)) * share_a_sample;
    const V line = line_at(share);
    const V k = k_at(share);
    const int whole =
        std::max(static_cast<int>(is_vector<V> ? middle_line : Lanes::latest(line)), 2);
    const auto weights = weights_at(line - static_cast<Sample>(whole), gain_at(share));
    const Sample* tap = now + (frame - whole + 1);
    const V delayed = (weights[0] * load<V>(tap) + weights[1] * load<V>(tap - 1)) +
                      (weights[2] * load<V>(tap - 2) + weights[3] * load<V>(tap - 3));
    level = Lanes::solve(k, k * delayed, level);
    const V heard = abs(level) < landing_distance<float> ? V{} : level;
    const V y = clamp(load<V>(input + frame) + heard, -limit, limit);
    store(now + frame, y);
    store(output + frame, y);
  }
  level_ = abs(Lanes::latest(level)) < landing_distance<float> ? 0 : Lanes::latest(level);
}

#define FIRSTORDER_INSTANTIATE(Sample) template class StringLoop<Sample>;
FIRSTORDER_FOR_EACH_SAMPLE(FIRSTORDER_INSTANTIATE)

}  // namespace firstorder
