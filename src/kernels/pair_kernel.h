// The kernel for several channels whose blocks are a few vectors long. Two channels share each
// vector, and so the work of finding the pole and anchoring the state. It runs straight from Pd's
// chain, takes one stage, and has the curve compiled in.
#pragma once

#include "kernels/group.h"

FIRSTORDER_PATH_BEGIN

template <class V, class Sample>
class PairControl {
  static constexpr int run = lanes<V> / 2;

 public:
  FIRSTORDER_INLINE PairControl(const Inlet<Sample>& control, int channel, int frames)
      : places_(control.is_constant ? Places<V, const Sample, run>{control.data}
                                    : places_in<2>(control, channel, frames, 0)),
        is_constant_(control.is_constant) {}

  [[nodiscard]] FIRSTORDER_INLINE V read(int step) const {
    return is_constant_ ? splat<V>(*places_[0]) : gather<V, run>(places_, step * run);
  }

 private:
  Places<V, const Sample, run> places_;
  bool is_constant_;
};

template <class Lanes, class Sample, class V = typename Lanes::V>
FIRSTORDER_INLINE bool is_unchanged_float(const Inlet<Sample>& control, const Lane<V>* latest) {
  return control.is_constant && !any_differs(splat<V>(*control.data), Lanes::recall(latest));
}

template <class Curve, class Section, class V, class Sample>
FIRSTORDER_INLINE void pair_link(const Context<Sample>& context, const Link<Sample>& link) {
  constexpr int run = lanes<V> / 2;
  using Lanes = std::conditional_t<run == 1, AcrossChannels<V>, AcrossPair<V>>;
  const auto& [cutoff, second] = context.signals.controls;
  const int frames = context.signals.frames;
  const int steps = static_cast<unsigned>(frames) / run;
  for (int channel = (context.channels - 1) & -2; channel >= 0; channel -= 2) {
    Column<Lane<V>> column(link.table, group_size, channel);
    GroupStream<V, Sample, run> stream(context, {channel, 0, frames});
    if (is_unchanged_float<Lanes>(cutoff, column[Row::cutoff]) &&
        (!Curve::reads_second || is_unchanged_float<Lanes>(second, column[Row::second])) &&
        !rule_lingers<Section, Lanes>(column)) {
      FixedPoles<Section, Lanes> poles(column);
      run_section<Section, Lanes>(column, 0, poles, stream, steps);
    } else {
      CheckedPoles<Curve, Section, Lanes, PairControl<V, Sample>> poles{
          context.template tuning<Lane<V>>(),
          column,
          {cutoff, channel, frames},
          {second, channel, frames}};
      run_section<Section, Lanes>(column, 0, poles, stream, steps);
    }
  }
}

FIRSTORDER_PATH_END
