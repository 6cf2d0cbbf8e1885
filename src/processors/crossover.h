// [crossover1~]: the lowpass of [polezero~], and whatever that leaves, so the two always sum to the
// input.
#pragma once

#include "processors/prepared_bank.h"
#include "processors/samplewise.h"

namespace firstorder {

template <class Sample>
class Crossover {
 public:
  Crossover(const Settings& settings, Start start) : lowpass_(settings, start) {}

  void connect(const Block<Sample>& block) {
    lowpass_.connect(block);
    bands_ = block;
  }
  void change(const Change& change) { lowpass_.change(change); }

  void run() noexcept {
    // The low band may overwrite the input.
    bands_.input.data = lowpass_.prepare(Samplewise<Sample>::copy);
    lowpass_.run();
    bands_.for_each_channel([](int /*channel*/, const Block<Sample>& part) {
      Samplewise<Sample>::subtract(part.input.data, part.outputs[0], part.outputs[1], part.frames);
    });
  }

 private:
  PreparedBank<Sample, Family::polezero> lowpass_;
  Block<Sample> bands_;
};

}  // namespace firstorder
