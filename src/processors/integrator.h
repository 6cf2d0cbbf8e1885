// [integrator~]: y[n] = min(max(p y[n-1] + x[n] / rate, low), high). The controls are low, high and
// the leak in Hz, which gives p.
#pragma once

#include "processors/each_channel.h"

namespace firstorder {

template <class Sample>
class BoundedSum {
 public:
  void set_rate(double rate) {
    period_ = 1 / rate;
    k_ = {};
  }
  void jump(double level) noexcept { level_ = level; }
  void run(const Block<Sample>& block) noexcept;

 private:
  double level_ = 0;  // In a float, a slow change would be rounded away.
  double period_ = 0;
  Conversion low_, high_, k_;
};

template <class Sample>
using Integrator = EachChannel<Sample, BoundedSum<Sample>>;

}  // namespace firstorder
