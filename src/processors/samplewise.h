// Jobs with no memory, from the input to the first output. A sample is usable unless it is NaN,
// infinite or beyond largest_input.
#pragma once

#include "processors/loop.h"

namespace firstorder {

// It reads every channel, and has no output.
struct UsableCheck {
  bool passed = false;  // It may also fail for samples that are merely huge.
};

// These two take what is not usable for 0.
struct Rectify {};
// The first control goes to the first output, and what it leaves of the input to the second.
struct Split {};

struct Square {};
struct Root {};
// NaN becomes 0.
struct Clip {
  double limit = 0;
};
// The cutoff of [oneeuro~], from the distance and that object's controls.
struct CutoffOfDistance {};

}  // namespace firstorder
