// A design is a curve (controls to a pole) joined to a section (what that pole does to a signal).
// This is its face to code that runs one number at a time: queries, and whatever sets the state.
#pragma once

#include "design/pole.h"
#include "design/tuning.h"
#include "firstorder/settings.h"

namespace firstorder {

struct SectionTraits {
  Coefficients (*coefficients)(const Pole<double>& pole);
  // The next output, if the input stays as it was.
  double (*steady_output)(const Pole<double>& pole, const StageState& state);
  double (*low_band_gain)(const Pole<double>& pole);
  double (*level_at_rest)(const Pole<double>& pole, double low_band);
  Handover (*hand_over)(const Pole<double>& pole, const StageState& state);
  StageState (*take_over)(const Pole<double>& pole, const Handover& given);
  double (*fresh_history)(const Pole<double>& pole);
  RuleKind rule;
  bool is_passive;
  bool needs_double;
};

struct Design {
  Pole<double> (*pole)(const Tuning<double>& tuning, double cutoff, double second);
  Range<double> (*range)(const Tuning<double>& tuning);
  Correction correction;
  const SectionTraits* section;
};

// The settings must be valid.
const Design& design_for(const Settings& settings);

}  // namespace firstorder
