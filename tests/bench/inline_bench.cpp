// <firstorder/inline.h> and Filter inside a feedback loop, beside the same lowpass written by hand.
// Prints a Markdown table.
#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdio>

#include "firstorder/filter.h"
#include "firstorder/inline.h"

namespace {

constexpr int frames = 4096;
constexpr int laps = 2000;
constexpr float rate = 48000;
using Block = std::array<float, frames>;

Block input;
Block cutoff;
Block output;

float exact_k(float hz) {
  const float u = std::sin(static_cast<float>(firstorder::pi) / rate * hz);
  return 2 * u / (u + std::sqrt(1 + u * u));
}

// Nanoseconds a sample, for a loop of gain 0.5 with one sample of delay.
template <class Lowpass>
__attribute__((noinline)) double lap(Lowpass lowpass) {
  const auto start = std::chrono::steady_clock::now();
  float y = 0;
  for (int n = 0; n < frames; ++n) {
    output[n] = y = lowpass(input[n] + 0.5F * y, cutoff[n]);
  }
  asm volatile("" : : "r"(output.data()) : "memory");
  const std::chrono::duration<double, std::nano> time = std::chrono::steady_clock::now() - start;
  return time.count() / frames;
}

// They take turns, so that both meet the same disturbances.
template <class Ours, class ByHand>
void print_row(const char* name, Ours ours, ByHand by_hand) {
  double our_best = HUGE_VAL;
  double its_best = HUGE_VAL;
  for (int turn = 0; turn < laps; ++turn) {
    our_best = std::min(our_best, lap(ours));
    its_best = std::min(its_best, lap(by_hand));
  }
  std::printf("| %s | %.2f | %.2f | %.2f× |\n", name, our_best, its_best, our_best / its_best);
}

}  // namespace

int main() {
  for (int n = 0; n < frames; ++n) {
    input[n] = std::cos(static_cast<float>(n * n));
    cutoff[n] = 2500 + 2000 * std::sin(static_cast<float>(n));
  }
  const auto fixed = [level = 0.0F, k = exact_k(cutoff[0])](float x, float /*hz*/) mutable {
    return level += k * (x - level);
  };
  const auto modulated = [level = 0.0F](float x, float hz) mutable {
    return level += exact_k(hz) * (x - level);
  };
  firstorder::OnePole<float> value{rate};
  value.set_cutoff(cutoff[0]);
  firstorder::Filter<float> filter({firstorder::Family::onepole}, rate);

  std::printf("\n| In a feedback loop | ns | By hand | Cost |\n|---|--:|--:|--:|\n");
  print_row(
      "`OnePole`, fixed", [value](float x, float /*hz*/) mutable { return value.process(x); },
      fixed);
  print_row(
      "`OnePole`, modulated", [value](float x, float hz) mutable { return value.process(x, hz); },
      modulated);
  print_row(
      "`Filter`, fixed", [&](float x, float /*hz*/) { return filter.process(x, cutoff[0]); },
      fixed);
  print_row(
      "`Filter`, modulated", [&](float x, float hz) { return filter.process(x, hz); }, modulated);
}
