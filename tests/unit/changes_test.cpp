// What happens between two blocks. handover_test.cpp has the rest of promise 8.
#include "reference.h"
#include "rig.h"

namespace {

using namespace rig;

SUITE_FOR_BOTH_PRECISIONS(Changes);

double a_cutoff_for(const Settings& settings) { return cutoff_for(settings, 3000, 0.125); }

TYPED_TEST(Changes, SetAndPrimeMatchAnInputThatWasAlwaysThere) {
  Random random(1);
  Signal input = random.noise(100);
  input[0] = 0.75;
  for (const Settings& settings : every_design(3)) {
    const Signal cutoff{a_cutoff_for(settings)};
    Signal past(600, input[0]);
    past.insert(past.end(), input.begin(), input.end());
    const Signal second = second_for(settings, cutoff, 6);
    Signal wanted =
        reference::render(settings, rate, past, Signal(700, cutoff[0]), Signal(700, second[0]));
    wanted.erase(wanted.begin(), wanted.end() - 100);
    on_every_kernel<TypeParam>(settings, [&](auto& filter) {
      const double allowed = 3 * tolerance<TypeParam> * std::max(1.0, peak(wanted));
      filter(random.noise(70), {20000});
      filter.set(0.75);
      EXPECT_LE(largest_difference(filter(input, cutoff, second), wanted), allowed);
      filter.prime();
      EXPECT_LE(largest_difference(filter(input, cutoff, second), wanted), allowed);
    });
  }
}

TYPED_TEST(Changes, APrimedBlockerIsSilentOnALargeOffset) {
  on_every_kernel<TypeParam>({Family::dcblock}, [&](auto& filter) {
    filter.prime();
    EXPECT_EQ(peak(filter(Signal(200, 1234.5), {5})), 0);
  });
}

// The inlet's value never changes here, so only the change of settings can refresh the pole.
TYPED_TEST(Changes, NoCoefficientGoesStale) {
  Random random(2);
  const Signal input = random.noise(150);
  std::vector<Settings> designs = every_design();
  for (const Settings& settings : every_design(5)) {
    designs.push_back(settings);
  }
  for (const Settings& after : designs) {
    Settings before = random.pick(designs);
    while (before.family != after.family) {
      before = random.pick(designs);
    }
    const Signal cutoff{a_cutoff_for(after)};
    on_every_kernel<TypeParam>(after, [&](auto& filter) {
      const Signal fresh = filter(input, cutoff, {6});
      filter.configure(before, 8000);
      filter(input, cutoff, {6});
      filter.configure(after, rate);
      filter.set(0);
      EXPECT_EQ(filter(input, cutoff, {6}), fresh);
    });
  }
}

TYPED_TEST(Changes, ANewRateMovesThePoleAndKeepsTheLevel) {
  const Signal input = Random(3).noise(256);
  Signal same_poles(128, 1000);
  same_poles.resize(256, 2000);
  for (const Settings& settings : every_type()) {
    const Signal wanted = reference::render(settings, rate, input, same_poles, Signal(256, -6));
    on_every_kernel<TypeParam>(settings, [&](auto& filter) {
      filter({input.begin(), input.begin() + 128}, {1000}, {-6});
      filter.configure(settings, rate / 2);
      EXPECT_LE(largest_difference(filter({input.begin() + 128, input.end()}, {1000}, {-6}),
                                   {wanted.begin() + 128, wanted.end()}),
                tolerance<TypeParam> * peak(input));
    });
  }
}

TYPED_TEST(Changes, ASettledFilterSurvivesAnyMethodUnitOrStages) {
  const Signal constant(70, 0.3F);
  const std::vector<Settings> designs = every_design();
  for (const Settings& first : every_type()) {
    if ((first.type != Type::lowpass && !blocks_dc(first)) || is_blend(first)) {
      continue;
    }
    on_every_kernel<TypeParam>(first, [&](auto& filter) {
      filter(Signal(1000, constant[0]), {5000});
      for (Settings next : designs) {
        if (next.family == first.family && next.type == first.type && !is_blend(next)) {
          // Between two passive designs, this promise gives way.
          if (is_passive(next) && is_passive(filter.settings())) {
            filter.configure({first.family, first.type}, rate);
            filter(constant, {5000});
          }
          next.stages = filter.settings().stages * 5 % 16 + 1;
          filter.configure(next, rate);
          EXPECT_EQ(filter(constant, {first.family == Family::onezero ? -0.5 : 0.5}),
                    blocks_dc(first) ? Signal(70) : constant);
        }
      }
    });
  }
}

TYPED_TEST(Changes, ALevelInFlightSurvivesAChangeOfUnit) {
  Settings settings;
  settings.method = Method::puckette;
  on_every_kernel<TypeParam>(settings, [&](auto& filter) {
    const double level = filter(Signal(64, 1), {100}).back();
    for (const Unit unit : {Unit::coef, Unit::tau}) {
      filter.configure({Family::onepole, Type::lowpass, Method::exact, unit}, rate);
      EXPECT_EQ(filter(Signal(64, -1), {HUGE_VAL}), Signal(64, level));
    }
  });
}

// At 0 dB these types have one pole, so each can take over from another in mid-signal.
TYPED_TEST(Changes, ALevelInFlightSurvivesAChangeOfType) {
  const Signal input = Random(5).noise(128);
  const Settings lowpass{Family::polezero};
  const Signal wanted = reference::render(lowpass, rate, input, Signal(128, 300), Signal(128));
  for (const Type type :
       {Type::highpass, Type::allpass, Type::lowshelf, Type::highshelf, Type::tilt}) {
    on_every_kernel<TypeParam>({Family::polezero, type}, [&](auto& filter) {
      filter({input.begin(), input.begin() + 64}, {300});
      filter.configure(lowpass, rate);
      EXPECT_LE(largest_difference(filter({input.begin() + 64, input.end()}, {300}),
                                   {wanted.begin() + 64, wanted.end()}),
                tolerance<TypeParam> * peak(input));
    });
  }
}

TYPED_TEST(Changes, LeavingLosslessReleasesNoStoredOffset) {
  on_every_kernel<TypeParam>({Family::polezero, Type::lossless}, [&](auto& filter) {
    filter.set(1);
    filter(Signal(64, 1), {2});
    filter.configure({Family::polezero, Type::allpass}, rate);
    EXPECT_EQ(filter(Signal(64, 1), {2}), Signal(64, 1));
  });
}

TYPED_TEST(Changes, AFloatInletThatJumpsPassesThroughTheOrigin) {
  const Signal input = Random(4).noise(256);
  const Settings settings{Family::polezero};
  Signal cutoff(128, 100);
  cutoff.resize(256, 19000);
  const Signal wanted = reference::render(settings, rate, input, cutoff, Signal(256));
  on_every_kernel<TypeParam>(settings, [&](auto& filter) {
    filter({input.begin(), input.begin() + 128}, {100});
    filter.configure(settings, rate);
    EXPECT_LE(largest_difference(filter({input.begin() + 128, input.end()}, {19000}),
                                 {wanted.begin() + 128, wanted.end()}),
              tolerance<TypeParam> * peak(wanted));
  });
}

}  // namespace
