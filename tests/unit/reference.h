// The filters written out as published, one sample at a time, in high precision. It shares no code
// with the library.
#pragma once

#include <vector>

#include "firstorder/settings.h"
#include "precise.h"

namespace reference {

using precise::Number;
using Signal = std::vector<double>;

Number sparks_pole(Number w);
Number lazzarini_pole(Number w);
Number sparks_bilinear_pole(Number w);
Number sparks_zero(Number w);

Signal render(const firstorder::Settings& settings, double rate, const Signal& input,
              const Signal& cutoff, const Signal& second);

}  // namespace reference
