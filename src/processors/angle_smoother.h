// [anglesmoother~]. The controls are the time in ms, one whole turn, and the lowest output.
//
// The output is the input less what is still owed of its changes, each taken the short way round.
// What is owed dies away, so nothing can drift.
#pragma once

#include "processors/each_channel.h"
#include "processors/last_good.h"

namespace firstorder {

struct Angle {
  double input = 0;
  double owed = 0;
  double nepers_at_1_ms = 0;  // The decay in one sample.
  Conversion k;

  void set_rate(double rate) {
    nepers_at_1_ms = tuning_for(Unit::settle, rate_of<double>(rate)).time_scale;
    k = {};
  }
  void jump(double level) {
    input = level;
    owed = 0;
  }
};

template <class Sample>
using AngleSmoother = WithLastGood<Sample, EachChannel<Sample, Angle>>;

}  // namespace firstorder
