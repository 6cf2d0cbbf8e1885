#include "design/tuning.h"

#include <cmath>

namespace firstorder {
namespace {

// Sparks's correction.
double factor_for(Correction correction, int stages) {
  const double q = std::sqrt(std::exp2(1.0 / stages) - 1);
  switch (correction) {
    case Correction::lowpass:
      return 1 / q;
    case Correction::highpass:
      return q;
    case Correction::none:
      break;
  }
  return 1;
}

// Any float then compares with the result as it does with `value`.
float rounded_down(double value) {
  const auto nearest = static_cast<float>(value);
  return static_cast<double>(nearest) > value ? std::nextafter(nearest, 0.0F) : nearest;
}

}  // namespace

Tuning<double> make_tuning(Unit unit, double rate, int stages, Correction correction) {
  const double cycle = unit == Unit::normalized ? 1 : rate;
  Tuning<double> tuning{};
  tuning.to_cycles = 1 / cycle;
  tuning.nyquist = cycle / 2;
  tuning.highest = cycle * highest_cycles;
  tuning.correction = factor_for(correction, stages);
  tuning.crossing = cycle * (std::atan(1 / tuning.correction) / pi);
  tuning.zero_loss = 1 - std::exp2(-1.0 / stages);
  tuning.zero_edge = cycle * (std::acos(1 - 2 * tuning.zero_loss) / (2 * pi));
  tuning.time_scale = 1000 / rate * (unit == Unit::t60 ? std::log(1000.0) : 1);
  tuning.shelf_scale = std::log(10.0) / (40 * stages);
  return tuning;
}

Tuning<float> in_single_precision(const Tuning<double>& tuning) {
  return {static_cast<float>(tuning.to_cycles),  static_cast<float>(tuning.nyquist),
          static_cast<float>(tuning.highest),    static_cast<float>(tuning.correction),
          rounded_down(tuning.crossing),         static_cast<float>(tuning.zero_edge),
          static_cast<float>(tuning.zero_loss),  static_cast<float>(tuning.time_scale),
          static_cast<float>(tuning.shelf_scale)};
}

}  // namespace firstorder
