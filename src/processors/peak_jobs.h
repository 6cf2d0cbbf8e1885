// The two loops of [peakfollow~]. Their input must be usable, and not under 0.
#pragma once

#include "processors/loop.h"

namespace firstorder {

// Holds each peak for the ms of the third control.
struct PeakHold {
  double size = 0;
  double age = 0;  // In samples.
};

// A follower whose attack is no slower than its release, while both stand still.
struct QuickRise {
  double rise_k = 1;
  double fall_k = 1;
  double level = 0;
};

}  // namespace firstorder
