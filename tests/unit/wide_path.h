#pragma once

#include "kernels/kernel_set.h"

namespace rig {

// Only the scan is set, as on the AVX-512 path.
template <class Sample>
firstorder::KernelSet<Sample> wide_kernels(const firstorder::Settings& settings);

}  // namespace rig
