#include "design/design.h"

#include "design/catalogue.h"

namespace firstorder {
namespace {

// Read off the section's own arithmetic, so that a query cannot disagree with the sound. Forcing
// and output are linear, so setting one tap to 1 gives its gain.
template <class Section>
Coefficients coefficients_of(const Pole<double>& pole) {
  constexpr Taps<double> x{1, 0, 0, 0, 0, 0, 0};
  constexpr Taps<double> x_before{0, 1, 0, 0, 0, 0, 1};
  constexpr Taps<double> level{0, 0, 0, 1, 0, 0, 0};
  constexpr Taps<double> level_before{0, 0, 0, 0, 1, 0, 0};
  const auto forcing = [&](const Taps<double>& tap) { return Section::forcing(pole, tap); };
  const auto output = [&](const Taps<double>& tap) { return Section::output(pole, tap); };
  const double a1 = Section::is_mirrored ? 1 - pole.k : pole.k - 1;
  const double b0 = output(x) + output(level) * forcing(x);
  const double b1 = output(x_before) + a1 * output(x) + output(level) * forcing(x_before) +
                    output(level_before) * forcing(x);
  return {b0, b1, a1};
}

template <class Section>
double steady_output_of(const Pole<double>& pole, const StageState& state) {
  return Section::output(pole, Taps<double>{state.x_before, state.x_before, state.level, 0, 0,
                                            state.tail, state.x_before - state.level});
}

template <class Curve>
Pole<double> pole_of(const Tuning<double>& tuning, double cutoff, double second) {
  return Curve::at(tuning, cutoff, Curve::weight_for(tuning, second));
}

template <class Curve>
Range<double> range_of(const Tuning<double>& tuning) {
  return Curve::range(tuning);
}

template <class Section>
constexpr SectionTraits traits_of{coefficients_of<Section>,     steady_output_of<Section>,
                                  Section::low_band_gain,       Section::level_at_rest,
                                  Section::hand_over,           Section::take_over,
                                  Section::Rule::fresh_history, Section::Rule::kind,
                                  Section::is_passive,          Section::needs_double};

template <class Curve, class Section>
constexpr Design design_of{pole_of<Curve>, range_of<Curve>, Curve::correction, &traits_of<Section>};

struct DesignMaker {
  using Entry = const Design*;
  template <class Curve, class Section>
  static constexpr Entry entry = &design_of<Curve, Section>;
};

}  // namespace

const Design& design_for(const Settings& settings) {
  using Designs = scalar::Catalogue<DesignMaker>;
  switch (settings.family) {
    case Family::onepole:
      return *Designs::look_up<Family::onepole>(settings);
    case Family::onezero:
      return *Designs::look_up<Family::onezero>(settings);
    case Family::polezero:
      return *Designs::look_up<Family::polezero>(settings);
    case Family::dcblock:
      return *Designs::look_up<Family::dcblock>(settings);
  }
  __builtin_unreachable();
}

}  // namespace firstorder
