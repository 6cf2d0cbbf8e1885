// Which kernels run a block of a given shape, and which frames each of them takes.
#pragma once

#include "kernels/kernel_set.h"

namespace firstorder {

struct BlockShape {
  int channels;
  int frames;
  bool has_constant_controls;
};

template <class Sample>
class Plan {
 public:
  Plan() = default;
  Plan(const KernelSet<Sample>& kernels, BlockShape shape) noexcept;

  // Null unless one link kernel takes the whole block.
  [[nodiscard]] LinkRoutine<Sample> link_routine() const { return link_routine_; }

  // The context's link_routine must be this plan's, if it has one.
  void run(const Context<Sample>& context) const noexcept {
    if (whole_ == nullptr) {
      return run_in_parts(context);
    }
    whole_(context, context.signals, 0);
  }

 private:
  [[nodiscard]] const auto& scan_for(int frames) const {
    return (frames & (4 * scan_.lanes - 1)) == 0 ? scan_.packs : scan_.vectors;
  }
  void run_in_parts(const Context<Sample>& context) const noexcept;

  LinkRoutine<Sample> link_routine_ = nullptr;
  typename KernelSet<Sample>::Scan scan_{};
  BlockKernel<Sample> serial_ = nullptr;
  int scanned_ = 0;                      // The scan takes these frames, and serial_ the rest.
  ChunkKernel<Sample> whole_ = nullptr;  // Or else this one call takes all.
};

}  // namespace firstorder
