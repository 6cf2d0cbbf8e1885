// What the tests share: every design, every path, seeded signals, and a way to run a bank.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <random>
#include <string>
#include <type_traits>
#include <vector>

#include "engine/bank.h"
#include "pd/words.h"

namespace rig {

using namespace firstorder;
using Signal = std::vector<double>;
using Samples = testing::Types<float, double>;

inline constexpr double rate = 44100;
inline constexpr double half_power_db = -3.010299956639812;

// The Faithful promise, for one stage.
template <class Sample>
inline constexpr double tolerance = std::is_same_v<Sample, float> ? 2e-6 : 1e-11;

std::vector<Path> paths();
// Every type, method and unit that makes a difference.
std::vector<Settings> every_design(int stages = 1);
// Those among them in Hz.
std::vector<Settings> every_type(int stages = 1);
std::string label(const Settings& settings, Path path);

inline bool blocks_dc(const Settings& settings) {
  return settings.type == Type::complement ||
         (settings.type == Type::highpass && settings.family >= Family::polezero);
}

// The same numbers with every standard library, and each one a float.
class Random {
 public:
  explicit Random(std::uint32_t seed) : engine_(seed) {}
  double between(double low, double high) {
    return static_cast<float>(low + (high - low) * (static_cast<double>(engine_()) / 0x1p32));
  }
  template <class Items>
  auto pick(const Items& items) {
    return items[engine_() % std::size(items)];
  }
  Signal noise(std::size_t length, double low = -1, double high = 1) {
    Signal signal(length);
    std::generate(signal.begin(), signal.end(), [&] { return between(low, high); });
    return signal;
  }
  Signal picks(std::size_t length, const Signal& values) {
    Signal signal(length);
    std::generate(signal.begin(), signal.end(), [&] { return pick(values); });
    return signal;
  }

 private:
  std::mt19937 engine_;
};

// Both are infinite if any sample is not finite.
double peak(const Signal& signal);
double largest_difference(const Signal& a, const Signal& b);

// A mono bank. A control of one value is a float inlet; a longer one is a signal.
template <class Sample>
class Mono : public Bank<Sample> {
 public:
  Mono(const Settings& settings, Path path, int block = 64, double sample_rate = rig::rate)
      : Bank<Sample>(settings, sample_rate, path), block_(block) {}

  Signal operator()(const Signal& input, const Signal& cutoff, const Signal& gain = {0}) {
    std::vector<Sample> samples(input.begin(), input.end());
    const std::vector<Sample> cutoffs(cutoff.begin(), cutoff.end());
    const std::vector<Sample> gains(gain.begin(), gain.end());
    const int length = static_cast<int>(samples.size());
    for (int at = 0; at < length; at += block_) {
      this->connect({{&samples[at]},
                     inlet(cutoffs, at),
                     inlet(gains, at),
                     &samples[at],
                     std::min(block_, length - at)});
      this->run();
    }
    return {samples.begin(), samples.end()};
  }

 private:
  static Inlet<Sample> inlet(const std::vector<Sample>& control, int at) {
    return {&control[control.size() == 1 ? 0 : at], 1, control.size() == 1};
  }

  int block_;
};

// Calls check(filter) with a fresh filter on each path at each block size.
template <class Sample, class Check>
void on_every_kernel(const Settings& settings, Check check,
                     const std::vector<int>& blocks = {1, 3, 64}) {
  for (const Path path : paths()) {
    for (const int block : blocks) {
      SCOPED_TRACE(label(settings, path) + " block " + std::to_string(block));
      Mono<Sample> filter(settings, path, block);
      check(filter);
    }
  }
}

}  // namespace rig

#define SUITE_FOR_BOTH_PRECISIONS(Name) \
  template <class>                      \
  struct Name : testing::Test {};       \
  TYPED_TEST_SUITE(Name, rig::Samples, )
