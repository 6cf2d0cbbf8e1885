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

  void run(const Context<Sample>& context) const noexcept {
    if (whole_ == nullptr) {
      return run_in_parts(context);
    }
    whole_(context, context.signals, 0);
  }
  // From the frame `first` to just before `end`.
  void run_channel(const Context<Sample>& context, int channel, int first, int end) const noexcept;

 private:
  void run_in_parts(const Context<Sample>& context) const noexcept;

  Kernel<Sample> whole_ = nullptr;   // If one call takes the block.
  Kernel<Sample> across_ = nullptr;  // If one call takes a chunk of every channel.
  Kernel<Sample> scan_ = nullptr;
  Kernel<Sample> scalar_ = nullptr;
  int scan_lanes_ = 0;
};

}  // namespace firstorder
