#include "design/tuning.h"

#include <cmath>

namespace firstorder {
namespace {

// Keeps a bilinear section's pole off -1, where it would ring for ever.
constexpr double highest_bilinear_cycles = 0.4999;

double cascade_correction(const Settings& settings) {
  const double q = std::sqrt(std::exp2(1.0 / settings.stages) - 1);
  if (settings.family == Family::onepole || settings.type == Type::lowpass) {
    return 1 / q;
  }
  return settings.type == Type::highpass ? q : 1;
}

// Any float then compares with the result as it does with `value`.
float rounded_down(double value) {
  const auto nearest = static_cast<float>(value);
  return static_cast<double>(nearest) > value ? std::nextafter(nearest, 0.0F) : nearest;
}

}  // namespace

Tuning<double> make_tuning(const Settings& settings, double rate) {
  const double cycle = settings.unit == Unit::normalized ? 1 : rate;
  const bool bilinear = settings.family == Family::polezero || settings.family == Family::dcblock;
  const double steepest = std::tan(pi * highest_bilinear_cycles);

  Tuning<double> tuning{};
  tuning.to_cycles = 1 / cycle;
  tuning.nyquist = cycle / 2;
  tuning.highest = cycle * highest_bilinear_cycles;
  tuning.correction = cascade_correction(settings);
  tuning.crossing = cycle * (std::atan(1 / tuning.correction) / pi);
  tuning.zero_loss = 1 - std::exp2(-1.0 / settings.stages);
  tuning.zero_edge = cycle * (std::acos(1 - 2 * tuning.zero_loss) / (2 * pi));
  tuning.time_scale = 1000 / rate * (settings.unit == Unit::t60 ? std::log(1000.0) : 1);
  tuning.lowest_pole = bilinear ? (1 - steepest) / (1 + steepest) : -1;
  tuning.shelf_scale = std::log(10.0) / (40 * settings.stages);
  return tuning;
}

Tuning<float> in_single_precision(const Tuning<double>& tuning) {
  return {static_cast<float>(tuning.to_cycles),   static_cast<float>(tuning.nyquist),
          static_cast<float>(tuning.highest),     static_cast<float>(tuning.correction),
          rounded_down(tuning.crossing),          static_cast<float>(tuning.zero_edge),
          static_cast<float>(tuning.zero_loss),   static_cast<float>(tuning.time_scale),
          static_cast<float>(tuning.lowest_pole), static_cast<float>(tuning.shelf_scale)};
}

}  // namespace firstorder
