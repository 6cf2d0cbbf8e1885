// The loops that neon_estimate.py hands to llvm-mca. They are compiled, and never run.
#if defined(__aarch64__)
#define FIRSTORDER_FOR_NEON
#endif

#include <algorithm>

#include "design/catalogue.h"
#include "kernels/scan_kernel.h"

FIRSTORDER_PATH_BEGIN

using V = Pack<Wide<float>>;
template void scan_fused<FittedExact, OnePole<Level>, V>(const Context<float>&,
                                                         const Signals<float>&,
                                                         Column<float>) noexcept;
template void scan_fused<FittedBilinear, PoleZero<InputLessLevel>, V>(const Context<float>&,
                                                                      const Signals<float>&,
                                                                      Column<float>) noexcept;

FIRSTORDER_PATH_END

// The arithmetic of Pd's [lop~] with a signal as its cutoff.
float lop(const float* input, const float* cutoff, float* output, int frames, float scale,
          float y) {
  for (int n = 0; n < frames; ++n) {
    const float k = std::clamp(cutoff[n] * scale, 0.0F, 1.0F);
    y = (1 - k) * y + k * input[n];
    output[n] = y;
  }
  return y;
}
