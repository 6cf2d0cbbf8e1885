// The loops over samples that processors have of their own. A Job is a struct with a loop's state,
// and loops/ has a function run(job, block) for each. Those are compiled twice, as kernels are: for
// AVX2, and for the vectors that every processor of the architecture has.
#pragma once

#include <limits>

#include "processors/block.h"
#include "simd/path.h"

namespace firstorder {

// The most frames that a loop has room for on its stack, and that EachChannel gives it at a time.
inline constexpr int longest_part = 64;

// A control that stood still, and what a loop made of it. No control equals NaN.
struct Conversion {
  double from = std::numeric_limits<double>::quiet_NaN();
  double to = 0;
};

template <class Sample, class Job, bool WithAvx2>
void run_job(Job& job, const Block<Sample>& block) noexcept;

// A job that runs by itself, on one channel. The path must be available.
template <class Sample, class Job>
class Loop : public Job {
 public:
  explicit Loop(Path path = chosen_path().path)
      : run_(path == Path::avx2 ? run_job<Sample, Job, FIRSTORDER_HAS_AVX>
                                : run_job<Sample, Job, false>) {}

  void run(const Block<Sample>& block) noexcept { run_(*this, block); }
  // For a job that has no memory.
  void run_each_channel(const Block<Sample>& block) noexcept {
    block.for_each_channel([this](int /*channel*/, const Block<Sample>& part) { run(part); });
  }

 private:
  void (*run_)(Job& job, const Block<Sample>& block) noexcept;
};

}  // namespace firstorder
