// Promise 10: many channels, narrower inlets, and outputs that share memory with inputs.
#include <array>

#include "rig.h"

namespace {

using namespace rig;

SUITE_FOR_BOTH_PRECISIONS(Channels);

constexpr int blocks = 3;

struct Shape {
  std::array<int, 3> widths;  // Of the input, the cutoff and the gain.
  int frames;
  int shared_inlet;  // The one whose memory the output takes.
  [[nodiscard]] int channels() const { return *std::max_element(widths.begin(), widths.end()); }
};

// One signal for each channel of each inlet.
using Inlets = std::array<std::vector<Signal>, 3>;

template <class Sample>
std::vector<Signal> run_together(const Settings& settings, Path path, const Shape& shape,
                                 const Inlets& inlets) {
  Bank<Sample> bank(settings, rate, path);
  bank.set_channels(shape.channels());
  std::array<std::vector<Sample>, 3> memory;
  for (int inlet = 0; inlet < 3; ++inlet) {
    const int width = inlet == shape.shared_inlet ? shape.channels() : shape.widths[inlet];
    memory[inlet].resize(std::size_t(width) * shape.frames);
  }
  Sample* output = memory[shape.shared_inlet].data();
  bank.connect({{memory[0].data(), shape.widths[0]},
                {memory[1].data(), shape.widths[1]},
                {memory[2].data(), shape.widths[2]},
                output,
                shape.frames});
  std::vector<Signal> outputs(shape.channels());
  for (int block = 0; block < blocks; ++block) {
    for (int inlet = 0; inlet < 3; ++inlet) {
      auto to = memory[inlet].begin();
      for (const Signal& signal : inlets[inlet]) {
        to = std::copy_n(signal.begin() + std::ptrdiff_t{block} * shape.frames, shape.frames, to);
      }
    }
    bank.run();
    for (int n = 0; n < shape.channels() * shape.frames; ++n) {
      outputs[n / shape.frames].push_back(output[n]);
    }
  }
  return outputs;
}

Inlets random_inlets(Random& random, const Shape& shape) {
  const std::size_t length = std::size_t{blocks} * shape.frames;
  const bool steady = random.between(0, 1) < 0.4;
  Inlets inlets;
  for (int inlet = 0; inlet < 3; ++inlet) {
    for (int channel = 0; channel < shape.widths[inlet]; ++channel) {
      const Signal values = inlet == 1 ? Signal{300, 4000, 15000, 19000} : Signal{-1, 0.3F, 1};
      inlets[inlet].push_back(steady && inlet > 0 ? Signal(length, random.pick(values))
                                                  : random.picks(length, values));
    }
  }
  return inlets;
}

TYPED_TEST(Channels, EachIsTheMonoFilterOfItsOwnSignals) {
  Random random(1);
  const std::array widths{1, 1, 2, 3, 4, 5, 8, 16, 17, 35, 256};
  for (Settings settings : every_type()) {
    for (const int frames : {1, 1, 1, 2, 2, 3, 4, 7, 8, 64, 70}) {
      settings.stages = random.pick(std::array{1, 1, 3});
      Shape shape{{random.pick(widths), random.pick(widths), random.pick(widths)},
                  frames,
                  random.pick(std::array{0, 1, 2})};
      const Inlets inlets = random_inlets(random, shape);
      std::vector<Signal> wanted;
      for (int channel = 0; channel < shape.channels(); ++channel) {
        const auto of = [&](int inlet) { return inlets[inlet][channel % shape.widths[inlet]]; };
        wanted.push_back(Mono<double>(settings, Path::scalar)(of(0), of(1), of(2)));
      }
      for (const Path path : paths()) {
        const std::vector<Signal> outputs = run_together<TypeParam>(settings, path, shape, inlets);
        for (int channel = 0; channel < shape.channels(); ++channel) {
          ASSERT_LE(largest_difference(outputs[channel], wanted[channel]),
                    tolerance<TypeParam> * settings.stages * std::max(1.0, peak(wanted[channel])))
              << label(settings, path) << " frames " << frames << " channel " << channel;
        }
      }
    }
  }
}

TYPED_TEST(Channels, ALinkRunsAsItsBankDoesThroughChangesOfDesign) {
  Random random(2);
  const std::vector<Settings> designs = every_design();
  for (const Settings& first : designs) {
    std::array<TypeParam, 5> in_and_out{};
    auto& [input, cutoff, gain, linked_output, output] = in_and_out;
    Bank<TypeParam> linked(first, rate, paths().back());
    Bank<TypeParam> plain(first, rate, paths().back());
    linked.connect({{&input}, {&cutoff}, {&gain}, &linked_output, 1});
    plain.connect({{&input}, {&cutoff}, {&gain}, &output, 1});
    const std::array chain{linked.link()};
    for (const Settings& settings : {first, random.pick(designs), first}) {
      linked.configure(settings, rate);
      plain.configure(settings, rate);
      for (int n = 0; n < 20; ++n) {
        input = random.between(-1, 1);
        cutoff = random.pick(Signal{0.25, 0.25, 3000});
        gain = random.between(-6, 6);
        ASSERT_EQ(chain[0].run(chain.data()), chain.data() + 1);
        plain.run();
        ASSERT_NEAR(linked_output, output, tolerance<TypeParam>) << label(settings, plain.path());
      }
    }
  }
}

// At 0 Hz a lowpass shows its levels.
template <class Sample>
std::vector<Sample> levels(Bank<Sample>& bank, int channels) {
  const Sample zero = 0;
  std::vector<Sample> samples(channels, 9);
  bank.set_channels(channels);
  bank.connect({{samples.data(), channels}, {&zero, 1, true}, {&zero, 1, true}, samples.data(), 1});
  bank.run();
  return samples;
}

TYPED_TEST(Channels, SetValuesWrapAndSurviveAChangeOfCount) {
  using Levels = std::vector<TypeParam>;
  Bank<TypeParam> bank({}, rate, paths().back());
  bank.set(Levels{1, 2, 3});
  EXPECT_EQ(levels(bank, 5), (Levels{1, 2, 3, 1, 2}));
  EXPECT_EQ(levels(bank, 2), (Levels{1, 2}));
  EXPECT_EQ(levels(bank, 4), (Levels{1, 2, 0, 0}));
}

TYPED_TEST(Channels, ThePrimeArgumentAlsoPrimesLaterChannels) {
  using Levels = std::vector<TypeParam>;
  Bank<TypeParam> bank({}, rate, paths().back());
  bank.always_prime();
  EXPECT_EQ(levels(bank, 2), (Levels{9, 9}));
  bank.set(1);
  EXPECT_EQ(levels(bank, 2), (Levels{1, 1}));
  EXPECT_EQ(levels(bank, 3), (Levels{1, 1, 9}));
}

}  // namespace
