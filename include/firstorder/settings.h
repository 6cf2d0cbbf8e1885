// What a filter is set to, and what it answers. docs/reference.md gives the meaning of each word.
#pragma once

namespace firstorder {

enum class Family { onepole, onezero, polezero, dcblock };
enum class Type { lowpass, highpass, complement, allpass, lossless, lowshelf, highshelf };
enum class Method { exact, chamberlin, puckette };
enum class Unit { hz, normalized, tau, t60, coef, linear, radians };

inline constexpr int max_stages = 16;

struct Settings {
  Family family = Family::onepole;
  Type type = family == Family::dcblock ? Type::highpass : Type::lowpass;
  Method method = Method::exact;
  Unit unit = Unit::hz;
  int stages = 1;
};

// One section: y[n] = b0 x[n] + b1 x[n-1] - a1 y[n-1].
struct Coefficients {
  double b0;
  double b1;
  double a1;
};

// The whole cascade at one frequency.
struct Response {
  double hz;
  double gain_db;
  double phase;        // In radians, unwrapped.
  double phase_delay;  // In samples.
};

constexpr bool has(Family family, Type type) {
  switch (type) {
    case Type::highpass:
      return true;
    case Type::lowpass:
      return family != Family::dcblock;
    case Type::complement:
      return family == Family::onepole;
    default:
      return family == Family::polezero;
  }
}

constexpr bool has(Family family, Method method) {
  return method == Method::exact || family == Family::onepole ||
         (method == Method::chamberlin && family == Family::dcblock);
}

constexpr bool has(Family family, Unit unit) {
  switch (unit) {
    case Unit::tau:
    case Unit::t60:
      return family != Family::onezero;
    case Unit::linear:
    case Unit::radians:
      return family == Family::onepole;
    default:
      return true;
  }
}

constexpr bool is_valid(const Settings& settings) {
  return has(settings.family, settings.type) && has(settings.family, settings.method) &&
         has(settings.family, settings.unit) && settings.stages >= 1 &&
         settings.stages <= max_stages;
}

// Wide enough for any signal, and narrow enough for a float to hold the rate and its inverse.
constexpr bool is_valid_rate(double sample_rate) {
  return sample_rate >= 1e-6 && sample_rate <= 1e12;
}

}  // namespace firstorder
