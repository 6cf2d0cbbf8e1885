// [peakfollow~]: the size of the input, with each peak held for a time, through a one-pole lowpass
// that has a fall. The controls are the attack, the release and that time in ms.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "processors/prepared_bank.h"
#include "processors/samplewise.h"

namespace firstorder {

template <class Sample>
class PeakFollower {
 public:
  PeakFollower(const Settings& settings, Start start) : follower_(settings, start) {}

  void connect(const Block<Sample>& block) {
    peaks_.resize(block.input.channels);
    follower_.connect(block);
  }

  void change(Change change) {
    for (double& level : change.levels) {
      level = std::abs(level);
    }
    follower_.change(change);
    if (change.start.is_pending()) {
      std::fill(peaks_.begin(), peaks_.end(), Peak{});
    }
  }

  void run() noexcept {
    Sample* sizes = follower_.prepare(Samplewise<Sample>::rectify);
    const Block<Sample>& block = follower_.block();
    const double samples_held = *block.controls[2].data * block.rate / 1000;
    for (Peak& peak : peaks_) {
      peak = samples_held > 1 ? hold(peak, samples_held, sizes, block.frames)
                              : Peak{sizes[block.frames - 1], 0};
      sizes += block.frames;
    }
    follower_.run();
  }

 private:
  struct Peak {
    Sample size = 0;
    double age = 0;  // In samples.
  };

  static Peak hold(Peak peak, double samples_held, Sample* sizes, int frames) noexcept {
    for (int frame = 0; frame < frames; ++frame) {
      ++peak.age;
      if (sizes[frame] >= peak.size || peak.age >= samples_held) {
        peak = {sizes[frame], 0};
      }
      sizes[frame] = peak.size;
    }
    return peak;
  }

  PreparedBank<Sample, Family::onepole> follower_;
  std::vector<Peak> peaks_;  // For each channel of the input.
};

}  // namespace firstorder
