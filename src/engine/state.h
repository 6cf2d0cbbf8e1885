// Owns what every channel remembers, in the precision that the design in use computes in.
#pragma once

#include <vector>

#include "kernels/job.h"

namespace firstorder {

class State {
 public:
  struct Stage {
    double level;
    double x_before;
  };

  State() { resize(1); }

  // Channels that remain keep their state, and new ones start at 0. If it throws, nothing changes.
  void resize(int channels);
  // Carries the state over. Never allocates.
  void use_double(bool wanted);

  [[nodiscard]] int channels() const { return channels_; }
  float* floats() { return floats_.data(); }
  double* doubles() { return doubles_.data(); }
  void* table_in_use() { return uses_double_ ? static_cast<void*>(doubles()) : floats(); }

  [[nodiscard]] double cutoff(int channel) const;
  [[nodiscard]] Stage stage(int channel, int index) const;
  void set_stage(int channel, int index, const Stage& stage);
  // Turns each level from a low band into the high band that is left of its input, or back.
  void swap_bands(int stages);
  void set_pole_sign(int channel, double negative);
  // No control value equals NaN, so the next sample computes its pole afresh.
  void forget_pole(int channel);

 private:
  // Calls `action` with one channel's Memory in the table in use.
  template <class Self, class Action>
  static auto with_memory(Self& self, int channel, Action action);

  std::vector<float> floats_;
  std::vector<double> doubles_;
  int channels_ = 0;
  bool uses_double_ = false;
};

}  // namespace firstorder
