// Which kernels each design gets on the path that is being compiled.
#pragma once

#include <type_traits>

#include "kernels/channels.h"
#include "kernels/kernel_set.h"
#include "kernels/look_up.h"
#include "kernels/one_channel.h"

FIRSTORDER_PATH_BEGIN

// The designs that a box has by default, and the plain types of polezero~. With one stage and a
// cutoff that needs no conversion, they get kernels that have their curve compiled in.
template <class Curve, class Section>
inline constexpr bool is_everyday = false;
template <>
inline constexpr bool is_everyday<Exact, PlainPole<Level>> = true;
template <Correction Corrected, class Mix>
inline constexpr bool is_everyday<LettingGo<Bilinear<Corrected>>, BilinearPole<Mix>> = true;
template <>
inline constexpr bool is_everyday<BlockerCurve, PassiveHighpass<1>> = true;
template <>
inline constexpr bool is_everyday<LowpassZero, PlainZero> = true;
template <>
inline constexpr bool is_everyday<HighpassZero, PlainZero> = true;

template <class Sample>
class KernelMaker {
  static constexpr bool is_scan_only = false;
  using Whole = typename KernelSet<Sample>::Whole;

  template <class Curve, class Section, class V, int Frames>
  static Whole mono() {
    return {one_channel_kernel<Curve, Section, OneChannel<V, Sample, Frames>>, Frames, false};
  }
  template <class Curve, class Section, class V, int Run>
  static Whole packed() {
    return {channels_kernel<Curve, Section, Packed<V, Sample, Run>>, Run, false};
  }
  template <class Curve, class Section, class V, int Run>
  static Whole gathered() {
    return {channels_kernel<Curve, Section, Gathered<V, Sample, Run>>, Run, true};
  }

  template <class Section>
  static FIRSTORDER_NOINLINE KernelSet<Sample> for_any_curve() {
    using Real = RealFor<Section, Sample>;
    using V = Wide<Real>;
    KernelSet<Sample> kernels{};
    if constexpr (Section::is_linear && is_vector<V>) {
      kernels.scan = {one_channel_kernel<void, Section, OneChannel<V, Sample>>, nullptr, lanes<V>};
    }
    if constexpr (!is_scan_only) {
      kernels.scalar = one_channel_kernel<void, Section, OneChannel<Real, Sample>>;
      kernels.mono[0] = mono<void, Section, Real, 1>();
      kernels.multichannel[0] = packed<void, Section, V, 1>();
    }
    if constexpr (!is_scan_only && !Section::is_linear && is_vector<V>) {
      kernels.multichannel[3] = gathered<void, Section, UpTo<Real, 4>, 1>();
    }
    return kernels;
  }

  template <class Curve, class Section>
  static void fuse(KernelSet<Sample>& kernels) {
    using V = Wide<Sample>;
    kernels.mono.back() = mono<Curve, Section, V, longest_chunk>();
    if constexpr (!is_scan_only) {
      kernels.mono[0] = mono<Curve, Section, Sample, 1>();
    }
    if constexpr (!is_scan_only && lanes<V> >= 4) {
      kernels.mono[1] = mono<Curve, Section, Sample, 2>();
      kernels.mono[2] = mono<Curve, Section, UpTo<Sample, 4>, 4>();
      kernels.multichannel[0] = packed<Curve, Section, V, 1>();
      kernels.multichannel[1] = packed<Curve, Section, V, 2>();
      kernels.multichannel[3] = gathered<Curve, Section, V, lanes<V> / 2>();
    }
    if constexpr (!is_scan_only && lanes<V> >= 8) {
      kernels.mono[3] = mono<Curve, Section, V, 8>();
      kernels.multichannel[2] = packed<Curve, Section, V, 4>();
    }
  }

  template <class Curve, class Real>
  static void add_passes(KernelSet<Sample>& kernels) {
    kernels.scan.pass = kernels.vector_pass = curve_pass<Curve, Wide<Real>, Sample>;
    if constexpr (!is_scan_only) {
      kernels.scalar_pass = curve_pass<Curve, Real, Sample, true>;
    }
  }

  template <class Curve, class Section>
  static KernelSet<Sample> make(const Settings& settings) {
    using Real = RealFor<Section, Sample>;
    KernelSet<Sample> kernels = for_any_curve<Section>();
    if (settings.stages > 1) {
      add_passes<Curve, Real>(kernels);
      return kernels;
    }
    add_passes<ForOneStage<Curve, Real>, Real>(kernels);
    if constexpr (is_everyday<Curve, Section>) {
      if (settings.unit != Unit::pitch) {
        fuse<ForOneStage<Curve, Real>, Section>(kernels);
      }
    }
    return kernels;
  }

 public:
  template <class Curve, class Section>
  static constexpr auto entry = &make<Curve, Section>;

  template <Family family>
  static KernelSet<Sample> kernels_of(const Settings& settings) {
    return look_up<KernelMaker, family>(settings)(settings);
  }
};

FIRSTORDER_PATH_END
