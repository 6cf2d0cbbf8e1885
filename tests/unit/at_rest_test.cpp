// The shortcut at rest is taken, and gives the same samples as the long way.
#include <array>

#include "engine/tuning.h"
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
      const Blocks block = random.pick(std::array<Blocks, 5>{64, 64, 7, Blocks{16, 3}, {64, 5}});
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

// The long way ends by anchoring the state anew, and the shortcut writes no state. So a mark that
// equals what it replaces, a delta of -0, is left only by the shortcut.
template <class Sample>
bool takes_shortcut(const Settings& settings, Path path, Blocks block, Sample last_input) {
  const Design& design = design_for(settings);
  const KernelSet<Sample> kernels = kernels_of_any_family<Sample>(settings, path);
  const auto cutoff = static_cast<Sample>(cutoff_for(settings, 9000, 0.125));
  std::vector<Sample> input(block.frames);
  std::vector<Sample> output(std::size_t(block.frames) * block.channels);
  Context<Sample> context;
  ChannelMemory memory;
  EXPECT_TRUE(memory.resize(block.channels, context.floats, context.doubles));
  context.signals = {
      {input.data()}, output.data(), {{{&cutoff, 1, true}, {&cutoff, 1, true}}}, block.frames};
  context.stages = settings.stages;
  context.channels = block.channels;
  context.passes = kernels.passes;
  context.double_tuning = make_tuning(settings, rate, design.correction);
  context.float_tuning = in_single_precision(context.double_tuning);
  const Plan<Sample> plan(kernels, context.signals, block.channels);
  const auto keeps_mark = [&](auto column) {
    for (int round = 0; round < 4; ++round) {  // For any rule to catch up.
      plan.run(context);
    }
    // A section with no level has only its last input to mark.
    auto* mark = column.stage(0)[settings.family == Family::onezero ? 2 : 1];
    *mark = -0.0F;
    input.back() = last_input;
    plan.run(context);
    return *mark == 0 && std::signbit(*mark);
  };
  if (design.section->needs_double) {
    return keeps_mark(context.template column<double>(0));
  }
  return keeps_mark(context.template column<Sample>(0));
}

TYPED_TEST(AtRest, EveryDesignTakesTheShortcutUntilItsInputMoves) {
  for (const int stages : {1, 3}) {
    for (const Settings& settings : every_design(stages)) {
      for (const Path path : paths()) {
        for (const Blocks block : {Blocks(64), Blocks(24), Blocks(16, 3), Blocks(64, 5)}) {
          SCOPED_TRACE(label(settings, path) + " block " + std::to_string(block.frames));
          EXPECT_TRUE(takes_shortcut<TypeParam>(settings, path, block, 0));
          EXPECT_FALSE(takes_shortcut<TypeParam>(settings, path, block, 1));
        }
      }
    }
  }
}

}  // namespace
