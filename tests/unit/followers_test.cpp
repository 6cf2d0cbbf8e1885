#include "player.h"
#include "processors/integrator.h"
#include "processors/peak_follower.h"
#include "processors/rms_follower.h"

namespace {

using namespace rig;

SUITE_FOR_BOTH_PRECISIONS(Followers);
SUITE_FOR_BOTH_PRECISIONS(Integrators);

double pole_of_tau(double ms) { return std::exp(-1000 / (rate * ms)); }

TYPED_TEST(Followers, RmsIsTheRootOfTheMeanSquareFromTheLevelThatIsSet) {
  const Signal input = Random(1).noise(whole_blocks);
  Signal wanted;
  double mean = 0.25;
  for (const double x : input) {
    mean = x * x + pole_of_tau(3) * (mean - x * x);
    wanted.push_back(std::sqrt(mean));
  }
  in_every_block<TypeParam, RmsFollower<TypeParam>>(grammars::rmsfollow, [&](auto& player) {
    player.change(Start::set(), {0.5});
    EXPECT_LE(largest_difference(player(input, {{3}}), wanted), tolerance<TypeParam>);
  });
}

Signal peaks_of(const Signal& input, const Signal& attack, double release, double hold) {
  Signal output;
  double held = 0;
  double age = 0;
  double level = 0;
  for (std::size_t n = 0; n < input.size(); ++n) {
    const double size = std::abs(input[n]) < 1e20 ? std::abs(input[n]) : 0;
    if (++age >= hold * rate / 1000 || size >= held) {
      held = size;
      age = 0;
    }
    output.push_back(level = held +
                             pole_of_tau(held > level ? at(attack, n) : release) * (level - held));
  }
  return output;
}

// Silence and a moving attack send a lone channel from its own loop to the bank, and back.
TYPED_TEST(Followers, APeakIsHeldAndThenFollowedWithAnAttackAndARelease) {
  Random random(2);
  Signal input = random.noise(2 * whole_blocks);
  std::fill_n(input.begin() + 700, 400, 0);
  input[333] = NAN;
  Signal moves_once(input.size(), 0.5);
  std::fill_n(moves_once.begin() + 1700, 5, 0.125);
  for (const Signal& attack : {Signal{0}, Signal{0.5}, Signal{30}, moves_once}) {
    for (const double hold : {0.0, 0.015625, 0.25, 3.0}) {
      const Signal wanted = peaks_of(input, attack, 8, hold);
      in_every_block<TypeParam, PeakFollower<TypeParam>>(grammars::peakfollow, [&](auto& player) {
        EXPECT_LE(largest_difference(player(input, {attack, {8}, {hold}}), wanted),
                  tolerance<TypeParam>)
            << hold;
      });
    }
  }
}

TYPED_TEST(Integrators, ItFollowsItsEquationUnderAnyBoundsAndLeak) {
  Random random(3);
  const Signal input = random.noise(whole_blocks, -9000, 9000);
  for (const std::vector<Signal>& controls : std::vector<std::vector<Signal>>{
           {{-1e20}, {1e20}, {0}},
           {{-0.25}, {0.5}, {30}},
           {{0.5}, {-0.5}, {0}},
           {random.noise(whole_blocks, -1, 0.25), random.noise(whole_blocks, -0.25, 1),
            random.picks(whole_blocks, {0, 5, 3000, 1e6})}}) {
    Signal wanted;
    double y = 0;
    for (std::size_t n = 0; n < input.size(); ++n) {
      y = std::exp(-2 * pi * at(controls[2], n) / rate) * y + input[n] / rate;
      wanted.push_back(y = std::min(std::max(y, at(controls[0], n)), at(controls[1], n)));
    }
    in_every_block<TypeParam, Integrator<TypeParam>>(grammars::integrator, [&](auto& player) {
      EXPECT_LE(largest_difference(player(input, controls), wanted),
                peak(wanted) * tolerance<TypeParam>);
    });
  }
}

TYPED_TEST(Integrators, ATinyChangeStillMovesItAndALeakEndsOnZero) {
  in_every_block<TypeParam, Integrator<TypeParam>>(grammars::integrator, [&](auto& player) {
    player.change(Start::set(), {0.5});
    EXPECT_NEAR(player(Signal(whole_blocks, 1e-4), {{-1}, {1}}).back(),
                0.5 + 1e-4 * whole_blocks / rate, 3e-8);
    EXPECT_EQ(player(Signal(whole_blocks), {{-1}, {1}, {500}}).back(), 0);
  });
}

}  // namespace
