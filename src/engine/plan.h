// Which kernels run a block of a given shape, and which frames each of them takes.
#pragma once

#include <array>

#include "kernels/kernel_set.h"

namespace firstorder {

template <class Sample>
class Plan {
 public:
  Plan() = default;
  Plan(const KernelSet<Sample>& kernels, int channels, int frames) noexcept;

  // Null unless one link kernel takes the whole block.
  [[nodiscard]] LinkRoutine<Sample> link_routine() const { return link_routine_; }

  // The context's link_routine must be this plan's, if it has one.
  void run(const Context<Sample>& context) const noexcept {
    int first = 0;
    for (const Pass* pass = passes_.data(); first < context.signals.frames; ++pass) {
      pass->kernel(context, first, pass->end);
      first = pass->end;
    }
  }

 private:
  struct Pass {
    Kernel<Sample> kernel;
    int end;
  };

  // Packs, then single vectors, then what is left.
  std::array<Pass, 3> passes_{};
  LinkRoutine<Sample> link_routine_ = nullptr;
};

}  // namespace firstorder
