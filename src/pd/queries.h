// What an object says about itself: on its right outlet, in an array, or on the console.
#pragma once

#include <string>

#include "engine/bank.h"
#include "pd/host.h"
#include "pd/refusal.h"

namespace firstorder::pd {

// An object at its latest control values.
struct Snapshot {
  const char* name;
  const Bank<t_sample>& bank;
  double cutoff;
  double gain_or_fall;
};

void answer_response(const Snapshot& now, double hz, t_outlet* outlet);
void answer_coeffs(const Snapshot& now, t_outlet* outlet);
// Refuses if there is no such array.
Verdict plot(const Snapshot& now, const std::string& array_name, bool phase);
void print(const Snapshot& now);

// As the filter takes it: the nearest in range, and 0 for a NaN.
double in_range(double value, Range<double> range);

}  // namespace firstorder::pd
