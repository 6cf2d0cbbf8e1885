// Which kernels each design gets on the path that is being compiled.
#pragma once

#include <type_traits>

#include "kernels/channels.h"
#include "kernels/kernel_set.h"
#include "kernels/look_up.h"
#include "kernels/one_channel.h"

FIRSTORDER_PATH_BEGIN

template <class Sample>
class KernelMaker {
  // The widest path borrows all else from a narrower one.
  static constexpr bool is_scan_only = FIRSTORDER_VECTOR_BYTES == 64;

  using AcrossKernel = typename KernelSet<Sample>::AcrossKernel;

  template <class Section, class V, int Run>
  static AcrossKernel packed() {
    if constexpr (Run == 1 || (Section::is_linear && 2 * Run <= lanes<V>)) {
      return {channels_kernel<Section, Packed<V, Sample, Run>>, Run, true};
    } else {
      return {};
    }
  }

  // What can be scanned takes two channels at a time, and what cannot takes up to four.
  template <class Section, class Real>
  static AcrossKernel gathered() {
    using V = std::conditional_t<Section::is_linear, Wide<Real>, UpTo<Real, 4>>;
    if constexpr (lanes < V >> 1) {
      constexpr int run = Section::is_linear ? lanes<V> / 2 : 1;
      return {channels_kernel<Section, Gathered<V, Sample, run>>, run, false};
    } else {
      return {};
    }
  }

  template <class Section>
  static FIRSTORDER_NOINLINE KernelSet<Sample> kernels_for() {
    using Real = RealFor<Section, Sample>;
    using V = Wide<Real>;
    KernelSet<Sample> kernels{};
    if constexpr (Section::is_linear && lanes < V >> 1) {
      kernels.scan = {one_channel_kernel<Section, V, Sample>, nullptr, lanes<V>};
    }
    if constexpr (!is_scan_only) {
      kernels.scalar = one_channel_kernel<Section, Real, Sample>;
      kernels.one_frame = one_channel_kernel<Section, Real, Sample, 1>;
      kernels.across = {packed<Section, V, 1>(), packed<Section, V, 2>(), packed<Section, V, 4>(),
                        gathered<Section, Real>()};
    }
    return kernels;
  }

  template <class Curve, class Real>
  static void add_passes(KernelSet<Sample>& kernels) {
    kernels.scan.pass = kernels.vector_pass = curve_pass<Curve, Wide<Real>, Sample>;
    if constexpr (!is_scan_only) {
      kernels.scalar_pass = curve_pass<Curve, Real, Sample, true>;
    }
  }

  template <class Curve, class Section>
  static KernelSet<Sample> make(int stages) {
    using Real = RealFor<Section, Sample>;
    KernelSet<Sample> kernels = kernels_for<Section>();
    if (stages == 1) {
      add_passes<ForOneStage<Curve, Real>, Real>(kernels);
    } else {
      add_passes<Curve, Real>(kernels);
    }
    return kernels;
  }

 public:
  template <class Curve, class Section>
  static constexpr auto entry = &make<Curve, Section>;

  template <Family Of>
  static KernelSet<Sample> kernels_of(const Settings& settings) {
    return look_up<KernelMaker, Of>(settings)(settings.stages);
  }
};

FIRSTORDER_PATH_END
