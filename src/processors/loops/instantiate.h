// Compiles every loop for the path that the including file names.
#pragma once

#include "kernels/samples.h"
#include "processors/loops/angle.h"
#include "processors/loops/bounded_sum.h"
#include "processors/loops/decay_shelf.h"
#include "processors/loops/peaks.h"
#include "processors/loops/samplewise.h"
#include "processors/loops/string_loop.h"

namespace firstorder {

template <class Sample, class Job, bool WithAvx2>
void run_job(Job& job, const Block<Sample>& block) noexcept {
  FIRSTORDER_PATH::run(job, block);
}

#define FIRSTORDER_JOB(Sample, Job)                                  \
  template void run_job<Sample, Job, FIRSTORDER_VECTOR_BYTES == 32>( \
      Job&, const Block<Sample>&) noexcept;
#define FIRSTORDER_INSTANTIATE(Sample)       \
  FIRSTORDER_JOB(Sample, Angle)              \
  FIRSTORDER_JOB(Sample, BoundedSum)         \
  FIRSTORDER_JOB(Sample, DecayShelf<Sample>) \
  FIRSTORDER_JOB(Sample, PeakHold)           \
  FIRSTORDER_JOB(Sample, QuickRise)          \
  FIRSTORDER_JOB(Sample, StringLoop<Sample>) \
  FIRSTORDER_JOB(Sample, UsableCheck)        \
  FIRSTORDER_JOB(Sample, Rectify)            \
  FIRSTORDER_JOB(Sample, Square)             \
  FIRSTORDER_JOB(Sample, Root)               \
  FIRSTORDER_JOB(Sample, Split)              \
  FIRSTORDER_JOB(Sample, Clip)               \
  FIRSTORDER_JOB(Sample, CutoffOfDistance)
FIRSTORDER_FOR_EACH_SAMPLE(FIRSTORDER_INSTANTIATE)

}  // namespace firstorder
