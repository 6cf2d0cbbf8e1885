// [integrator~]: y[n] = min(max(p y[n-1] + x[n] / rate, low), high). The controls are low, high and
// the leak in Hz, which gives p.
#pragma once

#include "processors/each_channel.h"

namespace firstorder {

struct BoundedSum {
  double level = 0;  // In a float, a slow change would be rounded away.
  double period = 0;
  Conversion low, high, k;

  void set_rate(double rate) {
    period = 1 / rate;
    k = {};
  }
  void jump(double to) { level = to; }
};

template <class Sample>
using Integrator = EachChannel<Sample, BoundedSum>;

}  // namespace firstorder
