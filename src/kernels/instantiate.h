// Compiles every design for the path that the including file names.
#pragma once

#include "kernels/kernel_maker.h"
#include "kernels/samples.h"

namespace firstorder {

template <class Sample, Family family, Path>
KernelSet<Sample> kernels_on_path(const Settings& settings) {
  return FIRSTORDER_PATH::KernelMaker<Sample>::template kernels_of<family>(settings);
}

#define FIRSTORDER_INSTANTIATE_FAMILY(Sample, family)                                        \
  template KernelSet<Sample> kernels_on_path<Sample, Family::family, Path::FIRSTORDER_PATH>( \
      const Settings&);
#define FIRSTORDER_INSTANTIATE(Sample)            \
  FIRSTORDER_INSTANTIATE_FAMILY(Sample, onepole)  \
  FIRSTORDER_INSTANTIATE_FAMILY(Sample, onezero)  \
  FIRSTORDER_INSTANTIATE_FAMILY(Sample, polezero) \
  FIRSTORDER_INSTANTIATE_FAMILY(Sample, dcblock)
FIRSTORDER_FOR_EACH_SAMPLE(FIRSTORDER_INSTANTIATE)

}  // namespace firstorder
