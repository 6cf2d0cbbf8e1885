// The tuning of a cascade.
#pragma once

#include "firstorder/design/tuning.h"

namespace firstorder {

Tuning<double> make_tuning(const Settings& settings, double rate, Correction correction);
Tuning<float> in_single_precision(const Tuning<double>& tuning);

}  // namespace firstorder
