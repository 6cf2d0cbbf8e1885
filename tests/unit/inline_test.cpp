// <firstorder/inline.h>, against the equations and the promises.
#include "firstorder/inline.h"

#include <utility>

#include "kernels/look_up.h"
#include "reference.h"
#include "rig.h"

namespace {

using namespace rig;

SUITE_FOR_BOTH_PRECISIONS(Inline);

struct Inputs {
  Signal x;
  Signal cutoff;
  Signal gain;
  std::size_t halves_rate_at = 0;  // Never, if 0.
};

template <class Sample, Family family, Type type, Method method, Unit unit>
Signal run_inline(const Inputs& in, Start start) {
  using Value = InlineFilter<Sample, family, type, method, unit>;
  static_assert(std::is_trivially_copyable_v<Value>);
  Value filter{rate};
  if (start.from == Start::From::value) {
    filter.set(0.75);
  } else if (start.from == Start::From::input) {
    filter.prime();
  }
  if (start.awaits) {
    filter.await();
  }
  Signal output(in.x.size());
  for (std::size_t n = 0; n < in.x.size(); ++n) {
    if (n < in.cutoff.size()) {
      if constexpr (has_gain(type)) {
        filter.set_cutoff(in.cutoff[n], in.gain[n]);
      } else {
        filter.set_cutoff(in.cutoff[n]);
      }
    }
    if (n > 0 && n == in.halves_rate_at) {
      filter.set_sample_rate(rate / 2);
    }
    output[n] = filter.process(in.x[n]);
  }
  return output;
}

struct Runner {
  Settings settings;
  Signal (*run)(const Inputs&, Start);
};

template <class Sample, Family family, std::size_t Index>
void add_runner(std::vector<Runner>& runners) {
  constexpr Settings settings = every_design_of<family>[Index];
  constexpr bool is_repeat = settings.method != Method::exact &&
                             settings.method != Method::passive && settings.unit != Unit::hz &&
                             family == Family::onepole;
  if constexpr (!settings.has_fall && !is_repeat) {
    runners.push_back(
        {settings, run_inline<Sample, family, settings.type, settings.method, settings.unit>});
  }
}

template <class Sample, Family family, std::size_t... Index>
void add_runners(std::vector<Runner>& runners, std::index_sequence<Index...> /*each_design*/) {
  (add_runner<Sample, family, Index>(runners), ...);
}

template <class Sample, Family... Each>
std::vector<Runner> runners_of() {
  std::vector<Runner> all;
  (add_runners<Sample, Each>(all, std::make_index_sequence<every_design_of<Each>.size()>{}), ...);
  return all;
}

template <class Sample>
std::vector<Runner> every_runner() {
  return runners_of<Sample, Family::onepole, Family::onezero, Family::polezero, Family::dcblock>();
}

Inputs modulated(Random& random, const Settings& settings) {
  Inputs in{random.noise(600), random.noise(400, 0.002, 0.2), random.noise(400, -30, 30)};
  for (double& value : in.cutoff) {
    // On either side of a quarter of the rate, where poles change sign and zeros run out.
    const double f = random.between(0, 1) < 0.3 ? 0.452 - 0.9 * value : value;
    value = static_cast<float>(cutoff_for(settings, f * rate, f));
  }
  return in;
}

Signal held_to_the_end(Signal control, std::size_t length) {
  control.resize(length, control.back());
  return control;
}

TYPED_TEST(Inline, EveryDesignFollowsTheEquationsModulatedAndFixed) {
  Random random(1);
  for (const auto& [settings, run] : every_runner<TypeParam>()) {
    const Inputs in = modulated(random, settings);
    const Signal wanted = reference::render(settings, rate, in.x, held_to_the_end(in.cutoff, 600),
                                            held_to_the_end(in.gain, 600));
    EXPECT_LE(largest_difference(run(in, {}), wanted),
              tolerance_for<TypeParam>(settings) * std::max(1.0, peak(wanted)))
        << label(settings, Path::scalar);
  }
}

TYPED_TEST(Inline, SetPrimeAndAwaitDoAsInABank) {
  Random random(2);
  for (const auto& [settings, run] : every_runner<TypeParam>()) {
    for (const Start start :
         {Start::set(), Start::prime(), Start::await(), Start::set().then(Start::await())}) {
      Inputs in = modulated(random, settings);
      in.x.resize(400);
      std::fill_n(in.x.begin(), start.awaits ? 9 : 0, 0);
      Mono<double> bank(settings, Path::scalar);
      bank.set(start.from == Start::From::value ? 0.75 : 0);
      bank.start(start);
      const Signal wanted = bank(in.x, in.cutoff, in.gain);
      EXPECT_LE(largest_difference(run(in, start), wanted),
                tolerance_for<TypeParam>(settings) * std::max(1.0, peak(wanted)))
          << label(settings, Path::scalar);
    }
  }
}

TYPED_TEST(Inline, ANewRateKeepsTheControlsAndTheStateAsInABank) {
  Random random(4);
  for (const auto& [settings, run] : every_runner<TypeParam>()) {
    const Signal cutoff{cutoff_for(settings, 700, 0.125)};
    const Signal input = random.noise(200);
    Mono<double> bank(settings, Path::scalar);
    bank({input.begin(), input.begin() + 100}, cutoff, {-6});
    bank.configure(settings, rate / 2);
    const Signal wanted = bank({input.begin() + 100, input.end()}, cutoff, {-6});
    const Signal output = run({input, cutoff, {-6}, 100}, {});
    EXPECT_LE(largest_difference({output.begin() + 100, output.end()}, wanted),
              tolerance_for<TypeParam>(settings) * std::max(1.0, peak(wanted)))
        << label(settings, Path::scalar);
  }
}

TYPED_TEST(Inline, NothingLatchesAndEveryTailEndsOnZero) {
  Random random(3);
  const Signal bad{std::nan(""), HUGE_VAL, -HUGE_VAL, 3e38, -1, 0, 9e19, 1e-40};
  for (const auto& [settings, run] : every_runner<TypeParam>()) {
    Inputs in{random.picks(200, bad), random.picks(200, bad), random.picks(200, bad)};
    in.x.resize(2000);
    in.cutoff.push_back(is_time(settings.unit) ? 0.01 : cutoff_for(settings, 11000, 0.25));
    in.gain.push_back(0);
    const Signal output = run(in, {});
    EXPECT_LT(peak(output), 1e38) << label(settings, Path::scalar);
    EXPECT_EQ(output.back(), 0) << label(settings, Path::scalar);
  }
}

TYPED_TEST(Inline, ALowpassLandsEvenAtATenthOfAHertz) {
  OnePole<TypeParam> lowpass{rate};
  lowpass.set(std::is_same_v<TypeParam, float> ? TypeParam(439.99) : TypeParam(440 - 1e-11));
  TypeParam last = 0;
  for (int n = 0; n < 1 << 19; ++n) {
    last = lowpass.process(440, TypeParam(0.1));
  }
  EXPECT_EQ(last, 440);
}

TYPED_TEST(Inline, EachStartsAsItsObjectDoesAndACopyCarriesOn) {
  const auto expect_as = [](auto filter, Family family, double hz) {
    const Signal wanted = reference::render({family}, rate, {1, 0}, {hz, hz}, {0, 0});
    EXPECT_NEAR(filter.process(1), wanted[0], tolerance<TypeParam>);
    auto copy = filter;
    filter.clear();
    EXPECT_EQ(filter.process(0), 0);
    EXPECT_NEAR(copy.process(0), wanted[1], tolerance<TypeParam>);
  };
  expect_as(OnePole<TypeParam>{rate}, Family::onepole, 1000);
  expect_as(std::vector<OnePole<TypeParam>>(2).back(), Family::onepole, 1000);
  expect_as(OneZero<TypeParam>{}, Family::onezero, 1000);
  expect_as(PoleZero<TypeParam>{}, Family::polezero, 1000);
  expect_as(DcBlock<TypeParam>{}, Family::dcblock, 5);
}

TYPED_TEST(Inline, AShelfKeepsItsGainUnderANewCutoff) {
  PoleZero<TypeParam, Type::lowshelf> shelf{rate};
  shelf.process(0, 300, -20);
  shelf.set(1);
  EXPECT_NEAR(shelf.process(1, 500), 0.1, tolerance<TypeParam>);
}

}  // namespace
