// The crossover and the damping.
#include "player.h"
#include "processors/crossover.h"
#include "processors/damping.h"
#include "reference.h"

namespace {

using namespace rig;

SUITE_FOR_BOTH_PRECISIONS(Bands);

TYPED_TEST(Bands, TheCrossoverGivesTheLowpassAndWhatThatLeaves) {
  Random random(1);
  const Signal input = random.noise(whole_blocks);
  const Signal hz = random.noise(whole_blocks, 20, 9000);
  for (const auto& [outlet, type] : {std::pair{0, Type::lowpass}, {1, Type::highpass}}) {
    const Signal wanted = reference::render({Family::polezero, type}, rate, input, hz, hz);
    in_every_block<TypeParam, Crossover<TypeParam>>(
        grammars::crossover1, [&, band = outlet](auto& player) {
          EXPECT_LE(largest_difference(player(input, {hz}, band), wanted), tolerance<TypeParam>);
        });
  }
}

// A line of 50 ms loses 1.5 dB of bass in 2 s, and 6 dB of treble in half a second.
TYPED_TEST(Bands, TheDampingIsAShelfAndArrivesAtNewSettings) {
  const Signal input = Random(2).noise(whole_blocks);
  Signal wanted = reference::render({Family::polezero, Type::highshelf}, rate, input,
                                    Signal(whole_blocks, 1500), Signal(whole_blocks, -4.5));
  for (double& y : wanted) {
    y *= std::pow(10, -1.5 / 20);
  }
  in_every_block<TypeParam, Damping<TypeParam>>(grammars::damping, [&](auto& player) {
    player(input, {{80}, {600}, {0}, {700}});
    player(Signal(whole_blocks), {{50}, {2000}, {500}, {1500}});
    EXPECT_LE(largest_difference(player(input, {{50}, {2000}, {500}, {1500}}), wanted),
              tolerance<TypeParam>);
  });
}

TYPED_TEST(Bands, MovingDampingIsPassiveAndAlikeAtEveryBlock) {
  Random random(3);
  const Signal input = random.noise(whole_blocks, -0.25, 1);
  const std::vector<Signal> controls{{10},
                                     random.picks(whole_blocks, {20, 1e9, 1e9}),
                                     random.picks(whole_blocks, {20, 1e9, 1e9}),
                                     random.picks(whole_blocks, {0, 300, 22000, NAN})};
  const Signal alone = Player<TypeParam, Damping<TypeParam>>(grammars::damping, 1)(input, controls);
  in_every_block<TypeParam, Damping<TypeParam>>(grammars::damping, [&](auto& player) {
    const Signal output = player(input, controls);
    EXPECT_LE(largest_difference(output, alone), 2 * tolerance<TypeParam>);
    double in = 0;
    double out = 0;
    for (std::size_t n = 0; n < input.size(); ++n) {
      ASSERT_LE(out += output[n] * output[n], (in += input[n] * input[n]) * (1 + 1e-5));
    }
  });
}

}  // namespace
