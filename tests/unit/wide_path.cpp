// The 64-byte kernels as generic vectors, so that they are tested where there is no AVX-512.
#define FIRSTORDER_FOR_GENERIC64
#define FIRSTORDER_SMALL_CODE 1
#include "wide_path.h"

#if !defined(WITHOUT_GENERIC64)

#include "kernels/kernel_maker.h"

namespace rig {

using firstorder::Family;

template <class Sample>
firstorder::KernelSet<Sample> wide_kernels(const firstorder::Settings& settings) {
  using Maker = firstorder::generic64::KernelMaker<Sample>;
  switch (settings.family) {
    case Family::onepole:
      return Maker::template kernels_of<Family::onepole>(settings);
    case Family::onezero:
      return Maker::template kernels_of<Family::onezero>(settings);
    case Family::polezero:
      return Maker::template kernels_of<Family::polezero>(settings);
    case Family::dcblock:
      return Maker::template kernels_of<Family::dcblock>(settings);
  }
  __builtin_unreachable();
}

template firstorder::KernelSet<float> wide_kernels(const firstorder::Settings&);
template firstorder::KernelSet<double> wide_kernels(const firstorder::Settings&);

}  // namespace rig

#endif
