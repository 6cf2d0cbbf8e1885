#pragma once

#include "kernels/kernel_set.h"

namespace rig {

// Generic 64-byte vectors are slow to compile and to run, so `make quick` does without.
#if defined(WITHOUT_GENERIC64)
inline constexpr bool has_generic64 = false;
#else
inline constexpr bool has_generic64 = true;
#endif

// Only the scan is set, as on the AVX-512 path.
template <class Sample>
firstorder::KernelSet<Sample> wide_kernels(const firstorder::Settings& settings);

}  // namespace rig
