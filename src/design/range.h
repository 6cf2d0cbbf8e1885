// The ranges that the curves hold their controls to, for telling a user which value is in force.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "design/tuning.h"
#include "firstorder/settings.h"

namespace firstorder {

struct Range {
  double low;
  double high;

  [[nodiscard]] double hold(double value) const {
    return std::clamp(std::isnan(value) ? 0 : value, low, high);
  }
};

inline constexpr Range shelf_gain_range{-largest_shelf_db, largest_shelf_db};
// The limits that cyclone's [onepole~] puts on k.
inline constexpr Range cyclone_range{0.0001, 0.99};

inline Range cutoff_range(const Settings& settings, const Tuning<double>& tuning) {
  switch (settings.unit) {
    case Unit::tau:
    case Unit::t60:
      return {0, std::numeric_limits<double>::infinity()};
    case Unit::coef:
      return {tuning.lowest_pole, 1};
    case Unit::linear:
      return {std::asin(cyclone_range.low) * 2 / pi, std::asin(cyclone_range.high) * 2 / pi};
    case Unit::radians:
      return cyclone_range;
    default:
      break;
  }
  if (settings.family == Family::onezero) {
    return settings.type == Type::lowpass ? Range{tuning.zero_edge, tuning.nyquist}
                                          : Range{0, tuning.nyquist - tuning.zero_edge};
  }
  const bool bilinear = settings.family != Family::onepole && settings.method == Method::exact;
  return {0, bilinear ? tuning.highest : tuning.nyquist};
}

}  // namespace firstorder
