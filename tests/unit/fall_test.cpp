// Separate rise and fall, beyond what the promises' tests ask of every design.
#include "reference.h"
#include "rig.h"

namespace {

using namespace rig;

SUITE_FOR_BOTH_PRECISIONS(RiseAndFall);

constexpr Settings follower{Family::onepole, Type::lowpass, Method::exact, Unit::t60, 1, true};

TYPED_TEST(RiseAndFall, EachDirectionTakesItsOwnTime) {
  on_every_kernel<TypeParam>(follower, [&](auto& filter) {
    EXPECT_NEAR(filter(Signal(441, 1), {10}, {200}).back(), 0.999, 1e-6);
    filter.set(1);
    EXPECT_NEAR(filter(Signal(8820), {10}, {200}).back(), 0.001, 1e-8);
  });
}

TYPED_TEST(RiseAndFall, AFallOfZeroHertzHoldsThePeak) {
  const Signal input = Random(1).noise(500);
  Signal wanted;
  for (const double x : input) {
    wanted.push_back(std::max(x, wanted.empty() ? 0 : wanted.back()));
  }
  Settings settings = follower;
  settings.unit = Unit::hz;
  settings.method = Method::puckette;
  on_every_kernel<TypeParam>(settings, [&](auto& filter) {
    EXPECT_LE(largest_difference(filter(input, {20000}, {0}), wanted), tolerance<TypeParam>);
  });
}

TYPED_TEST(RiseAndFall, FollowsNoiseWhicheverIsQuicker) {
  const Signal input = Random(2).noise(500);
  for (const double rise : {0.0, 0.25, 2.0}) {
    for (const double fall : {0.0, 0.25, 2.0}) {
      const Signal wanted =
          reference::render(follower, rate, input, Signal(500, rise), Signal(500, fall));
      on_every_kernel<TypeParam>(follower,
                                 [&](auto& filter) {
                                   EXPECT_LE(
                                       largest_difference(filter(input, {rise}, {fall}), wanted),
                                       tolerance<TypeParam>);
                                 },
                                 {2, 7, 64, 200, {64, 2}});
    }
  }
}

// Here rounding adds up most: a full-scale offset, worn down by equal tiny steps.
TYPED_TEST(RiseAndFall, StaysFaithfulInASlowFallAfterAHit) {
  Signal input(400, -1);
  input[192] = 1;
  for (const double fall : {300.0, 5e3, 7e4, 1e6}) {
    const Signal wanted = reference::render(follower, rate, input, Signal(400), Signal(400, fall));
    on_every_kernel<TypeParam>(follower, [&](auto& filter) {
      EXPECT_LE(largest_difference(filter(input, {0}, {fall}), wanted), tolerance<TypeParam>);
    });
  }
}

}  // namespace
