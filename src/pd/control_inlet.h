// A control inlet, as a query sees it: the latest float or the latest sample, whichever came last.
//
// Pd does not say when a float reaches a signal inlet; it only stores it. While a signal is
// connected, Pd never reads that store, so a mark stands in it, which any float replaces.
#pragma once

#include <cstring>

#include "pd/host.h"

namespace firstorder::pd {

class ControlInlet {
 public:
  // Stands for an inlet that the object lacks, at 0.
  ControlInlet() = default;
  // `scalar` is where Pd keeps the float last sent to the inlet.
  explicit ControlInlet(t_float* scalar) : scalar_(scalar) {}

  // Call from the dsp method. From 0.54 on, Pd hands over the float itself if no signal is
  // connected.
  void attach(const t_sample* samples, int frames) {
    last_sample_ = samples == scalar_ ? nullptr : samples + (frames - 1);
    if (is_marked() && !(has_signal() && has_multichannel())) {
      *scalar_ = overridden_;
    }
  }
  [[nodiscard]] bool has_signal() const { return last_sample_ != nullptr; }

  // Call before each block with a signal, while the output has not yet overwritten it.
  void watch() { override_with(*last_sample_); }

  // In place of watch(), for a link. While DSP runs, a connected signal overrides any float.
  void catch_up(t_sample last_sample) {
    if (has_signal() && (is_marked() || pd_getdspstate() != 0)) {
      override_with(last_sample);
    }
  }
  // Call once a link is made, to catch floats from then on.
  void start_unwatched() {
    if (has_signal() && !is_marked()) {
      sample_ = *scalar_;
      mark();
    }
  }

  [[nodiscard]] double latest() const {
    if (scalar_ == nullptr) {
      return 0;
    }
    return static_cast<double>(is_marked() ? sample_ : *scalar_);
  }

 private:
  // A NaN that no arithmetic makes.
  static t_float the_mark() {
    return sizeof(t_float) == 4 ? static_cast<t_float>(__builtin_nanf("0x1357"))
                                : static_cast<t_float>(__builtin_nan("0x1357"));
  }
  [[nodiscard]] bool is_marked() const {
    const t_float marked = the_mark();
    // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): a NaN is known only by its bits
    return std::memcmp(scalar_, &marked, sizeof marked) == 0;
  }
  void mark() {
    overridden_ = *scalar_;
    *scalar_ = the_mark();
  }
  // Pd 0.53 hands over a float as a signal too. Only a sample that differs proves a cord.
  void override_with(t_sample sample) {
    sample_ = sample;
    if (!is_marked() && sample != *scalar_) {
      mark();
    }
  }

  t_float* scalar_ = nullptr;
  const t_sample* last_sample_ = nullptr;
  t_float overridden_ = 0;
  t_sample sample_ = 0;
};

}  // namespace firstorder::pd
