#include "processors/fade.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <new>
#include <utility>

#include "kernels/samples.h"

namespace firstorder {
namespace {

template <class Sample>
std::size_t size_of_block(const Bank<Sample>& bank) {
  return static_cast<std::size_t>(bank.channel_count()) * bank.signals().frames;
}

}  // namespace

template <class Sample>
Fade<Sample>::Copy::Copy(const Bank<Sample>& original)
    : bank(original.settings(), original.rate(), original.path(), original.kernel_source()),
      output(size_of_block(original)) {
  if (!bank.set_channels(original.channel_count())) {
    throw std::bad_alloc();
  }
}

template <class Sample>
Fade<Sample>::Fade(const Bank<Sample>& bank)
    : copies_{std::make_unique<Copy>(bank), std::make_unique<Copy>(bank)} {}

template <class Sample>
bool Fade<Sample>::fits(const Bank<Sample>& bank) const {
  return copies_[0]->bank.channel_count() == bank.channel_count() &&
         copies_[0]->output.size() == size_of_block(bank);
}

template <class Sample>
void Fade<Sample>::leave(Bank<Sample>& bank) noexcept {
  samples_done_ = is_running() ? samples_done_ : 0;
  const bool is_heard = copies_in_use_ == 0 || (copies_in_use_ == 1 && samples_done_ > 0);
  if (is_heard) {
    Copy& copy = *copies_[copies_in_use_++];
    copy.bank.run_on_from(bank, copy.output.data());
  }
}

template <class Sample>
void Fade<Sample>::mix_into(const Bank<Sample>& bank) noexcept {
  const Signals<Sample>& signals = bank.signals();
  const std::size_t size = size_of_block(bank);
  const Sample* from = copies_[0]->output.data();
  const Sample* to = copies_in_use_ == 2 ? copies_[1]->output.data() : signals.output;
  const double length = std::max(std::round(fade_seconds * bank.rate()), 1.0);
  const double step = 1 / length;
  for (std::size_t at = 0; at < size;) {
    for (int frame = 1; frame <= signals.frames; ++frame, ++at) {
      const auto left = static_cast<Sample>(std::max(length - samples_done_ - frame, 0.0) * step);
      // In this form it is exact at its end, and wherever the two agree.
      signals.output[at] = to[at] + left * (from[at] - to[at]);
    }
  }
  samples_done_ += signals.frames;
  if (samples_done_ >= length) {
    std::swap(copies_[0], copies_[1]);
    --copies_in_use_;
    samples_done_ = 0;
  }
}

#define FIRSTORDER_INSTANTIATE(Sample) template class Fade<Sample>;
FIRSTORDER_FOR_EACH_SAMPLE(FIRSTORDER_INSTANTIATE)

}  // namespace firstorder
