#include "reference.h"

#include <algorithm>
#include <utility>

namespace reference {
namespace {

using namespace firstorder;
using precise::pi;

Number held(Number value, Number low, Number high) { return std::clamp(value, low, high); }

Number power_at_cutoff(int stages) { return exp(-precise::ln2 / stages); }

enum class Form { one_pole, one_zero, bilinear, power_complement };

Form form_of(const Settings& settings) {
  switch (settings.family) {
    case Family::onepole:
      return Form::one_pole;
    case Family::onezero:
      return Form::one_zero;
    case Family::polezero:
      return Form::bilinear;
    case Family::dcblock:
      break;
  }
  switch (settings.method) {
    case Method::chamberlin:
      return Form::one_pole;
    case Method::passive:
      return Form::power_complement;
    case Method::exact:
    case Method::puckette:
      break;
  }
  return Form::bilinear;
}

bool is_mirrored(const Settings& settings) {
  return settings.family == Family::onepole && settings.type == Type::highpass;
}

bool is_complement(const Settings& settings) {
  return settings.type == Type::complement || settings.family == Family::dcblock;
}

bool has_gain(const Settings& settings) {
  return settings.type == Type::lowshelf || settings.type == Type::highshelf ||
         settings.type == Type::tilt;
}

Number shelf_gain(const Settings& settings, double gain_db) {
  return exp(precise::ln10 * std::clamp(gain_db, -96.0, 96.0) / (20 * settings.stages));
}

Number tangent(Number f) { return sin(pi * f) / cos(pi * f); }

// The smaller root of (1 - p)^2 = r (1 - 2 p cos w + p^2): a lowpass that passes the power r at w.
Number pole_that_passes(Number r, Number w) {
  const Number middle = (1 - r * cos(w)) / (1 - r);
  return middle - sqrt(middle * middle - 1);
}

Number one_pole(const Settings& settings, Number w) {
  switch (settings.method) {
    case Method::chamberlin:
      return exp(-w);
    case Method::puckette:
      return held(1 - w, 0, 1);
    case Method::exact:
    case Method::passive:
      break;
  }
  return settings.stages == 1 ? sparks_pole(w)
                              : pole_that_passes(power_at_cutoff(settings.stages), w);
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
  } else if (has_gain(settings)) {
    const Number root_gain = sqrt(shelf_gain(settings, gain_db));
    t = settings.type == Type::lowshelf ? t / root_gain : t * root_gain;
  }
  return (1 - t) / (1 + t);
}

Number frequency_root(const Settings& settings, Number f, double gain_db) {
  switch (form_of(settings)) {
    case Form::one_zero:
      return one_zero(settings, 2 * pi * f);
    case Form::bilinear:
      return settings.method == Method::puckette ? one_pole(settings, 2 * pi * f)
                                                 : pole_zero(settings, f, gain_db);
    case Form::power_complement:
      return pole_that_passes(1 - power_at_cutoff(settings.stages), 2 * pi * f);
    case Form::one_pole:
      break;
  }
  return one_pole(settings, 2 * pi * (is_mirrored(settings) ? 0.5 - held(f, 0, 0.4999) : f));
}

// Before the one-pole highpass negates it.
Number root(const Settings& settings, double rate, double cutoff, double gain_db) {
  static const Number steepest = tangent(0.4999);
  static const Number lowest_bilinear = (1 - steepest) / (1 + steepest);
  switch (settings.unit) {
    case Unit::hz:
      return frequency_root(settings, held(Number(cutoff) / rate, 0, 0.5), gain_db);
    case Unit::normalized:
      return frequency_root(settings, held(cutoff, 0, 0.5), gain_db);
    case Unit::tau:
      return cutoff > 0 ? exp(-1000 / (Number(cutoff) * rate)) : 0;
    case Unit::t60:
      return cutoff > 0 ? exp(-3000 * precise::ln10 / (Number(cutoff) * rate)) : 0;
    case Unit::coef:
      if (settings.method == Method::passive || settings.has_fall) {
        return held(cutoff, 0, 1);
      }
      return held(cutoff, form_of(settings) == Form::bilinear ? lowest_bilinear : -1, 1);
    case Unit::linear:
      return 1 - held(sin(pi * held(cutoff, 0, 1) / 2), 0.0001, 0.99);
    case Unit::radians:
      return 1 - held(cutoff, 0.0001, 0.99);
    case Unit::samples:
      break;
  }
  return cutoff > 0 ? held((Number(cutoff) - 1) / (Number(cutoff) + 1), lowest_bilinear, 1)
                    : lowest_bilinear;
}

// What every section uses at one sample.
struct Instant {
  Number p;
  Number fall_p;
  Number g;
  Number sag;  // A passive lowpass first multiplies its level by this.
};

struct Section {
  Number level;
  Number x_before;

  Number step(const Settings& settings, Number x, const Instant& now) {
    const Number x1 = std::exchange(x_before, x);
    switch (form_of(settings)) {
      case Form::one_zero:
        return (x - now.p * x1) / (1 + abs(now.p));
      case Form::bilinear:
        return bilinear_step(settings.type, x, x1, now);
      case Form::power_complement:
        return sqrt(now.p) * (x - std::exchange(level, level + (1 - now.p) * (x - level)));
      case Form::one_pole:
        break;
    }
    const Number p = settings.has_fall && !(level < x) ? now.fall_p : now.p;
    level = (1 - abs(p)) * x + (is_mirrored(settings) ? -p : p) * now.sag * level;
    return is_complement(settings) ? x - level : level;
  }

  Number bilinear_step(Type type, Number x, Number x1, const Instant& now) {
    const Number before = std::exchange(level, level + (1 - now.p) * ((x + x1) * 0.5 - level));
    switch (type) {
      case Type::lossless: {
        const Number c = sqrt(1 - now.p * now.p);
        level = c * x + now.p * before;
        return -now.p * x + c * before;
      }
      case Type::highpass:
      case Type::complement:
        return x - level;
      case Type::allpass:
        return 2 * level - x;
      case Type::lowshelf:
        return x + (now.g - 1) * level;
      case Type::highshelf:
        return x + (now.g - 1) * (x - level);
      case Type::tilt:
        return (x + (now.g - 1) * (x - level)) / sqrt(now.g);
      case Type::lowpass:
        break;
    }
    return level;
  }
};

// The rules by which one sample's pole depends on the one before.
Instant in_force(const Settings& settings, Instant now, Number asked_before, Number used_before) {
  if (form_of(settings) == Form::bilinear && settings.type != Type::lossless) {
    // What should be 0 may be off by a last digit.
    now.p = (now.p < -1e-28) != (asked_before < -1e-28) ? 0 : now.p;
  } else if (settings.method == Method::passive && is_complement(settings)) {
    const Number k_before = 1 - used_before;
    now.p = std::min(now.p, 1 - k_before / (1 + k_before));
  } else if (settings.method == Method::passive && asked_before < now.p) {
    now.sag = sqrt((asked_before * (1 - now.p)) / (now.p * (1 - asked_before)));
  }
  return now;
}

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

Signal render(const Settings& settings, double rate, const Signal& input, const Signal& cutoff,
              const Signal& second) {
  std::vector<Section> sections(settings.stages);
  Signal output;
  Instant asked{};
  Instant now{};
  for (std::size_t n = 0; n < input.size(); ++n) {
    const Number asked_before = asked.p;
    if (n == 0 || cutoff[n] != cutoff[n - 1] || second[n] != second[n - 1]) {
      asked = {root(settings, rate, cutoff[n], second[n]),
               settings.has_fall ? root(settings, rate, second[n], 0) : 0,
               has_gain(settings) ? shelf_gain(settings, second[n]) : 1, 1};
    }
    now = n == 0 ? asked : in_force(settings, asked, asked_before, now.p);
    Number x = input[n];
    for (Section& section : sections) {
      x = section.step(settings, x, now);
    }
    output.push_back(x.high);
  }
  return output;
}

}  // namespace reference
