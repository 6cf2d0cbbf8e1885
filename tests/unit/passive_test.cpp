// Promise 11, and the price of the method `passive`.
#include <array>
#include <numeric>

#include "reference.h"
#include "rig.h"

namespace {

using namespace rig;

SUITE_FOR_BOTH_PRECISIONS(Passive);

constexpr std::size_t length = 80;  // A whole chunk, and a part of the next.
using Matrix = std::vector<Signal>;

// Column n is the response to an impulse at sample n.
template <class Filter>
Matrix map_of(Filter& filter, const Signal& cutoff) {
  Matrix columns;
  for (std::size_t n = 0; n < length; ++n) {
    Signal impulse(length);
    impulse[n] = 1;
    filter.set(0);
    columns.push_back(filter(impulse, cutoff));
  }
  return columns;
}

// The largest singular value of M, squared, is below `bound` just if bound I - M'M is positive
// definite, which is when Cholesky's method finds every pivot positive.
bool energy_gain_is_below(const Matrix& columns, double bound) {
  Matrix factor(length, Signal(length));
  for (std::size_t row = 0; row < length; ++row) {
    for (std::size_t column = 0; column <= row; ++column) {
      const double rest =
          (row == column ? bound : 0) -
          std::inner_product(columns[row].begin(), columns[row].end(), columns[column].begin(),
                             0.0) -
          std::inner_product(factor[row].begin(), factor[row].end(), factor[column].begin(), 0.0);
      if (row == column && !(rest > 0)) {
        return false;
      }
      factor[row][column] = row == column ? std::sqrt(rest) : rest / factor[column][column];
    }
  }
  return true;
}

// Jumps, swings and glides between a pole near 0 and one near 1, in any unit.
Signal hostile_cutoff(Random& random, const Settings& settings, int kind) {
  const double speed = random.between(0.05, 3);
  Signal cutoff;
  double place = 0;
  for (std::size_t n = 0; n < length; ++n) {
    const auto time = static_cast<double>(n);
    const std::array kinds{random.between(0, 1),
                           std::round(random.between(0, 1)),
                           0.5 + 0.5 * std::sin(speed * time),
                           random.between(0, 1) < 0.15 ? random.between(0, 1) : place,
                           std::exp(-speed * time / 10),
                           1 - std::exp(-speed * time / 10)};
    place = kinds[kind % kinds.size()];
    const bool is_time = settings.unit == Unit::tau || settings.unit == Unit::t60;
    const double top = settings.unit == Unit::hz ? rate / 2 : 1;
    const bool is_wide = is_time || settings.unit == Unit::samples;
    cutoff.push_back(is_wide ? std::pow(1e5, place) / 1000 : top * (1.02 * place * place - 0.01));
  }
  return cutoff;
}

TYPED_TEST(Passive, NoCutoffSignalLetsItGain) {
  Random random(1);
  for (Settings settings : every_design()) {
    if (settings.method != Method::passive && settings.type != Type::lossless) {
      continue;
    }
    int kind = 0;
    for (const int stages : {1, 3}) {
      settings.stages = stages;
      on_every_kernel<TypeParam>(
          settings,
          [&](auto& filter) {
            const Matrix map = map_of(filter, hostile_cutoff(random, settings, kind++));
            EXPECT_TRUE(energy_gain_is_below(map, 1 + 1e-5)) << "kind " << kind;
          },
          stages == 1 ? std::vector<Block>{1, 8, 80, {2, 2}, {8, 2}} : std::vector{Block(80)});
    }
  }
}

TYPED_TEST(Passive, TheSameTestFailsForExact) {
  for (const Settings& settings :
       {Settings{Family::onepole}, Settings{Family::onepole, Type::highpass},
        Settings{Family::onepole, Type::complement}, Settings{Family::dcblock},
        Settings{Family::polezero, Type::allpass}}) {
    Random random(1);
    Mono<TypeParam> filter(settings, paths().back());
    int doublings = 0;
    for (int kind = 0; kind < 12; ++kind) {
      doublings +=
          energy_gain_is_below(map_of(filter, hostile_cutoff(random, settings, kind)), 2) ? 0 : 1;
    }
    EXPECT_GT(doublings, 0) << label(settings, filter.path());
  }
}

TYPED_TEST(Passive, ALowpassSagsByTheRootOfItsTimeConstantsAndIsSilentAtZeroHertz) {
  const Settings settings{Family::onepole, Type::lowpass, Method::passive, Unit::coef};
  on_every_kernel<TypeParam>(settings, [&](auto& filter) {
    filter.set(1);
    EXPECT_EQ(filter(Signal(64, 1), {0.5}), Signal(64, 1));
    // p / k goes from 1 to 15.
    EXPECT_NEAR(filter(Signal(64, 1), {0.9375})[0], 0.0625 + 0.9375 / std::sqrt(15.0), 1e-7);
    EXPECT_EQ(filter(Signal(64, 1), {1}), Signal(64));
  });
  Random random(6);
  on_every_kernel<TypeParam>({Family::onepole, Type::lowpass, Method::passive}, [&](auto& filter) {
    filter(random.noise(70), random.noise(70, 1, 9000));
    EXPECT_EQ(filter(random.noise(70), {0}), Signal(70));
  });
}

// A cutoff that rises by a last digit at a time must not count as falling.
TEST(PassiveInFloat, ASlowRiseDoesNotSag) {
  Signal cutoff{1};
  while (cutoff.size() < 20000) {
    cutoff.push_back(std::nextafter(static_cast<float>(cutoff.back()), 2.0F));
  }
  on_every_kernel<float>({Family::onepole, Type::lowpass, Method::passive}, [&](auto& filter) {
    filter.set(1);
    EXPECT_EQ(filter(Signal(cutoff.size(), 1), cutoff), Signal(cutoff.size(), 1));
  });
}

// Over a long time constant, the rounding of every small fall would add up.
TEST(PassiveInFloat, StaysFaithfulWhereALowCutoffCreepsOrDithers) {
  constexpr std::size_t samples = 20000;
  Random random(5);
  Signal creeping;
  for (std::size_t n = 0; n < samples; ++n) {
    creeping.push_back(static_cast<float>(3 - 1e-4 * static_cast<double>(n)));
  }
  const Signal dithering = random.picks(samples, {2.7F, std::nextafter(2.7F, 3.0F)});
  // A time constant of over 2^24 samples, which then goes on growing.
  Signal stopping(5 * samples);
  stopping[0] = 0.0004F;
  for (const Settings& settings : every_type()) {
    if (settings.method != Method::passive ||
        (settings.type == Type::highpass && !blocks_dc(settings))) {
      continue;
    }
    for (const Signal& cutoff : {creeping, dithering, stopping}) {
      const Signal input(cutoff.size(), 1);
      const Signal wanted = reference::render(settings, rate, input, cutoff, Signal(cutoff.size()));
      on_every_kernel<float>(settings,
                             [&](auto& filter) {
                               EXPECT_LE(largest_difference(filter(input, cutoff), wanted),
                                         tolerance<float>);
                             },
                             {1, 64, {4, 2}, {8, 2}});
    }
  }
}

TYPED_TEST(Passive, AtZeroHertzABlockerSubtractsARunningMean) {
  const Signal input = Random(2).noise(3000, 0, 1);
  for (const Settings& settings :
       {Settings{Family::dcblock, Type::highpass, Method::passive, Unit::coef},
        Settings{Family::onepole, Type::complement, Method::passive, Unit::coef}}) {
    // A pole of 0 makes the level the first sample.
    Signal wanted;
    double sum = input[0];
    for (std::size_t n = 1; n < input.size(); ++n) {
      const auto count = static_cast<double>(n);
      const double p = count / (count + 1);
      wanted.push_back((settings.family == Family::dcblock ? std::sqrt(p) : p) *
                       (input[n] - sum / count));
      sum += input[n];
    }
    on_every_kernel<TypeParam>(settings, [&](auto& filter) {
      filter({input[0]}, {0});
      EXPECT_LE(largest_difference(filter({input.begin() + 1, input.end()}, {1}), wanted),
                tolerance<TypeParam>);
    });
  }
}

TYPED_TEST(Passive, TheFirstSampleAfterAStartOrAChangeOfMethodTakesItsCutoffAsItComes) {
  const Signal input = Random(3).noise(64);
  for (const Settings& settings : every_type()) {
    if (settings.method != Method::passive) {
      continue;
    }
    const double slow =
        settings.family == Family::onepole && settings.type == Type::highpass ? 22000 : 50;
    on_every_kernel<TypeParam>(settings, [&](auto& filter) {
      filter.set(0.5);
      const Signal fresh = filter(input, {slow});
      filter(input, {11000});
      filter.set(0.5);
      EXPECT_EQ(filter(input, {slow}), fresh);
    });
  }
  on_every_kernel<TypeParam>({}, [&](auto& filter) {
    const double level = filter(input, {11000}).back();
    filter.configure({Family::onepole, Type::lowpass, Method::passive}, rate);
    EXPECT_NEAR(filter(input, {0}).back(), level, 1e-7);
  });
}

// Pd configures each object anew whenever a patch is edited.
TYPED_TEST(Passive, ARestartOfDspForgetsNoFall) {
  const Signal input = Random(4).noise(64);
  for (const Settings& settings : every_type()) {
    on_every_kernel<TypeParam>(settings, [&](auto& filter) {
      Signal outputs[2];
      for (Signal& output : outputs) {
        filter.set(0);
        filter(input, {9000});
        if (&output != outputs) {
          filter.configure(settings, rate);
        }
        output = filter(input, {20});
      }
      EXPECT_EQ(outputs[0], outputs[1]);
    });
  }
}

}  // namespace
