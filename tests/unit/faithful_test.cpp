// Promise 2: under any modulation the output follows the equations.
#include "reference.h"
#include "rig.h"

namespace {

using namespace rig;

SUITE_FOR_BOTH_PRECISIONS(Faithful);

// `position` runs from 0 to 1 over the range that the promise covers, and a little below it.
double control_at(const Settings& settings, double position) {
  double f = 0.46 * position - 0.01;
  switch (settings.unit) {
    case Unit::tau:
    case Unit::t60:
    case Unit::settle:
      return 0.001 * std::pow(1e6, position) - 0.002;
    case Unit::coef:
      return settings.family >= Family::polezero ? 1.75 * position - 0.72 : 2.1 * position - 1.05;
    case Unit::linear:
    case Unit::radians:
      return 1.2 * position - 0.1;
    case Unit::samples:
      return 0.16 * std::pow(1e4, position);
    case Unit::hz:
    case Unit::normalized:
    case Unit::pitch:
      break;
  }
  if (settings.family == Family::onezero) {
    const double low_edge = std::asin(std::sqrt(1 - std::exp2(-1.0 / settings.stages))) / pi;
    const double edge = settings.type == Type::lowpass ? low_edge : 0.5 - low_edge;
    f = std::abs(f / edge - 1) < 0.01 ? edge * (f < edge ? 0.99 : 1.01) : f;
  }
  return cutoff_for(settings, f * rate, f);
}

// A stretch each of: audio-rate sweep, random, the two ends, held values, and a slow sweep.
Signal positions(Random& random, std::size_t stretch) {
  Signal all;
  double held = 0;
  for (std::size_t n = 0; n < 5 * stretch; ++n) {
    const auto time = static_cast<double>(n % stretch);
    held = n % 150 == 0 ? random.between(0, 1) : held;
    const std::array kinds{0.5 + 0.5 * std::sin(0.21 * time), random.between(0, 1),
                           std::round(random.between(0, 1)), held,
                           time / static_cast<double>(stretch)};
    all.push_back(kinds[n / stretch]);
  }
  return all;
}

template <class Sample>
void expect_faithful(const Settings& settings, const Signal& input, const Signal& cutoff,
                     const Signal& gain, const std::vector<Blocks>& blocks) {
  const auto whole = [&](const Signal& control) {
    return control.size() == 1 ? Signal(input.size(), control[0]) : control;
  };
  const Signal wanted = reference::render(settings, rate, input, whole(cutoff), whole(gain));
  const double allowed = tolerance_for<Sample>(settings) * std::max(peak(input), peak(wanted));
  on_every_kernel<Sample>(
      settings,
      [&](auto& filter) {
        EXPECT_LE(largest_difference(filter(input, cutoff, gain), wanted), allowed)
            << "first cutoff " << cutoff[0] << ", first gain " << gain[0];
      },
      blocks);
}

TYPED_TEST(Faithful, EveryDesignUnderModulation) {
  Random random(1);
  for (const int stages : {1, 2, 16}) {
    for (const Settings& settings : every_design(stages)) {
      if (stages > 1 && settings.unit != Unit::hz && settings.unit != Unit::settle &&
          (stages > 2 || settings.unit != Unit::pitch)) {
        continue;
      }
      Signal cutoff = positions(random, 420);
      for (double& value : cutoff) {
        value = static_cast<float>(control_at(settings, value));
      }
      Signal gain = positions(random, 420);
      for (double& value : gain) {
        value =
            static_cast<float>(settings.has_fall ? control_at(settings, value) : 200 * value - 100);
      }
      expect_faithful<TypeParam>(
          settings, random.noise(cutoff.size()), cutoff, gain,
          {1, 2, 3, 4, 8, 12, 16, 64, 192, 2048, {1, 3}, {2, 3}, {4, 3}, {8, 2}, {16, 3}});
      // A second control that stays still takes a short cut, as a float and as a signal.
      if (settings.has_fall || settings.type >= Type::lowshelf) {
        const Signal input = random.noise(cutoff.size());
        expect_faithful<TypeParam>(settings, input, cutoff, {gain[7]}, {1, 4, 64, {2, 3}, {8, 2}});
        expect_faithful<TypeParam>(settings, input, cutoff, Signal(gain.size(), gain[7]), {3, 64});
      }
    }
  }
}

// Rounding adds up most under a full-scale step at a steady cutoff, and at Nyquist.
TYPED_TEST(Faithful, EveryDesignAtFixedCutoffs) {
  Random random(2);
  Signal input(1200);
  for (std::size_t n = 0; n < input.size(); ++n) {
    input[n] = (n < 900 ? n / 450 : n) % 2 == 0 ? 1 : -1;
  }
  for (const Settings& settings : every_design()) {
    for (const double position : {0.0218, 0.023, 0.025, 0.03, 0.3, 0.6, 0.97, 1.0}) {
      const double cutoff = static_cast<float>(control_at(settings, position));
      const double fall = static_cast<float>(control_at(settings, random.between(0, 1)));
      expect_faithful<TypeParam>(settings, input, {cutoff},
                                 {settings.has_fall ? fall : random.between(-96, 96)},
                                 {1, 64, {4, 2}, {64, 3}});
    }
  }
}

TYPED_TEST(Faithful, ShelvesAtTheirLimitsOnASmoothInput) {
  Signal input(1500);
  for (std::size_t n = 0; n < input.size(); ++n) {
    input[n] = static_cast<float>(std::sin(0.01 * static_cast<double>(n)));
  }
  for (const Type type : {Type::lowshelf, Type::highshelf, Type::tilt}) {
    for (const double gain : {-96.0, 96.0}) {
      for (const double cutoff : {20.0, 2000.0, 0.45 * rate}) {
        for (const int stages : {1, 4}) {
          for (const Method method : {Method::exact, Method::passive}) {
            expect_faithful<TypeParam>({Family::polezero, type, method, Unit::hz, stages}, input,
                                       {cutoff}, {gain}, {1, 64});
          }
        }
      }
    }
  }
}

TYPED_TEST(Faithful, OneZeroJustOutsideItsExemptBand) {
  Random random(3);
  for (const Type type : {Type::lowpass, Type::highpass}) {
    const double side = type == Type::lowpass ? 1 : -1;
    const Signal cutoff = random.noise(4000, (1 + side * 0.01) * 11025, (1 + side * 0.012) * 11025);
    expect_faithful<TypeParam>({Family::onezero, type}, random.picks(4000, {-1, 1}), cutoff, {0},
                               {1, 64});
  }
}

// One float either side of the crossing decides whether the next sample is sent through the origin.
TYPED_TEST(Faithful, ThePoleChangesSignExactlyWhereTheEquationsSay) {
  Random random(4);
  for (const Type type : {Type::lowpass, Type::highpass, Type::allpass, Type::lowshelf}) {
    for (const int stages : {1, 3}) {
      const double q = std::sqrt(std::exp2(1.0 / stages) - 1);
      const double t = (type == Type::lowpass ? q : 1) / (type == Type::highpass ? q : 1);
      const auto crossing = static_cast<float>(rate * std::atan(t) / pi);
      const Signal cutoff = random.picks(600, {100, 19000, crossing, std::nextafter(crossing, 0.0F),
                                               std::nextafter(crossing, 1e9F)});
      expect_faithful<TypeParam>({Family::polezero, type, Method::exact, Unit::hz, stages},
                                 random.noise(600), cutoff, {0},
                                 {1, 3, 64, {2, 2}, {4, 2}, {8, 2}});
    }
  }
}

}  // namespace
