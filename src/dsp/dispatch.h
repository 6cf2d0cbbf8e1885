// Picks the kernel that suits a job.
#pragma once

#include "dsp/job.h"
#include "firstorder/settings.h"
#include "simd/path.h"

namespace firstorder {

template <class Sample>
Kernels<Sample> kernels_for(const Settings& settings, Path path) {
  switch (path) {
#if defined(__x86_64__)
    case Path::avx512:
      return kernels_on_path<Sample, Path::avx512>(settings);
    case Path::avx2:
      return kernels_on_path<Sample, Path::avx2>(settings);
    case Path::sse2:
      return kernels_on_path<Sample, Path::sse2>(settings);
#elif defined(__aarch64__)
    case Path::neon:
      return kernels_on_path<Sample, Path::neon>(settings);
#endif
    default:
      return kernels_on_path<Sample, Path::scalar>(settings);
  }
}

template <class Sample>
Kernel<Sample> kernel_for(const Job<Sample>& job, const Settings& settings, Path path) {
  Kernels<Sample> kernels = kernels_for<Sample>(settings, path);
  const bool one_frame = job.signals.frames == 1;
  if (one_frame && job.channels == 1 && job.stages == 1) {
    return kernels.sample;
  }
  // A job too small to fill this path's vectors may fill those of the one below.
  const int work = one_frame ? job.channels : job.signals.frames;
  while (path > Path::sse2 && work < kernels.lanes) {
    path = path == Path::avx512 ? Path::avx2 : Path::sse2;
    kernels = kernels_for<Sample>(settings, path);
  }
  return one_frame ? kernels.frame : kernels.block;
}

}  // namespace firstorder
