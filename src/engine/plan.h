// Which kernels run a block of a given shape, and which frames each of them takes.
#pragma once

#include "kernels/kernel_set.h"

namespace firstorder {

template <class Sample>
class Plan {
 public:
  Plan() = default;
  // For the context's channels and signals. Tells it which passes to use.
  Plan(const KernelSet<Sample>& kernels, Context<Sample>& context) noexcept;

  // Null unless one call takes the block.
  [[nodiscard]] Kernel<Sample> whole() const { return whole_; }
  void run(const Context<Sample>& context) const noexcept;
  // From the frame `first` to just before `end`.
  void run_channel(const Context<Sample>& context, int channel, int first, int end) const noexcept;

 private:
  Kernel<Sample> whole_ = nullptr;
  Kernel<Sample> across_ = nullptr;     // If one call takes a chunk of every channel.
  Kernel<Sample> full_scan_ = nullptr;  // For a chunk of longest_chunk frames.
  Kernel<Sample> scan_ = nullptr;
  Kernel<Sample> scalar_ = nullptr;
  int scan_lanes_ = 0;
};

}  // namespace firstorder
