// Promise 8: a change of settings neither thumps nor adds energy.
#include <array>
#include <iterator>

#include "reference.h"
#include "rig.h"

namespace {

using namespace rig;

SUITE_FOR_BOTH_PRECISIONS(Handovers);

struct Setup {
  Settings settings;
  double cutoff;
  double second;
  double dc_gain;
};

// With one stage and with several, and so with each sign of the pole where it has two.
Setup setup_for(const Settings& settings) {
  const bool is_single = settings.stages == 1;
  const double f = is_single ? 0.0625 : 0.375;
  double cutoff = cutoff_for(settings, rate * f, f);
  if (is_single && (settings.unit == Unit::coef || settings.unit == Unit::samples)) {
    cutoff = settings.unit == Unit::coef ? -0.625 : 2.5;
  }
  const double second = second_for(settings, {cutoff}, is_single ? -24 : 12)[0];
  const Signal settled = reference::render(settings, rate, Signal(1500, 1), Signal(1500, cutoff),
                                           Signal(1500, second));
  return {settings, cutoff, second, settled.back()};
}

const std::vector<Setup>& every_setup() {
  static const std::vector<Setup> setups = [] {
    std::vector<Setup> all;
    for (const int stages : {1, 4}) {
      const std::vector<Settings> designs = every_design(stages);
      std::transform(designs.begin(), designs.end(), std::back_inserter(all), setup_for);
    }
    return all;
  }();
  return setups;
}

// Calls check(filter, before, after) for every pair in a family, each on a kernel drawn at random.
template <class Sample, class Check>
void for_every_pair(Check check) {
  Random random(1);
  const std::vector<Path> choices = paths();
  for (const Setup& before : every_setup()) {
    for (const Setup& after : every_setup()) {
      if (before.settings.family == after.settings.family) {
        Mono<Sample> filter(before.settings, random.pick(choices),
                            random.pick(std::array{1, 3, 8, 64}));
        ASSERT_TRUE(check(filter, before, after))
            << label(before.settings, filter.path()) << ", then "
            << label(after.settings, filter.path());
      }
    }
  }
}

TYPED_TEST(Handovers, ASettledFilterIsSettledFromTheFirstSampleAfterAnyChange) {
  const Signal constant(16, 0.75);
  for_every_pair<TypeParam>([&](auto& filter, const Setup& before, const Setup& after) {
    if (is_passive(before.settings) && is_passive(after.settings)) {
      return true;  // There it gives way to promise 11.
    }
    filter.prime();
    filter(constant, {before.cutoff}, {before.second});
    filter.configure(after.settings, rate);
    const double level = 0.75 * after.dc_gain;
    return largest_difference(filter(constant, {after.cutoff}, {after.second}),
                              Signal(16, level)) <=
           tolerance<TypeParam> * 4 * std::max(1.0, std::abs(level));
  });
}

// The largest outputs are 3 for an allpass stage, and 4 times that with 12 dB of gain.
TYPED_TEST(Handovers, ALowpassThatLosesStagesGlidesOnFromItsOutput) {
  for (const Method method : {Method::exact, Method::passive, Method::chamberlin}) {
    for (const int left : {1, 2, 3}) {
      Settings settings{Family::onepole, Type::lowpass, method, Unit::tau, 4};
      Mono<TypeParam> filter(settings, paths().back());
      const double before = filter(Signal(1000, 1), {20}).back();
      settings.stages = left;
      filter.configure(settings, rate);
      const double k = -std::expm1(-1000 / (20 * rate));
      const double step = filter({1}, {20})[0] - before;
      EXPECT_GT(step, 0);
      EXPECT_LE(step, k * (1 - before) + tolerance<TypeParam>);
    }
  }
}

TYPED_TEST(Handovers, NoChangeInMidSignalBursts) {
  Random random(2);
  for_every_pair<TypeParam>([&](auto& filter, const Setup& before, const Setup& after) {
    const double heard = peak(filter(random.noise(32), {before.cutoff}, {before.second}));
    filter.configure(after.settings, rate);
    const Type type = after.settings.type;
    const bool boosts = type == Type::tilt || (type >= Type::lowshelf && after.second > 0);
    return peak(filter(random.noise(32), {after.cutoff}, {after.second})) <=
           (boosts ? 12 : 3) * std::max(1.5, heard);
  });
}

// What a cascade holds under one type is no part of the signal under another.
TYPED_TEST(Handovers, ANewTypeClicksNoMoreInACascadeThanInOneStage) {
  Random random(5);
  for (const int stages : {1, 8, 16}) {
    const std::vector<Settings> designs = every_type(stages);
    for (const Settings& before : designs) {
      for (const Settings& after : designs) {
        if (before.family != after.family || before.type == after.type) {
          continue;
        }
        for (const Signal& input : {sine(random.between(100, 1000), 1024), random.noise(1024)}) {
          const auto middle = input.begin() + static_cast<int>(random.between(400, 600));
          Mono<TypeParam> filter(before, paths().back());
          filter({input.begin(), middle}, {320}, {before.has_fall ? 320.0 : -12});
          filter.configure(after, rate);
          const double gain = after.type == Type::tilt ? 2 : 1;
          EXPECT_LE(peak(filter({middle, input.end()}, {320}, {after.has_fall ? 320.0 : -12})),
                    3 * gain)
              << label(before, filter.path()) << ", then " << label(after, filter.path());
        }
      }
    }
  }
}

template <class Sample>
void expect_unheard_turns(Random& random, const Settings& passive, double cutoff, double gain_db) {
  Settings exact = passive;
  exact.method = Method::exact;
  Mono<Sample> filter(passive, paths().back());
  Mono<double> steady(exact, Path::scalar);
  for (int turn = 0; turn < 6; ++turn) {
    const Signal input = random.noise(70, -0.5, 1);
    filter.configure(turn % 2 == 0 ? passive : exact, rate);
    EXPECT_LT(
        largest_difference(filter(input, {cutoff}, {gain_db}), steady(input, {cutoff}, {gain_db})),
        1e-4)
        << label(passive, filter.path()) << " at " << cutoff << " Hz, " << gain_db << " dB";
  }
}

TYPED_TEST(Handovers, ExactAndPassiveTakeTurnsUnheardAtFixedSettings) {
  Random random(6);
  for (const int stages : {1, 3, 16}) {
    for (const Settings& passive : every_type(stages)) {
      if (!is_passive(passive) || (!is_blend(passive) && passive.family != Family::onezero)) {
        continue;
      }
      for (const double gain_db : {-24.0, -6.0, -0.5, -1e-3, 0.0, 0.05, 3.0}) {
        for (const double cutoff : {20.0, 1000.0, 15000.0}) {
          expect_unheard_turns<TypeParam>(random, passive, cutoff, gain_db);
        }
      }
    }
  }
}

TYPED_TEST(Handovers, TheyAlsoDoWhileTheLevelLetsGo) {
  Random random(7);
  for (const Settings& exact : every_type(3)) {
    if (exact.family != Family::polezero || is_passive(exact)) {
      continue;
    }
    Settings passive = exact;
    passive.method = Method::passive;
    Mono<TypeParam> filter(exact, paths().back());
    Mono<double> steady(exact, Path::scalar);
    for (int turn = 0; turn < 6; ++turn) {
      const Signal input = random.noise(70, 0, 1);
      const Signal cutoff{turn == 0 ? 500.0 : 0};
      filter.configure(turn > 1 && turn % 2 == 0 ? passive : exact, rate);
      EXPECT_LT(largest_difference(filter(input, cutoff, {-2}), steady(input, cutoff, {-2})), 1e-4)
          << label(exact, filter.path()) << " turn " << turn;
    }
  }
}

// A passive shelf's level is then far larger than its gain would have made it.
TYPED_TEST(Handovers, AShelfThatChangesMethodAsItsGainPassesZeroDoesNotBurst) {
  const Signal input(2000, 1);
  for (const Type type : {Type::lowshelf, Type::highshelf, Type::tilt}) {
    for (const double near_zero : {0.0, 1e-9, 1e-4, 0.01, 1.0}) {
      Mono<TypeParam> filter({Family::polezero, type, Method::passive}, paths().back());
      filter(input, {20}, {-12});
      filter({1}, {20}, {near_zero});
      filter.configure({Family::polezero, type}, rate);
      filter({1}, {20}, {near_zero});
      const double largest_gain = type == Type::tilt ? 2 : 1;
      EXPECT_LT(peak(filter(input, {20}, {-12})), 3 * largest_gain) << near_zero;
    }
  }
}

// Even where the old section holds an audio sample as its level, as it does after a drop to 0 Hz.
TYPED_TEST(Handovers, NoChangeMakesLosslessTakeAudioForAnOffset) {
  const Signal input = sine(440, 2205);
  const Settings lossless{Family::polezero, Type::lossless};
  Settings cascade = lossless;
  cascade.stages = 2;
  for (const Settings& before : every_type()) {
    if (before.family != Family::polezero) {
      continue;
    }
    for (const Settings& after : {lossless, cascade}) {
      for (const double first_cutoff : {0.001, 5000.0}) {
        on_every_kernel<TypeParam>(before, [&](auto& filter) {
          filter(input, {first_cutoff});
          filter(input, {0.001});
          filter.configure(after, rate);
          EXPECT_LT(peak(filter(input, {0.001})), 6);
          EXPECT_LT(peak(filter(input, {1000})), 6);
        });
      }
    }
  }
}

// The cutoff opens as it does behind a smoother of four stages.
TYPED_TEST(Handovers, NoStartOfAPassivePoleZeroStoresWhatAnOpeningCutoffWouldRelease) {
  const Signal input = sine(440, 4410);
  Signal cutoff;
  for (std::size_t n = 0; n < input.size(); ++n) {
    cutoff.push_back(static_cast<float>(1000 * std::pow(static_cast<double>(n) / 4410, 4)));
  }
  for (const Settings& settings : every_type()) {
    for (int start = 0; is_blend(settings) && start < 3; ++start) {
      on_every_kernel<TypeParam>(settings, [&](auto& filter) {
        start == 0 ? filter.set(1) : start == 1 ? filter.prime() : filter.await();
        EXPECT_LE(peak(filter(input, cutoff, {-6})), 3.01) << start;
      });
    }
  }
}

TYPED_TEST(Handovers, AllpassAndLosslessTakeTurnsUnheardAtAFixedCutoff) {
  Random random(3);
  for (const int stages : {1, 4}) {
    const Settings allpass{Family::polezero, Type::allpass, Method::exact, Unit::hz, stages};
    Settings lossless = allpass;
    lossless.type = Type::lossless;
    for (const double cutoff : {0.0, 0.001, 20.0, 1000.0, 11025.0, 15000.0, 19000.0, 22050.0}) {
      on_every_kernel<TypeParam>(allpass, [&](auto& filter) {
        Mono<double> steady(allpass, Path::scalar);
        for (int turn = 0; turn < 8; ++turn) {
          const Signal input = random.noise(70, -0.5, 1);
          filter.configure(turn % 2 == 0 ? allpass : lossless, rate);
          EXPECT_LT(largest_difference(filter(input, {cutoff}), steady(input, {cutoff})), 1e-4)
              << cutoff;
        }
      });
    }
  }
}

// Each round is one trip round a loop of gain 1, with a change of settings before it.
TYPED_TEST(Handovers, NoChangeOfUnitOrStagesPumpsAPassiveLoop) {
  Random random(4);
  for (const Settings& first : every_type()) {
    if (!is_passive(first)) {
      continue;
    }
    Mono<TypeParam> filter(first, paths().back());
    const Unit other = first.family == Family::onezero ? Unit::coef : Unit::tau;
    Signal loop = random.noise(100);
    const double at_start = energy(loop);
    for (int round = 0; round < 300; ++round) {
      Settings settings = first;
      settings.unit = round % 2 == 0 ? Unit::hz : other;
      settings.stages = 1 + round % 3;
      filter.configure(settings, rate);
      loop = filter(loop, {300});
      ASSERT_LE(energy(loop), at_start * (1 + 1e-5))
          << label(settings, filter.path()) << " round " << round;
    }
  }
}

}  // namespace
