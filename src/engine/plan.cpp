#include "engine/plan.h"

#include <algorithm>

#include "kernels/samples.h"

namespace firstorder {
namespace {

template <class Sample>
Kernel<Sample> for_whole_block(const KernelSet<Sample>& kernels, const Context<Sample>& context,
                               int scan_lanes) {
  const Signals<Sample>& block = context.signals;
  const auto fits = [&](const auto& whole) {
    if (whole.kernel == nullptr || !whole.repeats) {
      return whole.kernel != nullptr && block.frames == whole.frames;
    }
    // A scan of each channel is quicker in a long block, unless half a vector of it is as wide and
    // the controls are floats.
    const bool is_long = scan_lanes > 0 && block.frames > 4 * whole.frames;
    return block.frames % whole.frames == 0 &&
           (!is_long || (2 * whole.frames == scan_lanes && block.has_constant_controls()));
  };
  const auto first_fit = [&](const auto& list) {
    const auto found = std::find_if(list.begin(), list.end(), fits);
    return found == list.end() ? nullptr : found->kernel;
  };
  return context.channels == 1 ? first_fit(kernels.mono) : first_fit(kernels.multichannel);
}

}  // namespace

template <class Sample>
Plan<Sample>::Plan(const KernelSet<Sample>& kernels, Context<Sample>& context) noexcept
    : scalar_(kernels.scalar) {
  const int frames = context.signals.frames;
  const auto& scan = kernels.scan;
  scan_ = scan.kernel;
  scan_lanes_ = scan.lanes;
  full_scan_ = kernels.mono.back().kernel != nullptr ? kernels.mono.back().kernel : scan_;
  context.scan_pass = scan.pass;
  context.vector_pass = kernels.vector_pass;
  context.scalar_pass = kernels.scalar_pass;
  whole_ = for_whole_block(kernels, context, scan_lanes_);
  if (context.channels > 1) {
    across_ = whole_;
  } else if (whole_ == nullptr && (scan_ == nullptr || frames < scan_lanes_)) {
    whole_ = scalar_;
  } else if (whole_ == nullptr && frames % scan_lanes_ == 0) {
    whole_ = scan_;
  }
  if (frames == 0 || frames > longest_chunk) {
    whole_ = nullptr;
  }
}

template <class Sample>
void Plan<Sample>::run_channel(const Context<Sample>& context, int channel, int first,
                               int end) const noexcept {
  const Signals<Sample>& block = context.signals;
  while (first < end) {
    const int frames = std::min(end - first, longest_chunk);
    const int scanned = frames & -scan_lanes_;
    const Signals<Sample> chunk =
        block.part(channel, block.frames, first, scanned > 0 ? scanned : frames);
    const Kernel<Sample> scan = scanned == longest_chunk ? full_scan_ : scan_;
    (scanned > 0 ? scan : scalar_)(context, chunk, channel, nullptr);
    first += chunk.frames;
  }
}

template <class Sample>
void Plan<Sample>::run(const Context<Sample>& context) const noexcept {
  const Signals<Sample>& block = context.signals;
  if (across_ == nullptr) {
    for (int channel = context.channels - 1; channel >= 0; --channel) {
      run_channel(context, channel, 0, block.frames);
    }
    return;
  }
  for (int first = 0; first < block.frames; first += longest_chunk) {
    across_(context, block.part(0, 0, first, std::min(block.frames - first, longest_chunk)), 0,
            nullptr);
  }
}

#define FIRSTORDER_INSTANTIATE(Sample) template class Plan<Sample>;
FIRSTORDER_FOR_EACH_SAMPLE(FIRSTORDER_INSTANTIATE)

}  // namespace firstorder
