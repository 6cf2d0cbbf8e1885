#include "engine/plan.h"

#include <algorithm>

#include "kernels/samples.h"

namespace firstorder {
namespace {

// Up to here, the serial kernel beats a scan of each channel. Two channels leave half of its lanes
// spare, so it loses sooner. It always loses to a scan in packs, which only one stage has.
template <class Scan>
bool is_quicker_in_groups(const Scan& scan, int channels, int frames) {
  const bool fills_a_pack = scan.packs.link != nullptr && frames >= 4 * scan.lanes;
  return channels > 1 && frames <= (channels == 2 ? 8 : 16) && !fills_a_pack;
}

template <class Sample>
LinkRoutine<Sample> link_for(const KernelSet<Sample>& kernels, BlockShape shape) {
  const int frames = shape.frames;
  for (const auto& kernel : shape.channels == 1 ? kernels.mono : kernels.multichannel) {
    // Past two vectors, the scan is quicker if a control moves or its vectors are wider.
    const bool scan_wins = kernel.frames > 1 && frames > 2 * kernel.frames &&
                           (!shape.has_constant_controls || kernels.scan.lanes > kernel.frames);
    if (frames > 0 && frames <= kernel.most_frames && frames % kernel.frames == 0 && !scan_wins) {
      return kernel.routine;
    }
  }
  return nullptr;
}

template <class Sample>
void run_as_link(const Context<Sample>& context, const Signals<Sample>& /*chunk*/,
                 int /*channel*/) noexcept {
  const Link<Sample> link = context.link();
  link.run(&link);
}

}  // namespace

template <class Sample>
Plan<Sample>::Plan(const KernelSet<Sample>& kernels, BlockShape shape) noexcept
    : link_routine_(link_for(kernels, shape)),
      scan_(kernels.scan),
      serial_(shape.channels > 1 ? kernels.serial_groups : kernels.serial) {
  const int channels = shape.channels;
  const int frames = shape.frames;
  if (link_routine_ != nullptr) {
    whole_ = run_as_link<Sample>;
  } else if (scan_.lanes > 0 && !is_quicker_in_groups(scan_, channels, frames)) {
    scanned_ = frames & -scan_.lanes;
    if (channels == 1 && frames > 0 && frames == scanned_ && frames <= longest_chunk) {
      whole_ = scan_for(frames).chunk;
      link_routine_ = scan_for(frames).link;
    }
  }
}

template <class Sample>
void Plan<Sample>::run_in_parts(const Context<Sample>& context) const noexcept {
  const Signals<Sample>& block = context.signals;
  Signals<Sample> chunk = block;
  for (int first = 0; first < scanned_; first += longest_chunk) {
    chunk.frames = std::min(scanned_ - first, longest_chunk);
    const ChunkKernel<Sample> scan = scan_for(chunk.frames).chunk;
    for (int channel = context.channels - 1; channel >= 0; --channel) {
      chunk.input.data = block.input.at(channel, block.frames, first);
      chunk.controls[0].data = block.controls[0].at(channel, block.frames, first);
      chunk.controls[1].data = block.controls[1].at(channel, block.frames, first);
      chunk.output = block.output + (std::ptrdiff_t{channel} * block.frames + first);
      scan(context, chunk, channel);
    }
  }
  if (scanned_ < block.frames) {
    serial_(context, scanned_);
  }
}

#define FIRSTORDER_INSTANTIATE(Sample) template class Plan<Sample>;
FIRSTORDER_FOR_EACH_SAMPLE(FIRSTORDER_INSTANTIATE)

}  // namespace firstorder
