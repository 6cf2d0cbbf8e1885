#include "engine/plan.h"

#include <algorithm>

#include "kernels/samples.h"

namespace firstorder {
namespace {

template <class Sample>
Kernel<Sample> across_kernel(const KernelSet<Sample>& kernels, const Signals<Sample>& block,
                             int scan_lanes) {
  // Past two vectors, a scan of each channel is quicker if a control moves or its vectors are
  // wider.
  const bool is_long = scan_lanes > 0 && block.frames > 2 * kernels.scan.lanes;
  if (is_long && (!block.has_constant_controls() || scan_lanes > kernels.scan.lanes)) {
    return nullptr;
  }
  for (const auto& across : kernels.across) {
    if (across.kernel != nullptr &&
        (across.is_packed ? block.frames == across.run : block.frames % across.run == 0)) {
      return across.kernel;
    }
  }
  return nullptr;
}

}  // namespace

template <class Sample>
Plan<Sample>::Plan(const KernelSet<Sample>& kernels, Context<Sample>& context) noexcept
    : scalar_(kernels.scalar) {
  const int frames = context.signals.frames;
  const bool fills_wider = kernels.wider_scan.lanes > 0 && frames >= kernels.wider_scan.lanes;
  const auto& scan = fills_wider ? kernels.wider_scan : kernels.scan;
  scan_ = scan.kernel;
  scan_lanes_ = scan.lanes;
  context.scan_pass = scan.pass;
  context.vector_pass = kernels.vector_pass;
  context.scalar_pass = kernels.scalar_pass;
  if (context.channels > 1) {
    whole_ = across_ = across_kernel(kernels, context.signals, scan_lanes_);
  } else if (frames == 1) {
    whole_ = kernels.one_frame;
  } else if (scan_ == nullptr || frames < scan_lanes_) {
    whole_ = scalar_;
  } else if (frames % scan_lanes_ == 0) {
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
    (scanned > 0 ? scan_ : scalar_)(context, chunk, channel);
    first += chunk.frames;
  }
}

template <class Sample>
void Plan<Sample>::run_in_parts(const Context<Sample>& context) const noexcept {
  const Signals<Sample>& block = context.signals;
  if (across_ == nullptr) {
    for (int channel = context.channels - 1; channel >= 0; --channel) {
      run_channel(context, channel, 0, block.frames);
    }
    return;
  }
  for (int first = 0; first < block.frames; first += longest_chunk) {
    across_(context, block.part(0, 0, first, std::min(block.frames - first, longest_chunk)), 0);
  }
}

#define FIRSTORDER_INSTANTIATE(Sample) template class Plan<Sample>;
FIRSTORDER_FOR_EACH_SAMPLE(FIRSTORDER_INSTANTIATE)

}  // namespace firstorder
