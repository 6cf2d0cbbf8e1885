// A design is a curve (control values to a pole) joined to a section (what that pole does to a
// signal). This is its face to code that runs one number at a time: queries, `set` and `prime`.
#pragma once

#include "design/tuning.h"
#include "firstorder/settings.h"

namespace firstorder {

// What a curve gives a section.
template <class V>
struct Pole {
  V k{};         // 1 - p, which keeps its digits at low cutoffs.
  V weight{};    // A second coefficient, for the sections that have one.
  V negative{};  // 1 where p < 0, else 0. Exact even where k has rounded to 1.
};

// A section whose input has always been the same.
struct Rest {
  double level;
  double output;
};

struct Design {
  Pole<double> (*pole)(const Tuning<double>& tuning, double cutoff, double gain);
  Coefficients (*coefficients)(const Pole<double>& pole);
  Rest (*rest)(const Pole<double>& pole, double input);
  bool needs_double;
  bool passes_origin;
};

// The settings must be valid.
Design design_for(const Settings& settings);

}  // namespace firstorder
