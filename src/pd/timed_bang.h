// A bang that falls between two samples of a block, as one from [metro] does. Pd's clock stands at
// the end of a block while that is computed, so only then is it known how far into it the bang was.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>

#include "pd/boundary.h"

namespace firstorder::pd {

class TimedBang {
 public:
  // Blocks shorter than Pd's own are all computed at one time.
  void set_block(double seconds) {
    span_ = std::max(seconds, sys_getblksize() / usable_rate(sys_getsr()));
  }
  void note() { time_ = clock_getlogicaltime(); }
  void forget() { time_.reset(); }

  // For the audio routine: the seconds from this block's start. One from a block that was never
  // computed, as while DSP was off, is lost.
  std::optional<double> take() noexcept {
    if (!time_) {
      return {};
    }
    const double delay = span_ - clock_gettimesince(*std::exchange(time_, {})) / 1000;
    return delay > -span_ ? std::optional(std::max(delay, 0.0)) : std::nullopt;
  }

 private:
  std::optional<double> time_;
  double span_ = 0;
};

}  // namespace firstorder::pd
