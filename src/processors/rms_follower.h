// [rmsfollow~]: the root of a one-pole lowpass of the square.
#pragma once

#include "processors/prepared_bank.h"
#include "processors/samplewise.h"

namespace firstorder {

template <class Sample>
class RmsFollower {
 public:
  RmsFollower(const Settings& settings, Start start) : mean_(settings, start) {}

  void connect(const Block<Sample>& block) { mean_.connect(block); }

  void change(Change change) {
    for (double& level : change.levels) {
      level = scalar::zero_beyond(level * level, double{largest_input<Sample>});
    }
    mean_.change(change);
  }

  void run() noexcept {
    mean_.prepare(Samplewise<Sample>::square);
    mean_.run(Samplewise<Sample>::take_root);
  }

 private:
  PreparedBank<Sample, Family::onepole> mean_;
};

}  // namespace firstorder
