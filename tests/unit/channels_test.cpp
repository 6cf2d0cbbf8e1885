// Promise 10: many channels, narrower inlets, and outputs that share memory with inputs.
#include <array>

#include "rig.h"

namespace {

using namespace rig;

SUITE_FOR_BOTH_PRECISIONS(Channels);

constexpr int blocks = 3;

struct Shape {
  std::array<int, 3> widths;  // Of the input, the cutoff and the second control.
  int frames;
  int shared_inlet;  // The one whose memory the output takes.
  bool has_constant_controls = false;
  [[nodiscard]] int channels() const { return *std::max_element(widths.begin(), widths.end()); }
};

// One signal for each channel of each inlet.
using Inlets = std::array<std::vector<Signal>, 3>;

template <class Sample>
std::vector<Signal> run_together(const Settings& settings, Path path, const Shape& shape,
                                 const Inlets& inlets) {
  AnyBank<Sample> bank(settings, rate, path);
  bank.set_channels(shape.channels());
  std::array<std::vector<Sample>, 3> memory;
  for (int inlet = 0; inlet < 3; ++inlet) {
    const int width = inlet == shape.shared_inlet ? shape.channels() : shape.widths[inlet];
    memory[inlet].resize(std::size_t(width) * shape.frames);
  }
  Sample* output = memory[shape.shared_inlet].data();
  bank.connect({{memory[0].data(), shape.widths[0]},
                output,
                {{{memory[1].data(), shape.widths[1], shape.has_constant_controls},
                  {memory[2].data(), shape.widths[2], shape.has_constant_controls}}},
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

Inlets random_inlets(Random& random, bool has_fall, const Shape& shape) {
  const std::size_t length = std::size_t{blocks} * shape.frames;
  const bool steady = random.between(0, 1) < 0.4 || shape.has_constant_controls;
  Inlets inlets;
  for (int inlet = 0; inlet < 3; ++inlet) {
    for (int channel = 0; channel < shape.widths[inlet]; ++channel) {
      const Signal values = inlet == 1 || (inlet == 2 && has_fall) ? Signal{300, 4000, 15000, 19000}
                                                                   : Signal{-1, 0.3F, 1};
      inlets[inlet].push_back(steady && inlet > 0 ? Signal(length, random.pick(values))
                                                  : random.picks(length, values));
    }
  }
  return inlets;
}

template <class Sample>
void expect_each_is_mono(const Settings& settings, const Shape& shape, Random& random) {
  const Inlets inlets = random_inlets(random, settings.has_fall, shape);
  std::vector<Signal> wanted;
  for (int channel = 0; channel < shape.channels(); ++channel) {
    const auto of = [&](int inlet) { return inlets[inlet][channel % shape.widths[inlet]]; };
    wanted.push_back(Mono<double>(settings, Path::scalar)(of(0), of(1), of(2)));
  }
  for (const Path path : paths()) {
    const std::vector<Signal> outputs = run_together<Sample>(settings, path, shape, inlets);
    for (int channel = 0; channel < shape.channels(); ++channel) {
      ASSERT_LE(largest_difference(outputs[channel], wanted[channel]),
                tolerance<Sample> * settings.stages * std::max(1.0, peak(wanted[channel])))
          << label(settings, path) << " frames " << shape.frames << " channel " << channel;
    }
  }
}

TYPED_TEST(Channels, EachIsTheMonoFilterOfItsOwnSignals) {
  Random random(1);
  const std::array widths{1, 1, 2, 3, 4, 5, 8, 16, 17, 35, 256};
  for (Settings settings : every_type()) {
    for (const int frames : {1, 1, 1, 2, 2, 3, 4, 7, 8, 16, 64, 70}) {
      settings.stages = random.pick(std::array{1, 1, 3});
      const Shape shape{{random.pick(widths), random.pick(widths), random.pick(widths)},
                        frames,
                        random.pick(std::array{0, 1, 2})};
      expect_each_is_mono<TypeParam>(settings, shape, random);
    }
  }
}

// Here one vector holds several channels' blocks, and the last may be part empty.
TYPED_TEST(Channels, NeighboursInAVectorStayApart) {
  Random random(3);
  for (const Settings& settings : every_type()) {
    for (const int frames : {1, 2, 4}) {
      for (int channels = 2; channels <= 9; ++channels) {
        const int fewer = random.pick(std::array{1, 2, channels - 1});
        expect_each_is_mono<TypeParam>(settings, {{channels, channels, channels}, frames, 0},
                                       random);
        expect_each_is_mono<TypeParam>(settings, {{channels, fewer, fewer}, frames, 1}, random);
        expect_each_is_mono<TypeParam>(settings, {{fewer, channels, fewer}, frames, 0}, random);
      }
    }
  }
}

// Under floats, two channels share a vector at longer blocks too.
TYPED_TEST(Channels, PairsStayApartUnderConstantControls) {
  Random random(4);
  for (const Settings& settings : every_type()) {
    for (const int frames : {8, 24, 64}) {
      for (const auto& widths : {std::array{2, 1, 1}, std::array{3, 1, 1}, std::array{5, 1, 1}}) {
        expect_each_is_mono<TypeParam>(settings, {widths, frames, 0, true}, random);
      }
    }
  }
}

// The bank is connected once, as in Pd, and only its settings change.
template <class Sample>
void expect_same_as_scalar(const std::vector<Settings>& designs, Blocks block, Random& random) {
  const int samples = block.channels * block.frames;
  std::array<std::vector<Sample>, 4> memory;
  memory.fill(std::vector<Sample>(samples));
  const Inlet<Sample> input{memory[0].data(), block.channels};
  const Inlet<Sample> control{memory[1].data(),
                              std::min(block.channels, random.pick(std::array{1, 3, 99}))};
  AnyBank<Sample> wide(designs[0], rate, paths().back());
  AnyBank<Sample> plain(designs[0], rate, Path::scalar);
  wide.set_channels(block.channels);
  plain.set_channels(block.channels);
  wide.connect({input, memory[2].data(), {control, input}, block.frames});
  plain.connect({input, memory[3].data(), {control, input}, block.frames});
  // Past f = 0.45 nothing bounds the rounding, which a longer block has time to add up.
  const double highest = block.frames == 1 ? 0.9 : 0.45;
  for (const Settings& settings : designs) {
    wide.configure(settings, rate);
    plain.configure(settings, rate);
    for (int n = 0; n < (block.frames == 1 ? 20 : 4); ++n) {
      for (int at = 0; at < samples; ++at) {
        memory[0][at] = random.between(-1, 1);
        memory[1][at] = n % 4 < 2 ? 0.25 : random.between(highest - 0.4, highest);
      }
      wide.run();
      plain.run();
      EXPECT_LE(largest_difference({memory[2].begin(), memory[2].end()},
                                   {memory[3].begin(), memory[3].end()}),
                tolerance<Sample> * settings.stages)
          << label(settings, wide.path()) << " channels " << block.channels << " block "
          << block.frames;
    }
  }
}

TYPED_TEST(Channels, ShortBlocksFollowChangesOfDesignWithoutBeingConnectedAnew) {
  Random random(2);
  const std::vector<Settings> all = every_design();
  for (const Settings& first : all) {
    Settings cascade = first;
    cascade.stages = 2;
    Settings other = random.pick(all);
    while (other.family != first.family) {
      other = random.pick(all);
    }
    for (const Blocks block : std::vector<Blocks>{
             1, {1, 2}, {1, 3}, {1, 4}, {1, 8}, {1, 16}, 2, 4, {2, 2}, {2, 5}, {4, 3}, {8, 2}}) {
      expect_same_as_scalar<TypeParam>({first, other, first, cascade}, block, random);
    }
  }
}

// At 0 Hz a lowpass shows its levels.
template <class Sample>
std::vector<Sample> levels(AnyBank<Sample>& bank, int channels) {
  const Sample zero = 0;
  std::vector<Sample> samples(channels, 9);
  bank.set_channels(channels);
  bank.connect(
      {{samples.data(), channels}, samples.data(), {{{&zero, 1, true}, {&zero, 1, true}}}, 1});
  bank.run();
  return samples;
}

TYPED_TEST(Channels, SetValuesWrapAndSurviveAChangeOfCount) {
  using Levels = std::vector<TypeParam>;
  AnyBank<TypeParam> bank({}, rate, paths().back());
  bank.set(Levels{1, 2, 3});
  EXPECT_EQ(levels(bank, 5), (Levels{1, 2, 3, 1, 2}));
  EXPECT_EQ(levels(bank, 2), (Levels{1, 2}));
  EXPECT_EQ(levels(bank, 4), (Levels{1, 2, 0, 0}));
}

TYPED_TEST(Channels, ThePrimeArgumentAlsoPrimesLaterChannels) {
  using Levels = std::vector<TypeParam>;
  AnyBank<TypeParam> bank({}, rate, paths().back());
  bank.start_new_channels(Start::prime());
  EXPECT_EQ(levels(bank, 2), (Levels{9, 9}));
  bank.set(1);
  EXPECT_EQ(levels(bank, 2), (Levels{1, 1}));
  EXPECT_EQ(levels(bank, 3), (Levels{1, 1, 9}));
}

}  // namespace
