// Compiles every design for the path that the including file names.
#pragma once

#include <type_traits>

#include "design/catalogue.h"
#include "kernels/chunk_kernel.h"
#include "kernels/frame_kernel.h"
#include "kernels/job.h"
#include "kernels/samples.h"

FIRSTORDER_PATH_BEGIN

template <class Sample>
struct KernelMaker {
  template <class Curve, class Section, class V>
  static Linkable<Sample> linkable() {
    return {run_one_vector<Curve, Section, V, Sample>, run_link<Curve, Section, V, Sample>};
  }

  template <class Curve, class Section>
  static Kernels<Sample> make() {
    using Real = std::conditional_t<Section::needs_double, double, Sample>;
    using Single = OneStage<Curve, Real>;
    return {run_chunk<Single, Section, Pack<Wide<Real>>, Sample>,
            run_chunk<Single, Section, Wide<Real>, Sample>,
            run_cascade<Curve, Section, Wide<Real>, Sample>,
            run_frame<Curve, Section, Real, Sample>,
            linkable<Single, Section, Real>(),
            linkable<Single, Section, Wide<Real>>(),
            lanes<Wide<Real>>};
  }
};

FIRSTORDER_PATH_END

namespace firstorder {

template <class Sample, Path>
Kernels<Sample> kernels_on_path(const Settings& settings) {
  return FIRSTORDER_PATH::Catalogue<FIRSTORDER_PATH::KernelMaker<Sample>>::look_up(settings);
}

#define FIRSTORDER_INSTANTIATE(Sample) \
  template Kernels<Sample> kernels_on_path<Sample, Path::FIRSTORDER_PATH>(const Settings&);
FIRSTORDER_FOR_EACH_SAMPLE(FIRSTORDER_INSTANTIATE)
#undef FIRSTORDER_INSTANTIATE

}  // namespace firstorder
