// Which kernels each design gets on the path that is being compiled.
#pragma once

#include <type_traits>

#include "design/catalogue.h"
#include "kernels/as_link.h"
#include "kernels/follower_kernel.h"
#include "kernels/kernel_set.h"
#include "kernels/mono_kernel.h"
#include "kernels/packed_kernel.h"
#include "kernels/pair_kernel.h"
#include "kernels/scan_kernel.h"
#include "kernels/serial_kernel.h"

FIRSTORDER_PATH_BEGIN

template <class Sample>
class KernelMaker {
  template <class Real>
  static constexpr bool has_vectors = most_lanes<Real> != 1;
  template <class Section, class Real>
  static constexpr bool scans = Section::is_linear&& has_vectors<Real>;
  // The widest path borrows all else from a narrower one.
  static constexpr bool is_scan_only = FIRSTORDER_VECTOR_BYTES == 64;

  using ShortKernel = typename KernelSet<Sample>::ShortKernel;

  template <class Curve, class Section, class V, int Frames, int MostFrames = Frames>
  static ShortKernel mono() {
    return {as_link<Sample, mono_link<Curve, Section, V, Frames, (MostFrames > Frames), Sample>>,
            Frames, MostFrames};
  }

  template <class Curve, class Section, class Real, int Frames>
  static ShortKernel multichannel() {
    using V = UpTo<Real, std::size_t{group_size} * Frames>;
    if constexpr (Frames < lanes<V>) {
      return {as_link<Sample, packed_link<Curve, Section, V, Frames, Sample>>, Frames, Frames};
    } else if constexpr (Frames == lanes<V> && Frames > 1) {
      return {as_link<Sample, pair_link<Curve, Section, V, Sample>>, Frames, 8 * Frames};
    } else {
      return {};
    }
  }

  template <class Curve, class Section, class Real>
  static void add_links(KernelSet<Sample>& kernels) {
    auto& links = kernels.mono;
    links[0] = mono<Curve, Section, Real, 1>();
    kernels.multichannel[0] = multichannel<Curve, Section, Real, 1>();
    if constexpr (scans<Section, Real>) {
      links[1] = mono<Curve, Section, UpTo<Real, 16 / sizeof(Real)>, 2>();
      if constexpr (4 <= most_lanes<Real>) {
        links[2] = mono<Curve, Section, UpTo<Real, 4>, 4>();
      }
      if constexpr (8 <= most_lanes<Real>) {
        links[3] = mono<Curve, Section, UpTo<Real, 8>, 8>();
      }
      kernels.multichannel[1] = multichannel<Curve, Section, Real, 2>();
      kernels.multichannel[2] = multichannel<Curve, Section, Real, 4>();
      kernels.multichannel[3] = multichannel<Curve, Section, Real, 8>();
    } else {
      links[1] = mono<Curve, Section, Real, 1, 4>();
    }
  }

  template <class Curve, class Section, class Real, bool OneStage>
  static KernelSet<Sample> kernels_for() {
    using V = Wide<Real>;
    KernelSet<Sample> kernels{};
    if constexpr (scans<Section, Real>) {
      kernels.scan.lanes = lanes<V>;
      kernels.scan.vectors = {scan_kernel<Curve, Section, V, OneStage, Sample>, nullptr};
      kernels.scan.packs = kernels.scan.vectors;
    }
    if constexpr (scans<Section, Real> && OneStage) {
      kernels.scan.vectors.link = as_link<Sample, scan_link<Curve, Section, V, Sample>>;
      kernels.scan.packs = {scan_kernel<Curve, Section, Pack<V>, true, Sample>,
                            as_link<Sample, scan_link<Curve, Section, Pack<V>, Sample>>};
    }
    if constexpr (Section::is_linear && !has_vectors<Real> && OneStage) {
      // A pack of four numbers is the serial loop, unrolled.
      kernels.scan.lanes = lanes<Pack<V>>;
      kernels.scan.vectors = {scan_kernel<Curve, Section, Pack<V>, true, Sample>, nullptr};
      kernels.scan.packs = kernels.scan.vectors;
    }
    if constexpr (!is_scan_only) {
      kernels.serial = serial_kernel<Curve, Section, Real, Sample>;
      kernels.serial_groups = serial_kernel<Curve, Section, UpTo<Real, group_size>, Sample>;
    }
    if constexpr (!is_scan_only && OneStage && !Section::is_linear) {
      kernels.serial = follower_kernel<Curve, Section, Real, Sample>;
    }
    if constexpr (!is_scan_only && OneStage) {
      add_links<Curve, Section, Real>(kernels);
    }
    return kernels;
  }

  template <class Curve, class Section>
  static KernelSet<Sample> make(int stages) {
    using Real = RealFor<Section, Sample>;
    using Quickest =
        std::conditional_t<std::is_same_v<Real, float>, typename Fitted<Curve>::Type, Curve>;
    return stages == 1 ? kernels_for<Quickest, Section, Real, true>()
                       : kernels_for<Curve, Section, Real, false>();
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
