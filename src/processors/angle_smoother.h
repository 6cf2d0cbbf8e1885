// [anglesmoother~]. The controls are the time in ms, one whole turn, and the lowest output.
//
// The output is the input less what is still owed of its changes, each taken the short way round.
// What is owed dies away, so nothing can drift.
#pragma once

#include "processors/each_channel.h"
#include "processors/last_good.h"

namespace firstorder {

template <class Sample>
class Angle {
 public:
  void set_rate(double rate);
  void jump(double level) noexcept {
    input_ = level;
    owed_ = 0;
  }
  void run(const Block<Sample>& block) noexcept;

 private:
  double input_ = 0;
  double owed_ = 0;
  double nepers_at_1_ms_ = 0;  // The decay in one sample.
  Conversion k_;
};

template <class Sample>
using AngleSmoother = WithLastGood<Sample, EachChannel<Sample, Angle<Sample>>>;

}  // namespace firstorder
