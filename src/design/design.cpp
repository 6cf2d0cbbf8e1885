#include "design/design.h"

#include "design/catalogue.h"

namespace firstorder {
namespace {

using scalar::Moment;

// Read off the section's own arithmetic, so that a query cannot disagree with the sound. Drive and
// output are linear, so setting one term to 1 gives its gain.
template <class Section>
Coefficients coefficients_of(const Pole<double>& pole) {
  constexpr Moment<double> x{1, 0, 0, 0, 0};
  constexpr Moment<double> x_before{0, 1, 0, 0, 0};
  constexpr Moment<double> level{0, 0, 0, 1, 0};
  constexpr Moment<double> level_before{0, 0, 0, 0, 1};
  const auto drive = [&](const Moment<double>& term) { return Section::drive(pole, term); };
  const auto output = [&](const Moment<double>& term) { return Section::output(pole, term); };
  const double a1 = Section::is_mirrored ? 1 - pole.k : pole.k - 1;
  const double b0 = output(x) + output(level) * drive(x);
  const double b1 = output(x_before) + a1 * output(x) + output(level) * drive(x_before) +
                    output(level_before) * drive(x);
  return {b0, b1, a1};
}

template <class Section>
Rest rest_of(const Pole<double>& pole, double input) {
  const double level = Section::level_at_rest(pole, input);
  return {level, Section::output(pole, Moment<double>{input, input, level, 0, 0})};
}

struct DesignMaker {
  template <class Curve, class Section>
  static Design make() {
    return {Curve::template at<double>, coefficients_of<Section>, rest_of<Section>,
            Section::needs_double, Section::passes_origin};
  }
};

}  // namespace

Design design_for(const Settings& settings) {
  return scalar::Catalogue<DesignMaker>::look_up(settings);
}

}  // namespace firstorder
