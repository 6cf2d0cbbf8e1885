#include "reference.h"

#include <algorithm>

namespace reference {
namespace {

using namespace firstorder;
using precise::pi;

Number held(Number value, Number low, Number high) { return std::clamp(value, low, high); }

Number power_at_cutoff(int stages) { return exp(-precise::ln2 / stages); }

bool is_bilinear(const Settings& settings) {
  return settings.family == Family::polezero ||
         (settings.family == Family::dcblock && settings.method == Method::exact);
}

Number shelf_gain(const Settings& settings, double gain_db) {
  return exp(precise::ln10 * std::clamp(gain_db, -96.0, 96.0) / (20 * settings.stages));
}

Number tangent(Number f) { return sin(pi * f) / cos(pi * f); }

Number one_pole(const Settings& settings, Number w) {
  if (settings.method == Method::chamberlin) {
    return exp(-w);
  }
  if (settings.method == Method::puckette) {
    return held(1 - w, 0, 1);
  }
  if (settings.stages == 1) {
    return sparks_pole(w);
  }
  // The smaller root of (1 - p)^2 = r (1 - 2 p cos w + p^2).
  const Number r = power_at_cutoff(settings.stages);
  const Number middle = (1 - r * cos(w)) / (1 - r);
  return middle - sqrt(middle * middle - 1);
}

Number one_zero(const Settings& settings, Number w) {
  const bool lowpass = settings.type == Type::lowpass;
  const Number s = lowpass ? sin(w / 2) : cos(w / 2);
  const Number loss = 1 - power_at_cutoff(settings.stages);
  const Number b = loss < s * s ? (1 - sqrt(1 - loss / (s * s))) / 2 : 0.5;
  return (lowpass ? -b : b) / (1 - b);
}

Number pole_zero(const Settings& settings, Number f, double gain_db) {
  const Number q = sqrt(1 / power_at_cutoff(settings.stages) - 1);
  Number t = tangent(held(f, 0, 0.4999));
  if (settings.type == Type::lowpass || settings.type == Type::highpass) {
    t = settings.type == Type::lowpass ? t / q : t * q;
  } else if (settings.type == Type::lowshelf || settings.type == Type::highshelf) {
    const Number root_gain = sqrt(shelf_gain(settings, gain_db));
    t = settings.type == Type::lowshelf ? t / root_gain : t * root_gain;
  }
  return (1 - t) / (1 + t);
}

Number direct_root(const Settings& settings, double rate, double cutoff) {
  if (settings.unit == Unit::coef) {
    const Number steepest = tangent(0.4999);
    const bool stops_early =
        settings.family == Family::polezero || settings.family == Family::dcblock;
    return held(cutoff, stops_early ? (1 - steepest) / (1 + steepest) : -1, 1);
  }
  if (settings.unit == Unit::tau || settings.unit == Unit::t60) {
    const Number power = settings.unit == Unit::t60 ? 3 * precise::ln10 : 1;
    return cutoff > 0 ? exp(-1000 * power / (Number(cutoff) * rate)) : 0;
  }
  const Number k = settings.unit == Unit::linear ? sin(pi * held(cutoff, 0, 1) / 2) : cutoff;
  return 1 - held(k, 0.0001, 0.99);
}

struct Section {
  Number level;
  Number x_before;

  Number step(const Settings& settings, Number x, Number p, Number g) {
    const Number x1 = x_before;
    x_before = x;
    if (settings.family == Family::onezero) {
      return (x - p * x1) / (1 + abs(p));
    }
    if (!is_bilinear(settings)) {
      level = (1 - abs(p)) * x + p * level;
      return settings.type == Type::complement || settings.family == Family::dcblock ? x - level
                                                                                     : level;
    }
    if (settings.type == Type::lossless) {
      const Number c = sqrt(1 - p * p);
      const Number y = -p * x + c * level;
      level = c * x + p * level;
      return y;
    }
    level = level + (1 - p) * ((x + x1) * 0.5 - level);
    switch (settings.type) {
      case Type::highpass:
        return x - level;
      case Type::allpass:
        return 2 * level - x;
      case Type::lowshelf:
        return x + (g - 1) * level;
      case Type::highshelf:
        return x + (g - 1) * (x - level);
      default:
        return level;
    }
  }
};

}  // namespace

Number sparks_pole(Number w) {
  const Number c = cos(w);
  return 2 - c - sqrt((c - 3) * (c - 1));
}

Number lazzarini_pole(Number w) {
  const Number b = 2 - cos(w);
  return sqrt(b * b - 1) - b;
}

Number sparks_bilinear_pole(Number w) { return (1 - sin(w)) / cos(w); }

Number sparks_zero(Number w) {
  const Number c = cos(w);
  return -1 + 2 * c + 2 * sqrt((c - 1) * c);
}

Number root(const Settings& settings, double rate, double cutoff, double gain_db) {
  const bool mirrored = settings.family == Family::onepole && settings.type == Type::highpass;
  if (settings.unit != Unit::hz && settings.unit != Unit::normalized) {
    return (mirrored ? -1 : 1) * direct_root(settings, rate, cutoff);
  }
  const Number f = held(Number(cutoff) / (settings.unit == Unit::hz ? rate : 1), 0, 0.5);
  if (settings.family == Family::onezero) {
    return one_zero(settings, 2 * pi * f);
  }
  if (is_bilinear(settings)) {
    return pole_zero(settings, f, gain_db);
  }
  return mirrored ? -one_pole(settings, 2 * pi * (0.5 - f)) : one_pole(settings, 2 * pi * f);
}

Signal render(const Settings& settings, double rate, const Signal& input, const Signal& cutoff,
              const Signal& gain_db) {
  std::vector<Section> sections(settings.stages);
  const bool passes_origin = is_bilinear(settings) && settings.type != Type::lossless;
  const bool is_shelf = settings.type == Type::lowshelf || settings.type == Type::highshelf;
  Signal output;
  Number p;
  Number g;
  for (std::size_t n = 0; n < input.size(); ++n) {
    const bool was_negative = p < -1e-28;  // What should be 0 may be off by a last digit.
    if (n == 0 || cutoff[n] != cutoff[n - 1] || gain_db[n] != gain_db[n - 1]) {
      p = root(settings, rate, cutoff[n], gain_db[n]);
      g = is_shelf ? shelf_gain(settings, gain_db[n]) : 1;
    }
    const bool flips = passes_origin && n > 0 && (p < -1e-28) != was_negative;
    Number x = input[n];
    for (Section& section : sections) {
      x = section.step(settings, x, flips ? 0 : p, g);
    }
    output.push_back(x.high);
  }
  return output;
}

}  // namespace reference
