#include "player.h"
#include "processors/angle_smoother.h"
#include "processors/one_euro.h"
#include "processors/smoother.h"

namespace {

using namespace rig;

SUITE_FOR_BOTH_PRECISIONS(Smoothers);

double pole_to_settle_in(double ms) { return std::pow(0.001, 1000 / (rate * ms)); }

TYPED_TEST(Smoothers, ALostReadingCountsAsTheLastGoodOne) {
  Signal input = Random(1).picks(whole_blocks, {1, -2, 0.5, NAN, INFINITY, -1e21});
  input[0] = NAN;
  Signal wanted;
  double good = 0;
  double level = 0;
  for (const double x : input) {
    good = std::abs(x) < 1e20 ? x : good;
    wanted.push_back(level = good + pole_to_settle_in(5) * (level - good));
  }
  in_every_block<TypeParam, Smoother<TypeParam>>(grammars::smoother, [&](auto& player) {
    EXPECT_LE(largest_difference(player(input, {{5}}), wanted), 2 * tolerance<TypeParam>);
  });
}

TYPED_TEST(Smoothers, OneEuroOpensWithSpeed) {
  const auto k_for = [](double hz) {
    const double s = std::sin(pi * hz / rate);
    return 2 * s / (s + std::sqrt(1 + s * s));
  };
  Random random(2);
  const Signal input = random.noise(whole_blocks);
  for (const Signal& beta : {Signal{5}, random.noise(whole_blocks, 0, 9)}) {
    Signal wanted;
    double slow = input[0];
    double level = input[0];
    for (std::size_t n = 0; n < input.size(); ++n) {
      slow += k_for(10) * (input[n] - slow);
      const double speed = 2 * pi * 10 * std::abs(input[n] - slow);
      wanted.push_back(level += k_for(2 + at(beta, n) * speed) * (input[n] - level));
    }
    in_every_block<TypeParam, OneEuro<TypeParam>>(grammars::oneeuro, [&](auto& player) {
      EXPECT_LE(largest_difference(player(input, {{2}, beta, {10}}), wanted), tolerance<TypeParam>);
    });
  }
}

TYPED_TEST(Smoothers, AnAngleTakesTheShortWayAndStaysInRange) {
  Random random(3);
  const Signal input = random.noise(whole_blocks, -900, 900);
  for (const Signal& ms : {Signal{3}, random.noise(whole_blocks, 0.01, 9)}) {
    Signal wanted{input[0]};
    for (std::size_t n = 1; n < input.size(); ++n) {
      const double owed =
          input[n - 1] - wanted.back() + std::remainder(input[n] - input[n - 1], 360);
      wanted.push_back(input[n] - pole_to_settle_in(at(ms, n)) * owed);
    }
    in_every_block<TypeParam, EachChannel<TypeParam, Angle>>(
        grammars::anglesmoother, [&](auto& player) {
          const Signal output = player(input, {ms, {360}, {-180}});
          for (std::size_t n = 0; n < output.size(); ++n) {
            ASSERT_TRUE(output[n] >= -180 && output[n] < 180);
            ASSERT_NEAR(std::remainder(output[n] - wanted[n], 360), 0, 900 * tolerance<TypeParam>);
          }
        });
  }
}

TYPED_TEST(Smoothers, AnAngleStartsWhereItIsSetAndJumpsToWhatItAwaits) {
  Signal input(whole_blocks);
  std::fill(input.begin() + 701, input.end(), 70);
  in_every_block<TypeParam, AngleSmoother<TypeParam>>(grammars::anglesmoother, [&](auto& player) {
    player.change(Start::set().then(Start::await()), {10});
    const Signal output = player(input, {{500}, {360}});
    EXPECT_NEAR(output[700], 10 * std::pow(pole_to_settle_in(500), 701), 10 * tolerance<TypeParam>);
    EXPECT_EQ(output[701], 70);
    EXPECT_EQ(output.back(), 70);
  });
}

}  // namespace
