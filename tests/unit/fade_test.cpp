#include "player.h"
#include "processors/fading_bank.h"

namespace {

using namespace rig;

SUITE_FOR_BOTH_PRECISIONS(Fades);

template <class Sample>
using PoleZero = FadingBank<Sample, Family::polezero>;

constexpr int length = 441;

double largest_step(const Signal& signal) {
  return largest_difference({signal.begin(), signal.end() - 1}, {signal.begin() + 1, signal.end()});
}

// The old filter runs on at its last cutoff and gain, and the new one is a plain bank's.
template <class Sample, Family family>
void expect_fade(const Settings& from, const Settings& to, bool fades) {
  Random random(1);
  const Signal before = random.noise(whole_blocks);
  const Signal after = random.noise(whole_blocks);
  const Signal cutoff = random.noise(whole_blocks, 12000, 15000);
  const Signal second = second_for(from, cutoff, -6);
  Mono<Sample> old(from, Path::scalar);
  Mono<Sample> changed(from, Path::scalar);
  old(before, cutoff, second);
  changed(before, cutoff, second);
  changed.configure(to, rate);
  const Signal faded = old(after, {cutoff.back()}, {second.back()});
  Signal wanted = changed(after, {13000}, {6});
  for (int n = 0; n < length && fades; ++n) {
    const double a = (n + 1.0) / length;
    wanted[n] = (1 - a) * faded[n] + a * wanted[n];
  }
  pd::Grammar grammar = *filter_grammars.at(static_cast<int>(family));
  grammar.settings = from;
  SCOPED_TRACE(label(from, Path::scalar) + " to " + label(to, Path::scalar));
  in_every_block<Sample, FadingBank<Sample, family>>(grammar, [&](auto& player) {
    player(before, {cutoff, second});
    player.settings = to;
    player.change({}, {}, true);
    EXPECT_LE(largest_difference(player(after, {{13000}, {6}}), wanted),
              tolerance<Sample> * (from.stages + to.stages) * std::max(peak(wanted), 1.0));
  });
}

TYPED_TEST(Fades, ANewTypeStagesOrGainIsMixedInOverTenMilliseconds) {
  constexpr Family polezero = Family::polezero;
  expect_fade<TypeParam, polezero>({polezero}, {polezero, Type::highpass}, true);
  expect_fade<TypeParam, polezero>({polezero, Type::lowshelf}, {polezero, Type::lowshelf}, true);
  expect_fade<TypeParam, polezero>({polezero, Type::lossless}, {polezero, Type::tilt}, true);
  expect_fade<TypeParam, Family::onepole>(
      {Family::onepole, Type::lowpass, Method::exact, Unit::hz, 4}, {}, true);
  expect_fade<TypeParam, Family::onepole>(
      {Family::onepole, Type::lowpass, Method::exact, Unit::hz, 1, true},
      {Family::onepole, Type::complement, Method::exact, Unit::hz, 1, true}, true);
  expect_fade<TypeParam, Family::onezero>({Family::onezero}, {Family::onezero, Type::highpass},
                                          true);
  expect_fade<TypeParam, Family::dcblock>(
      {Family::dcblock, Type::highpass, Method::exact},
      {Family::dcblock, Type::highpass, Method::passive, Unit::hz, 2}, true);
}

TYPED_TEST(Fades, AMethodAnUnusedGainAndAChangeBetweenPassiveDesignsActAtOnce) {
  constexpr Family polezero = Family::polezero;
  expect_fade<TypeParam, polezero>({polezero}, {polezero}, false);
  expect_fade<TypeParam, polezero>({polezero}, {polezero, Type::lowpass, Method::passive}, false);
  expect_fade<TypeParam, polezero>({polezero, Type::lossless},
                                   {polezero, Type::tilt, Method::passive}, false);
}

TYPED_TEST(Fades, AChangeBeforeTheFirstBlockOrWithAStartActsAtOnce) {
  const Signal input = Random(2).noise(whole_blocks);
  const Settings highpass{Family::polezero, Type::highpass};
  const Signal wanted = Mono<TypeParam>(highpass, Path::scalar)(input, {300});
  for (const bool has_run : {false, true}) {
    in_every_block<TypeParam, PoleZero<TypeParam>>(grammars::polezero, [&](auto& player) {
      player(has_run ? input : Signal{}, {{300}});
      player.settings = highpass;
      player.change();
      player.change(has_run ? Start::set() : Start{}, {0});
      EXPECT_LE(largest_difference(player(input, {{300}}), wanted), 2 * tolerance<TypeParam>);
    });
  }
}

// On a constant the lowpass gives 1 and the highpass 0, so the output is the fade itself.
TYPED_TEST(Fades, HoweverQuicklyChangesComeThereIsNoStepAndTheLastIsHeardWithinTwoFades) {
  for (const int frames : {1, 16, 64, 448, 1024}) {
    Random random(3);
    for (int trial = 0; trial < 20; ++trial) {
      Player<TypeParam, PoleZero<TypeParam>> player(grammars::polezero, {frames, 1 + trial % 2});
      player.change(Start::prime());
      Signal output;
      const auto play = [&](int blocks) {
        const Signal more = player(Signal(std::size_t(frames) * blocks, 1), {{300}});
        output.insert(output.end(), more.begin(), more.end());
      };
      for (int message = 0; message < 30; ++message) {
        play(message == 0 ? 1 : random.pick(std::array{0, 1, 1, 2, 5, 40}));
        player.settings.type = random.pick(std::array{Type::lowpass, Type::highpass});
        player.change();
      }
      const std::size_t last = output.size();
      play(2 * length / frames + 1);
      EXPECT_LE(largest_step(output), 1.0 / length + tolerance<TypeParam>);
      EXPECT_EQ(output[last + length + length - 1], player.settings.type == Type::lowpass ? 1 : 0);
    }
  }
}

}  // namespace
