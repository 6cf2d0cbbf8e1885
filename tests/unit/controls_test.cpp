// The unit `settle`, and `await`.
#include <array>

#include "reference.h"
#include "rig.h"

namespace {

using namespace rig;

SUITE_FOR_BOTH_PRECISIONS(Controls);

TYPED_TEST(Controls, AnyCascadeSettlesInItsTime) {
  for (int stages = 1; stages <= max_stages; ++stages) {
    on_every_kernel<TypeParam>(
        {Family::onepole, Type::lowpass, Method::exact, Unit::settle, stages},
        [&](auto& filter) {
          const Signal output = filter(Signal(4410, 1), {100});
          EXPECT_GE(output.back(), 0.999 - 2e-7);
          EXPECT_LT(output[4390], 0.999);
        },
        {1, 64});
  }
}

// The output from an input that had always been `input[0]`.
Signal primed(const Settings& settings, const Signal& input, double cutoff, double second) {
  Signal whole(600, input[0]);
  whole.insert(whole.end(), input.begin(), input.end());
  const Signal output = reference::render(settings, rate, whole, Signal(whole.size(), cutoff),
                                          Signal(whole.size(), second));
  return {output.begin() + 600, output.end()};
}

bool takes_running_mean(const Settings& settings) {
  return settings.method == Method::passive && blocks_dc(settings) && !is_blend(settings);
}

TYPED_TEST(Controls, AwaitPrimesAtTheFirstSampleThatCounts) {
  Random random(1);
  for (const Settings& settings : every_design(2)) {
    if (takes_running_mean(settings)) {
      continue;
    }
    const double cutoff = cutoff_for(settings, 3000, 0.125);
    const Signal second = second_for(settings, {cutoff}, 6);
    const Signal sound = random.noise(80);
    const Signal wanted = primed(settings, sound, cutoff, second[0]);
    on_every_kernel<TypeParam>(settings, [&](auto& filter) {
      const auto silence = static_cast<int>(random.between(0, 140));
      Signal input = random.picks(silence, {0, 0, -0.0, std::nan(""), 3e30});
      input.insert(input.end(), sound.begin(), sound.end());
      filter.await();
      const Signal output = filter(input, {cutoff}, second);
      EXPECT_EQ(Signal(output.begin(), output.begin() + silence), Signal(silence));
      EXPECT_LE(largest_difference({output.begin() + silence, output.end()}, wanted),
                tolerance_for<TypeParam>(settings) * std::max(1.0, peak(wanted)));
    });
  }
}

TYPED_TEST(Controls, AnAwaitingPassiveBlockerStartsAsARunningMean) {
  Signal input = Random(2).noise(900, 0.1, 1);
  input.insert(input.begin(), 37, 0);
  for (const Settings& settings : every_type()) {
    if (!takes_running_mean(settings)) {
      continue;
    }
    // A pole of 0 has k = 1, and the equations limit k from there.
    Settings in_tau = settings;
    in_tau.unit = Unit::tau;
    Signal times(input.size(), 10);
    std::fill_n(times.begin(), 38, 0);
    const Signal wanted = reference::render(in_tau, rate, input, times, Signal(input.size()));
    on_every_kernel<TypeParam>(in_tau, [&](auto& filter) {
      filter.await();
      EXPECT_LE(largest_difference(filter(input, {10}), wanted), tolerance<TypeParam>);
    });
  }
}

// At 0 Hz a lowpass shows its level.
TYPED_TEST(Controls, SetAndPrimeEndTheWaitAndOtherMessagesDoNot) {
  on_every_kernel<TypeParam>({}, [&](auto& filter) {
    filter.await();
    filter({0, 0}, {0});
    filter.set(2);
    EXPECT_EQ(filter({0, 7}, {0}), (Signal{2, 2}));
    filter.await();
    filter.prime();
    EXPECT_EQ(filter({0, 7}, {0}), (Signal{0, 0}));
    filter.set(3);
    filter.await();
    EXPECT_EQ(filter({0, 0}, {0}), (Signal{3, 3}));
    filter.configure({Family::onepole, Type::lowpass, Method::exact, Unit::coef}, rate);
    EXPECT_EQ(filter({0, 7, 0, 5}, {1}), (Signal{3, 7, 7, 7}));
  });
}

// A block of ramps that start at a time of their own in each channel, and their first values held.
template <class Sample>
auto staggered_ramps(int channels, int frames, int time) {
  std::vector<Sample> ramps;
  std::vector<Sample> held;
  for (int at = 0; at < channels * frames; ++at) {
    const int arrival = 5 + 27 * (at / frames);
    const int now = time + at % frames;
    ramps.push_back(now < arrival ? 0 : now);
    held.push_back(now < arrival ? 0 : arrival);
  }
  return std::pair{ramps, held};
}

TYPED_TEST(Controls, EachChannelAwaitsItsOwnSampleAndSoDoesALaterOne) {
  const TypeParam zero = 0;
  for (const Path path : paths()) {
    for (const int frames : {1, 2, 4, 16, 70}) {
      AnyBank<TypeParam> bank({}, rate, path);
      bank.start_new_channels(Start::await());
      for (int time = 0; time < 280; time += frames) {
        const int channels = time < 70 ? 3 : 11;
        // In place, and connected as Pd does it after each edit.
        auto [samples, wanted] = staggered_ramps<TypeParam>(channels, frames, time);
        if (channels != bank.channel_count()) {
          bank.set_channels(channels);
        }
        bank.connect({{samples.data(), channels},
                      samples.data(),
                      {{{&zero, 1, true}, {&zero, 1, true}}},
                      frames});
        bank.run();
        ASSERT_EQ(samples, wanted) << "block " << frames << " at " << time;
      }
    }
  }
}

}  // namespace
