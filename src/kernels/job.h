// Everything that a kernel reads and writes.
#pragma once

#include <cstddef>
#include <type_traits>

#include "design/tuning.h"
#include "firstorder/settings.h"
#include "simd/path.h"

namespace firstorder {

// An input sample larger than this counts as 0.
template <class Sample>
inline constexpr auto largest_input = static_cast<Sample>(1e20);

// Channels lie one after another. An inlet with fewer channels than the output wraps around.
template <class Sample>
struct Inlet {
  const Sample* data = nullptr;
  int channels = 1;
  bool is_constant = false;  // One value serves every frame and channel. Not for the input.

  [[nodiscard]] const Sample* channel(int index, int frames) const {
    return data + std::ptrdiff_t{index < channels ? index : index % channels} * frames;
  }
  void advance(int samples) { data += is_constant ? 0 : samples; }
};

// The output may start at the same address as any inlet, but must not overlap one otherwise.
template <class Sample>
struct Signals {
  Inlet<Sample> input;
  Inlet<Sample> cutoff;
  Inlet<Sample> gain;
  Sample* output = nullptr;
  int frames = 0;
};

// One channel's column in a table that has a row for each quantity, so that a vector load takes
// one quantity of neighbouring channels.
template <class Real>
class Memory {
 public:
  static constexpr int control_rows = 5;
  static constexpr int rows_a_stage = 3;
  static constexpr int rows = control_rows + rows_a_stage * max_stages;

  Memory(Real* table, int channels, int channel) : column_(table + channel), stride_(channels) {}

  // The latest controls, and the pole that they gave.
  [[nodiscard]] Real* cutoff() const { return row(0); }
  [[nodiscard]] Real* k() const { return row(1); }
  [[nodiscard]] Real* negative() const { return row(2); }
  [[nodiscard]] Real* gain() const { return row(3); }
  [[nodiscard]] Real* weight() const { return row(4); }

  // A level is anchor + offset, which together have twice the digits of a Real.
  [[nodiscard]] Real* anchor(int stage) const { return row(control_rows + rows_a_stage * stage); }
  [[nodiscard]] Real* offset(int stage) const { return anchor(stage) + stride_; }
  [[nodiscard]] Real* x_before(int stage) const { return anchor(stage) + 2 * stride_; }

  [[nodiscard]] Real* row(int index) const { return column_ + index * stride_; }

 private:
  Real* column_;
  std::ptrdiff_t stride_;
};

template <class Real>
struct Workspace {
  Real* table = nullptr;
  Tuning<Real> tuning{};
};

template <class Sample>
struct Job;

// A chunk kernel takes one channel, and is told which. The others take them all.
template <class Sample>
using Kernel = void (*)(Job<Sample>& job, const Signals<Sample>& signals, int channel) noexcept;

template <class Sample>
struct Job {
  Kernel<Sample> kernel = nullptr;  // What the next run calls, on these signals.
  Signals<Sample> signals;
  int channels = 1;
  int stages = 1;
  Workspace<float> in_float;
  Workspace<double> in_double;

  template <class Real>
  [[nodiscard]] const Workspace<Real>& workspace() const {
    if constexpr (std::is_same_v<Real, float>) {
      return in_float;
    } else {
      return in_double;
    }
  }
};

// A job of one frame, laid out as an entry in Pd's chain of calls. At that size a
// second indirect call, or a second pointer to follow, costs as much as the filter does.
template <class Sample>
struct Link {
  const Link* (*run)(const Link* link) noexcept;  // Returns the entry that follows.
  Job<Sample>* job;
  void* table;
  const Sample* input;
  const Sample* cutoff;
  Sample* output;
};

// The same work in both forms.
template <class Sample>
struct Linkable {
  Kernel<Sample> kernel;
  decltype(Link<Sample>::run) link;
};

// A level is anchored anew after this many samples. Rounding error grows with it.
inline constexpr int longest_chunk = 64;

// One design on one path. A chunk is a whole number of vectors of one channel, up to longest_chunk.
template <class Sample>
struct Kernels {
  Kernel<Sample> packs;    // A chunk of four vectors, or a multiple, through one stage.
  Kernel<Sample> chunk;    // Any chunk through one stage.
  Kernel<Sample> cascade;  // A chunk through any number of stages.
  Kernel<Sample> frame;    // One frame of every channel, through any number of stages.
  // One frame through one stage: of a lone channel, and of one channel for each lane.
  Linkable<Sample> mono;
  Linkable<Sample> one_vector;
  int lanes;
};

// Each path has a source file that defines this for it.
template <class Sample, Path>
Kernels<Sample> kernels_on_path(const Settings& settings);

}  // namespace firstorder
