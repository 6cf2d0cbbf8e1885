#include "engine/bank.h"

#include <algorithm>
#include <cmath>
#include <type_traits>
#include <utility>

#include "kernels/samples.h"

namespace firstorder {
namespace {

// A section at rest on the offset that `last` lets through, so that adding it makes no thump.
State::Stage follower_of(const State::Stage& last, const Settings& settings) {
  if (settings.type == Type::highpass || settings.type == Type::complement) {
    return {0, 0};
  }
  if (settings.type == Type::highshelf) {
    return {0, last.x_before - last.level};
  }
  const double offset = settings.family == Family::onezero ? last.x_before : last.level;
  return {offset, offset};
}

}  // namespace

template <class Sample>
Bank<Sample>::Bank(const Settings& settings, double rate, Path path)
    : settings_(settings), rate_(rate), path_(path), design_(design_for(settings)) {
  set_channels(1);
  configure(settings, rate);
}

template <class Sample>
void Bank<Sample>::configure(const Settings& settings, double rate) noexcept {
  const Settings old = std::exchange(settings_, settings);
  const auto enters_or_leaves = [&](Type type) {
    return (old.type == type) != (settings.type == type);
  };
  rate_ = rate;
  design_ = design_for(settings);
  state_.use_double(design_.needs_double || std::is_same_v<Sample, double>);
  if (enters_or_leaves(Type::highshelf)) {
    state_.swap_bands(old.stages);
  }
  // A lossless section's level is on a scale of its own, so it cannot be handed over.
  if (enters_or_leaves(Type::lossless) && start_ == Start::carry_on && running_channels_ > 0) {
    prime();
  }
  add_stages(old.stages, settings.stages);
  this->stages = settings.stages;
  this->use_design(settings, path_);
  this->in_double.tuning = make_tuning(settings, rate);
  this->in_float.tuning = in_single_precision(this->in_double.tuning);
  this->kernel = restart;
}

template <class Sample>
void Bank<Sample>::add_stages(int from, int to) noexcept {
  for (int channel = 0; channel < this->channels; ++channel) {
    for (int stage = from; stage < to; ++stage) {
      state_.set_stage(channel, stage, follower_of(state_.stage(channel, from - 1), settings_));
    }
  }
}

template <class Sample>
void Bank<Sample>::set_channels(int count) {
  this->make_room_for(count);
  state_.resize(count);
  this->channels = count;
  this->in_float.table = state_.floats();
  this->in_double.table = state_.doubles();
  running_channels_ = std::min(running_channels_, count);
  this->kernel = restart;
}

template <class Sample>
void Bank<Sample>::connect(const Signals<Sample>& to) noexcept {
  const bool same_shape =
      to.frames == this->signals.frames && to.input.channels == this->signals.input.channels;
  this->signals = to;
  if (!same_shape && this->kernel != restart) {
    this->kernel = this->kernel_for_job();
  }
}

template <class Sample>
std::optional<Link<Sample>> Bank<Sample>::link() noexcept {
  const Linkable<Sample>* quick = this->linkable();
  if (quick == nullptr) {
    return std::nullopt;
  }
  const Signals<Sample>& now = this->signals;
  void* table = state_.table_in_use();
  return Link<Sample>{quick->link, this, table, now.input.data, now.cutoff.data, now.output};
}

template <class Sample>
void Bank<Sample>::set(Sample value) noexcept {
  // The list is never empty, so this does not allocate.
  start_values_.assign(1, value);
  start_ = Start::from_values;
  this->kernel = restart;
}

template <class Sample>
void Bank<Sample>::set(std::vector<Sample> values) noexcept {
  set(0);
  if (!values.empty()) {
    start_values_ = std::move(values);
  }
}

template <class Sample>
void Bank<Sample>::prime() noexcept {
  start_ = Start::from_input;
  this->kernel = restart;
}

template <class Sample>
void Bank<Sample>::always_prime() noexcept {
  primes_new_channels_ = true;
  prime();
}

template <class Sample>
Coefficients Bank<Sample>::coefficients(double cutoff, double gain) const noexcept {
  return design_.coefficients(design_.pole(tuning(), cutoff, gain));
}

// Where a filter rests depends on its cutoff, which is known only when the next block arrives.
// Standing in for the kernel on that one run spares every other run a check.
template <class Sample>
void Bank<Sample>::restart(Job<Sample>& job, const Signals<Sample>& signals,
                           int /*channel*/) noexcept {
  auto& bank = static_cast<Bank&>(job);
  if (signals.frames == 0) {
    return;
  }
  for (int channel = 0; channel < job.channels; ++channel) {
    bank.restart_channel(channel);
  }
  bank.start_ = Start::carry_on;
  bank.running_channels_ = job.channels;
  bank.kernel = bank.kernel_for_job();
  bank.run();
}

template <class Sample>
void Bank<Sample>::restart_channel(int channel) noexcept {
  const auto first_sample = [&](const Inlet<Sample>& inlet) {
    return static_cast<double>(*inlet.channel(channel, this->signals.frames));
  };
  const Pole<double> pole =
      design_.pole(tuning(), first_sample(this->signals.cutoff), first_sample(this->signals.gain));
  const bool is_new = channel >= running_channels_;
  const bool settles = start_ != Start::carry_on || (is_new && primes_new_channels_);
  state_.forget_pole(channel);
  if (settles || is_new || !design_.passes_origin) {
    state_.set_pole_sign(channel, pole.negative);
  }
  if (!settles) {
    return;
  }
  double input = start_ == Start::from_values
                     ? static_cast<double>(start_values_[channel % start_values_.size()])
                     : first_sample(this->signals.input);
  input = std::abs(input) <= static_cast<double>(largest_input<Sample>) ? input : 0;
  for (int stage = 0; stage < this->stages; ++stage) {
    const Rest rest = design_.rest(pole, input);
    state_.set_stage(channel, stage, {rest.level, input});
    input = rest.output;
  }
}

#define FIRSTORDER_INSTANTIATE(Sample) template class Bank<Sample>;
FIRSTORDER_FOR_EACH_SAMPLE(FIRSTORDER_INSTANTIATE)

}  // namespace firstorder
