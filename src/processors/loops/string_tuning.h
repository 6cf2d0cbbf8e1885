// From a string's controls to its tunings.
#pragma once

#include <cmath>
#include <utility>

#include "processors/loops/vectors.h"
#include "processors/string_loop.h"

FIRSTORDER_PATH_BEGIN

// The line is the period less the lag of the lowpass. The note is a dying sine, so that lag is
// taken at its complex frequency. On the unit circle, a dull note would be up to 8 cents flat.
template <class Real>
StringTuning<Real> tune(Real pitch, Real damping, Real t60_ms, Real rate) {
  constexpr auto half_turn = static_cast<Real>(pi);
  const Real nepers_a_second = static_cast<Real>(3000 * ln10) / t60_ms;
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

inline bool rests_on(const Glide& glide, double value) {
  return glide.second == value && glide.first == value && glide.target == value &&
         glide.excess == 0;
}

inline void advance(Glide& glide, int samples, double k) {
  auto& [target, first, second, excess] = glide;
  target += std::exchange(excess, 0) / samples;
  first += k * (target - first);
  second += k * (first - second);
  if (abs(first - target) + abs(second - target) < 1e-9 * target) {
    first = second = target;
  }
}

template <class Sample>
StringTuning<Sample> retune(StringLoop<Sample>& string, Sample decay) {
  // A change of length is heard early, by half a period less the delay of the lowpass. The glide is
  // late by as much, counting the two stretches that the mean and the curve take.
  const double early =
      0.5 / string.pitch.target - 1 / (4 * string.pitch.target + 2 * pi * string.damping.target);
  const double each_stage = at_least((early * string.rate - 2 * string.stretch - 0.5) / 2, 0.0);
  const double k = string.stretch / (string.stretch + each_stage);
  advance(string.pitch, string.stretch, k);
  advance(string.damping, string.stretch, k);
  string.decay = decay;
  return tune<Sample>(string.pitch.second, string.damping.second,
                      clamp(double{decay}, string_decay_ms), string.rate);
}

template <class Sample>
void jump(StringLoop<Sample>& string, const Block<Sample>& block) {
  const double pitch = clamp(double{*block.controls[0].data}, string_pitch_hz);
  const double damping = clamp(double{*block.controls[1].data}, string_damping_hz);
  string.pitch = {pitch, pitch, pitch, 0};
  string.damping = {damping, damping, damping, 0};
  string.tunings.fill(retune(string, *block.controls[2].data));
  string.phase = 0;
  string.jumps = false;
}

template <class Sample>
bool stands_still(const StringLoop<Sample>& string, const Block<Sample>& block) {
  const auto& [pitch, damping, decay, unused] = block.controls;
  const auto is_last = [&](const StringTuning<Sample>& tuning) {
    return tuning.line == string.tunings[2].line && tuning.k == string.tunings[2].k &&
           tuning.gain == string.tunings[2].gain;
  };
  return is_last(string.tunings[0]) && is_last(string.tunings[1]) && *decay.data == string.decay &&
         rests_on(string.pitch, clamp(double{*pitch.data}, string_pitch_hz)) &&
         rests_on(string.damping, clamp(double{*damping.data}, string_damping_hz)) &&
         are_still(block);
}

FIRSTORDER_PATH_END
