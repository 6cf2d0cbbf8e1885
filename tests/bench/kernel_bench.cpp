// The kernels on each vector path, without Pd. `make bench` runs this.
#include <benchmark/benchmark.h>

#include <array>
#include <cmath>
#include <string>
#include <vector>

#include "engine/bank.h"

namespace {

using namespace firstorder;

struct Case {
  const char* name;
  Settings settings;
  bool modulated;
  int frames = 64;
  int channels = 1;
};

void time_case(benchmark::State& state, const Case& timed, Path path) {
  const int size = timed.frames * timed.channels;
  std::vector<float> input(size);
  std::vector<float> output(size);
  std::vector<float> cutoff(size);
  for (int i = 0; i < size; ++i) {
    input[i] = std::cos(static_cast<float>(i * i));
    cutoff[i] = 2500 + 2000 * std::sin(static_cast<float>(i));
  }
  Bank<float> bank(timed.settings, 44100, path, kernels_of_any_family<float>);
  bank.set_channels(timed.channels);
  bank.connect({{input.data(), timed.channels},
                output.data(),
                {{{cutoff.data(), timed.modulated ? timed.channels : 1, !timed.modulated},
                  {input.data(), 1, true}}},
                timed.frames});
  for ([[maybe_unused]] auto round : state) {
    bank.run();
    benchmark::ClobberMemory();
  }
  state.SetItemsProcessed(state.iterations() * size);
}

}  // namespace

int main(int argc, char** argv) {
  const std::array cases{
      Case{"onepole/modulated", {Family::onepole}, true},
      Case{"onepole/fixed", {Family::onepole}, false},
      Case{"onezero/modulated", {Family::onezero, Type::highpass}, true},
      Case{"polezero/modulated", {Family::polezero}, true},
      Case{"lowshelf/modulated", {Family::polezero, Type::lowshelf}, true},
      Case{"dcblock/fixed", {Family::dcblock}, false},
      Case{"dcblock/one_frame_of_16", {Family::dcblock}, false, 1, 16},
  };
  for (const Case& timed : cases) {
    for (const Path path : all_paths) {
      if (is_available(path)) {
        const std::string name = std::string(timed.name) + "/" + name_of(path);
// The analyzer cannot see that Google Benchmark keeps what this allocates.
#if !defined(__clang_analyzer__)
        benchmark::RegisterBenchmark(name.c_str(), time_case, timed, path);
#endif
      }
    }
  }
  benchmark::Initialize(&argc, argv);
  benchmark::RunSpecifiedBenchmarks();
}
