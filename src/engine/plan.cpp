#include "engine/plan.h"

#include <algorithm>

#include "kernels/samples.h"

namespace firstorder {
namespace {

// Below this, a scan of each channel loses to the serial kernel on groups of them.
constexpr int shortest_scan_of_many = 16;

template <class Sample>
LinkRoutine<Sample> link_for(const KernelSet<Sample>& kernels, int channels, int frames) {
  if (channels > 1) {
    return frames == 1 ? kernels.frame : nullptr;
  }
  const auto* block = std::find(linked_blocks.begin(), linked_blocks.end(), frames);
  return block == linked_blocks.end() ? nullptr : kernels.mono[block - linked_blocks.begin()];
}

template <class Sample>
void run_as_link(const Context<Sample>& context, int /*first*/, int /*end*/) noexcept {
  const Link<Sample> link = context.link();
  link.run(&link);
}

}  // namespace

template <class Sample>
Plan<Sample>::Plan(const KernelSet<Sample>& kernels, int channels, int frames) noexcept
    : link_routine_(link_for(kernels, channels, frames)) {
  Pass* next = passes_.data();
  int planned = 0;
  const auto add = [&](Kernel<Sample> kernel, int end) {
    if (end > planned) {
      *next++ = {kernel, end};
      planned = end;
    }
  };
  if (link_routine_ != nullptr) {
    add(run_as_link<Sample>, frames);
  }
  if (kernels.scan.vectors != nullptr && (channels == 1 || frames >= shortest_scan_of_many)) {
    add(kernels.scan.packs, frames & -(4 * kernels.scan.lanes));
    add(kernels.scan.vectors, frames & -kernels.scan.lanes);
  }
  add(channels > 1 ? kernels.serial_groups : kernels.serial, frames);
}

#define FIRSTORDER_INSTANTIATE(Sample) template class Plan<Sample>;
FIRSTORDER_FOR_EACH_SAMPLE(FIRSTORDER_INSTANTIATE)

}  // namespace firstorder
