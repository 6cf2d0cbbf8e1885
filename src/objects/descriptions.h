// The four objects. Each has a binary of its own, and firstorder.cpp holds them all.
#pragma once

#include "pd/external.h"

namespace firstorder::objects {

// One pole and no zero, the exact counterpart of [lop~].
inline constexpr pd::Description onepole{"onepole~", Family::onepole, 1000};

// One zero and no feedback.
inline constexpr pd::Description onezero{"onezero~", Family::onezero, 1000};

// The bilinear section, as lowpass, highpass, allpass or shelf.
inline constexpr pd::Description polezero{"polezero~", Family::polezero, 1000};

// A highpass that never gains, for use inside feedback.
inline constexpr pd::Description dcblock{"dcblock~", Family::dcblock, 5};

}  // namespace firstorder::objects
