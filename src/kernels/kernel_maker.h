// Which kernels each design gets on the path that is being compiled.
#pragma once

#include <type_traits>

#include "design/catalogue.h"
#include "kernels/kernel_set.h"
#include "kernels/link_kernels.h"
#include "kernels/scan_kernel.h"
#include "kernels/serial_kernel.h"

FIRSTORDER_PATH_BEGIN

template <class Sample>
class KernelMaker {
  template <class Real>
  static constexpr bool has_vectors = most_lanes<Real> != 1;
  // The widest path borrows all else from a narrower one.
  static constexpr bool is_scan_only = FIRSTORDER_VECTOR_BYTES == 64;

  template <class Curve, class Section, class V, int Frames, int MostFrames = Frames>
  static typename KernelSet<Sample>::Mono mono() {
    return {mono_link<Curve, Section, V, Frames, (MostFrames > Frames), Sample>, Frames,
            MostFrames};
  }

  template <class Curve, class Section, class Real>
  static void add_links(KernelSet<Sample>& kernels) {
    using V = Wide<Real>;
    auto& links = kernels.mono;
    links[0] = mono<Curve, Section, Real, 1>();
    if constexpr (Section::is_linear && has_vectors<Real>) {
      links[1] = mono<Curve, Section, UpTo<Real, 16 / sizeof(Real)>, 2>();
      if constexpr (4 < lanes<V>) {
        links[2] = mono<Curve, Section, UpTo<Real, 4>, 4>();
      }
      links[3] = mono<Curve, Section, V, lanes<V>, 3 * lanes<V>>();
    } else {
      links[1] = mono<Curve, Section, Real, 1, 4>();
    }
    if constexpr (has_vectors<Real>) {
      kernels.frame = frame_link<Curve, Section, UpTo<Real, group_size>, Sample>;
    }
  }

  template <class Curve, class Section, class Real>
  static KernelSet<Sample> for_any_stages() {
    KernelSet<Sample> kernels{};
    if constexpr (Section::is_linear && has_vectors<Real>) {
      constexpr ChunkKernel<Sample> scan = scan_kernel<Curve, Section, Wide<Real>, Sample>;
      kernels.scan = {scan, scan, nullptr, lanes<Wide<Real>>};
    }
    if constexpr (!is_scan_only) {
      using Lanes = UpTo<Real, group_size>;
      kernels.serial = serial_kernel<Section, Real, Sample,
                                     run_group_in_two_passes<Curve, Section, Real, Sample>>;
      kernels.serial_groups = serial_kernel<Section, Lanes, Sample,
                                            run_group_in_two_passes<Curve, Section, Lanes, Sample>>;
    }
    return kernels;
  }

  template <class Curve, class Section, class Real>
  static KernelSet<Sample> for_one_stage() {
    KernelSet<Sample> kernels = for_any_stages<Curve, Section, Real>();
    if constexpr (Section::is_linear && has_vectors<Real>) {
      kernels.scan.packs = scan_kernel<Curve, Section, Pack<Wide<Real>>, Sample>;
      kernels.scan.packs_link = scan_link<Curve, Section, Pack<Wide<Real>>, Sample>;
    }
    if constexpr (!is_scan_only) {
      add_links<Curve, Section, Real>(kernels);
      if constexpr (!Curve::reads_second && has_vectors<Real>) {
        using V = UpTo<Real, group_size>;
        kernels.serial_groups =
            serial_kernel<Section, V, Sample, run_group_fused<Curve, Section, V, Sample>>;
      }
    }
    return kernels;
  }

  template <class Curve, class Section>
  static KernelSet<Sample> make(int stages) {
    using Real = RealFor<Section, Sample>;
    using Quickest =
        std::conditional_t<std::is_same_v<Real, float>, typename Fitted<Curve>::Type, Curve>;
    return stages == 1 ? for_one_stage<Quickest, Section, Real>()
                       : for_any_stages<Curve, Section, Real>();
  }

 public:
  using Entry = KernelSet<Sample> (*)(int stages);
  template <class Curve, class Section>
  static constexpr Entry entry = make<Curve, Section>;

  template <Family Of>
  static KernelSet<Sample> look_up(const Settings& settings) {
    return Catalogue<KernelMaker>::template look_up<Of>(settings)(settings.stages);
  }
};

FIRSTORDER_PATH_END
