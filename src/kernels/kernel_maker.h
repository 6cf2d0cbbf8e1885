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
  template <class Curve, class Section, class Real>
  static typename KernelSet<Sample>::Scan scans() {
    using V = Wide<Real>;
    constexpr MovingScan<Real, Sample> two_passes =
        scan_in_two_passes<Curve, Section, Real, Sample>;
    return {scan_kernel<Section, Pack<V>, Sample, two_passes>,
            scan_kernel<Section, V, Sample, two_passes>, lanes<V>};
  }

  // Null if it would take more than two vectors.
  template <class Curve, class Section, class Real, int Frames>
  static LinkRoutine<Sample> mono() {
    using V = std::conditional_t<(Frames > 2 && Section::is_linear), UpTo<Real, Frames>, Real>;
    if constexpr (Frames <= 2 * lanes<V>) {
      return mono_link<Curve, Section, V, Frames, Sample>;
    } else {
      return nullptr;
    }
  }

  template <class Curve, class Section, class Real>
  static KernelSet<Sample> for_any_stages() {
    KernelSet<Sample> kernels{};
    if constexpr (Section::is_linear && most_lanes < Real >> 1) {
      kernels.scan = scans<Curve, Section, Real>();
    }
    if constexpr (!is_scan_only) {
      kernels.serial = serial_kernel<Curve, Section, Real, Sample>;
      kernels.serial_groups = serial_kernel<Curve, Section, UpTo<Real, group_size>, Sample>;
    }
    return kernels;
  }

  template <class Curve, class Section, class Real>
  static KernelSet<Sample> for_one_stage() {
    KernelSet<Sample> kernels = for_any_stages<Curve, Section, Real>();
    if constexpr (Section::is_linear && most_lanes < Real >> 1 && !Section::needs_double) {
      using V = Pack<Wide<Real>>;
      kernels.scan.packs = scan_kernel<Section, V, Sample, scan_fused<Curve, Section, V, Sample>>;
    }
    if constexpr (!is_scan_only) {
      kernels.mono = {mono<Curve, Section, Real, linked_blocks[0]>(),
                      mono<Curve, Section, Real, linked_blocks[1]>(),
                      mono<Curve, Section, Real, linked_blocks[2]>(),
                      mono<Curve, Section, Real, linked_blocks[3]>()};
      if constexpr (most_lanes < Real >> 1) {
        kernels.frame = frame_link<Curve, Section, UpTo<Real, group_size>, Sample>;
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

  // The widest path borrows all else from a narrower one.
  static constexpr bool is_scan_only = FIRSTORDER_VECTOR_BYTES == 64;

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
