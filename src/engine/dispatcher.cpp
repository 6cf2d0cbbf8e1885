#include "engine/dispatcher.h"

#include <algorithm>

#include "kernels/samples.h"

namespace firstorder {
namespace {

template <class Sample>
void transpose(const Sample* from, Sample* to, std::ptrdiff_t rows, std::ptrdiff_t columns) {
  for (std::ptrdiff_t row = 0; row < rows; ++row) {
#pragma GCC unroll 4
    for (std::ptrdiff_t column = 0; column < columns; ++column) {
      to[column * rows + row] = from[row * columns + column];
    }
  }
}

// The same inlet with its frames one after another.
template <class Sample>
Inlet<Sample> interleaved(const Inlet<Sample>& inlet, int frames, Sample* room) {
  if (inlet.channels == 1) {
    return inlet;
  }
  transpose(inlet.data, room, inlet.channels, frames);
  return {room, inlet.channels};
}

// Up to here, a block of many channels is quicker a frame at a time than a channel at a time.
constexpr int longest_block_in_frames = 8;

}  // namespace

template <class Sample>
void Dispatcher<Sample>::make_room_for(int channel_count) {
  const auto size = static_cast<std::size_t>(channel_count) * 4 * longest_block_in_frames;
  if (channel_count > 1 && size > room_.size()) {
    room_.resize(size);
  }
}

template <class Sample>
void Dispatcher<Sample>::use_design(const Settings& settings, [[maybe_unused]] Path path) noexcept {
  std::size_t count = 0;
#if defined(__x86_64__)
  if (path >= Path::avx512) {
    paths_[count++] = kernels_on_path<Sample, Path::avx512>(settings);
  }
  if (path >= Path::avx2) {
    paths_[count++] = kernels_on_path<Sample, Path::avx2>(settings);
  }
  if (path >= Path::sse2) {
    paths_[count++] = kernels_on_path<Sample, Path::sse2>(settings);
  }
#elif defined(__aarch64__)
  if (path == Path::neon) {
    paths_[count++] = kernels_on_path<Sample, Path::neon>(settings);
  }
#endif
  paths_[count] = kernels_on_path<Sample, Path::scalar>(settings);
}

template <class Sample>
const Kernels<Sample>& Dispatcher<Sample>::widest_within(int count) const noexcept {
  const Kernels<Sample>* kernels = paths_.data();
  while (kernels->lanes > std::max(count, 1)) {
    ++kernels;
  }
  return *kernels;
}

template <class Sample>
const Linkable<Sample>* Dispatcher<Sample>::linkable() const noexcept {
  if (this->signals.frames != 1 || this->stages != 1 ||
      this->signals.input.channels != this->channels) {
    return nullptr;
  }
  if (this->channels == 1) {
    return &paths_[0].mono;
  }
  const Kernels<Sample>& kernels = widest_within(this->channels);
  return kernels.lanes == this->channels ? &kernels.one_vector : nullptr;
}

template <class Sample>
Kernel<Sample> Dispatcher<Sample>::kernel_for_job() const noexcept {
  const int frames = this->signals.frames;
  if (frames == 1) {
    const Linkable<Sample>* quick = linkable();
    return quick != nullptr ? quick->kernel : widest_within(this->channels).frame;
  }
  if (frames > 0 && frames <= longest_block_in_frames &&
      widest_within(this->channels).lanes > frames) {
    return run_in_frames;
  }
  const Kernels<Sample>& kernels = widest_within(frames);
  const bool is_one_chunk = frames > 0 && frames <= longest_chunk && frames % kernels.lanes == 0;
  return this->channels == 1 && is_one_chunk ? chunk_kernel(kernels, frames) : run_in_chunks;
}

// Last channel first: an inlet that wraps around may share memory with the output's first channels.
template <class Sample>
void Dispatcher<Sample>::run_in_chunks(Job<Sample>& job, const Signals<Sample>& signals,
                                       int /*channel*/) noexcept {
  const auto& self = static_cast<const Dispatcher&>(job);
  Signals<Sample> chunk = signals;
  for (int channel = job.channels - 1; channel >= 0; --channel) {
    chunk.input.data = signals.input.channel(channel, signals.frames);
    chunk.cutoff.data = signals.cutoff.channel(channel, signals.frames);
    chunk.gain.data = signals.gain.channel(channel, signals.frames);
    chunk.output = signals.output + std::ptrdiff_t{channel} * signals.frames;
    for (int left = signals.frames; left > 0; left -= chunk.frames) {
      const Kernels<Sample>& kernels = self.widest_within(left);
      chunk.frames = std::min(left & -kernels.lanes, longest_chunk);
      self.chunk_kernel(kernels, chunk.frames)(job, chunk, channel);
      chunk.input.advance(chunk.frames);
      chunk.cutoff.advance(chunk.frames);
      chunk.gain.advance(chunk.frames);
      chunk.output += chunk.frames;
    }
  }
}

template <class Sample>
void Dispatcher<Sample>::run_in_frames(Job<Sample>& job, const Signals<Sample>& signals,
                                       int /*channel*/) noexcept {
  auto& self = static_cast<Dispatcher&>(job);
  const Kernel<Sample> run_frame = self.widest_within(job.channels).frame;
  const int frames = signals.frames;
  const std::ptrdiff_t size = std::ptrdiff_t{job.channels} * frames;
  Sample* room = self.room_.data();
  Signals<Sample> frame{interleaved(signals.input, frames, room + size),
                        interleaved(signals.cutoff, frames, room + 2 * size),
                        interleaved(signals.gain, frames, room + 3 * size), room, 1};
  for (; frame.output != room + size; frame.output += job.channels) {
    run_frame(job, frame, 0);
    frame.input.advance(frame.input.channels);
    frame.cutoff.advance(frame.cutoff.channels);
    frame.gain.advance(frame.gain.channels);
  }
  transpose(room, signals.output, frames, job.channels);
}

#define FIRSTORDER_INSTANTIATE(Sample) template class Dispatcher<Sample>;
FIRSTORDER_FOR_EACH_SAMPLE(FIRSTORDER_INSTANTIATE)

}  // namespace firstorder
