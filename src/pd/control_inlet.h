// The cutoff or gain inlet, as a query sees it.
#pragma once

#include <cmath>

#include "pd/host.h"

namespace firstorder::pd {

class ControlInlet {
 public:
  // `scalar` is where Pd keeps the float last sent to the inlet.
  explicit ControlInlet(t_float* scalar)
      : scalar_(scalar), scalar_then_(*scalar), sample_then_(*scalar) {}

  [[nodiscard]] const t_float* scalar() const { return scalar_; }

  // From 0.54 on, Pd hands over the float itself when no signal is connected.
  void attach(const t_sample* samples, int frames) {
    last_sample_ = samples == scalar_ ? nullptr : samples + (frames - 1);
  }
  [[nodiscard]] bool has_signal() const { return last_sample_ != nullptr; }

  // Call before each block with a signal, while the output has not yet overwritten it.
  void watch() {
    scalar_then_ = *scalar_;
    sample_then_ = *last_sample_;
  }

  // In place of watch(). While DSP runs, a connected signal overrides any float.
  void catch_up(t_sample last_sample) {
    scalar_then_ = pd_getdspstate() != 0 ? *scalar_ : scalar_then_;
    sample_then_ = last_sample;
  }

  // A float that came after the last block, or else channel 1's last sample.
  [[nodiscard]] double latest() const {
    const bool both_nan = std::isnan(*scalar_) && std::isnan(scalar_then_);
    const bool no_new_float = *scalar_ == scalar_then_ || both_nan;
    return static_cast<double>(has_signal() && no_new_float ? sample_then_ : *scalar_);
  }

 private:
  t_float* scalar_;
  const t_sample* last_sample_ = nullptr;
  t_float scalar_then_;
  t_sample sample_then_;
};

}  // namespace firstorder::pd
