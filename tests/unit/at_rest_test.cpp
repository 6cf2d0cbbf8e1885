// The shortcut at rest gives the same samples as the long way.
#include <array>

#include "rig.h"

namespace {

using namespace rig;

SUITE_FOR_BOTH_PRECISIONS(AtRest);

// A bank that has just been configured computes its block in full.
TYPED_TEST(AtRest, AStillFilterGivesWhatARestartedOneDoes) {
  Random random(1);
  for (Settings settings : every_design()) {
    settings.stages = random.pick(std::array{1, 3});
    const Signal cutoff{cutoff_for(settings, 9000, 0.125)};
    for (const Path path : paths()) {
      const Block block = random.pick(std::array<Block, 5>{64, 64, 7, Block{16, 3}, {64, 5}});
      Mono<TypeParam> still(settings, path, block);
      Mono<TypeParam> restarted(settings, path, block);
      const Signal second = second_for(settings, cutoff, -6);
      // Silence, a constant that is primed, one odd sample in it, and the way back to rest.
      for (int round = 0; round < 16; ++round) {
        Signal input(block.frames, round < 2 ? 0 : 0.7F);
        input[static_cast<int>(random.between(0, block.frames - 0.5))] += round == 5 ? 1 : 0;
        if (round == 2) {
          still.prime();
          restarted.prime();
        }
        restarted.configure(settings, rate);
        const Signal wanted = restarted(input, cutoff, second);
        // A compiler may round the long ways differently under still and moving controls.
        const bool is_settled = round < 5 && (round < 2 || !is_blend(settings));
        ASSERT_LE(largest_difference(still(input, cutoff, second), wanted),
                  is_settled ? 0 : tolerance<TypeParam>)
            << label(settings, path) << " round " << round;
      }
    }
  }
}

}  // namespace
