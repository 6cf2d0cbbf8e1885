#include "engine/bank.h"

#include <algorithm>
#include <cmath>
#include <type_traits>
#include <utility>

#include "kernels/samples.h"

namespace firstorder {
namespace {

bool is_same_design(const Settings& a, const Settings& b) {
  return a.family == b.family && a.type == b.type && a.method == b.method && a.unit == b.unit &&
         a.stages == b.stages && a.has_fall == b.has_fall;
}

}  // namespace

template <class Sample>
Bank<Sample>::Bank(const Settings& settings, double rate, Path path, KernelSource<Sample> source)
    : path_(path), source_(source) {
  context_.owner = this;
  context_.table = state_.table();
  configure(settings, rate);
}

template <class Sample>
void Bank<Sample>::configure(const Settings& settings, double rate) noexcept {
  settings_ = settings;
  rate_ = rate;
  design_ = &design_for(settings);
  kernels_ = source_(settings, path_);
  context_.stages = settings.stages;
  context_.double_tuning = make_tuning(settings.unit, rate, settings.stages, design_->correction);
  context_.float_tuning = in_single_precision(context_.double_tuning);
  make_plan();
  ask_for_restart();
}

template <class Sample>
bool Bank<Sample>::set_channels(int count) noexcept {
  if (!state_.resize(count)) {
    return false;
  }
  context_.channels = count;
  context_.columns = state_.columns();
  context_.table = state_.table();
  running_.channels = std::min(running_.channels, count);
  make_plan();
  ask_for_restart();
  return true;
}

template <class Sample>
void Bank<Sample>::connect(const Signals<Sample>& to) noexcept {
  const bool same_shape = to.frames == context_.signals.frames &&
                          to.has_constant_controls() == context_.signals.has_constant_controls();
  context_.signals = to;
  if (!same_shape) {
    make_plan();
  }
}

template <class Sample>
std::optional<Link<Sample>> Bank<Sample>::link() const noexcept {
  if (plan_.link_routine() == nullptr) {
    return std::nullopt;
  }
  Link<Sample> link = context_.link();
  link.run = plan_.link_routine();
  return link;
}

template <class Sample>
void Bank<Sample>::set(Sample value) noexcept {
  // The list is never empty, so this does not allocate.
  start_values_.assign(1, value);
  start_ = Start::from_values;
  ask_for_restart();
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
  ask_for_restart();
}

template <class Sample>
void Bank<Sample>::always_prime() noexcept {
  primes_new_channels_ = true;
  prime();
}

template <class Sample>
Coefficients Bank<Sample>::coefficients(double cutoff, double second) const noexcept {
  return design_->section->coefficients(design_->pole(context_.double_tuning, cutoff, second));
}

template <class Sample>
const Link<Sample>* Bank<Sample>::run_from_link(const Link<Sample>* link) noexcept {
  static_cast<Bank*>(link->context->owner)->run();
  return link + 1;
}

template <class Sample>
void Bank<Sample>::make_plan() noexcept {
  const Signals<Sample>& signals = context_.signals;
  plan_ =
      Plan<Sample>(kernels_, {context_.channels, signals.frames, signals.has_constant_controls()});
  route_links();
}

template <class Sample>
void Bank<Sample>::ask_for_restart() noexcept {
  must_restart_ = true;
  route_links();
}

// A link stays in Pd's chain through any message, so it is sent to whatever has become right.
template <class Sample>
void Bank<Sample>::route_links() noexcept {
  const bool goes_direct = !must_restart_ && plan_.link_routine() != nullptr;
  context_.link_routine = goes_direct ? plan_.link_routine() : run_from_link;
}

// Where a filter rests depends on its cutoff, which is known only when the next block arrives.
template <class Sample>
void Bank<Sample>::restart_and_run() noexcept {
  if (context_.signals.frames == 0) {
    return;
  }
  const bool needs_double = design_->section->needs_double || std::is_same_v<Sample, double>;
  // A handover is made in the finer of the two precisions.
  if (needs_double) {
    state_.use_double(true);
  }
  for (int channel = 0; channel < context_.channels; ++channel) {
    restart_channel(channel);
  }
  state_.use_double(needs_double);
  state_.forget_controls();
  running_ = {settings_, rate_, design_->section, context_.channels};
  start_ = Start::carry_on;
  must_restart_ = false;
  route_links();
  plan_.run(context_);
}

template <class Sample>
void Bank<Sample>::restart_channel(int channel) noexcept {
  const Signals<Sample>& signals = context_.signals;
  const auto first_sample = [&](const Inlet<Sample>& inlet) {
    return static_cast<double>(*inlet.at(channel, signals.frames, 0));
  };
  const Cascade cascade{design_->section,
                        design_->pole(context_.double_tuning, first_sample(signals.controls[0]),
                                      first_sample(signals.controls[1])),
                        settings_.stages};
  // Sag may keep its history as a frequency, which a new rate gives another meaning.
  const bool sags_with_rate = cascade.section->rule == RuleKind::sag && running_.rate != rate_;
  const bool is_new = channel >= running_.channels;
  if (start_ != Start::carry_on || is_new) {
    double past = 0;
    if (start_ == Start::from_values) {
      past = static_cast<double>(start_values_[channel % start_values_.size()]);
    } else if (start_ == Start::from_input || primes_new_channels_) {
      past = first_sample(signals.input);
    }
    const bool is_usable = std::abs(past) <= static_cast<double>(largest_input<Sample>);
    state_.set_channel(channel, at_rest(cascade, is_usable ? past : 0));
  } else if (!is_same_design(running_.settings, settings_) || sags_with_rate) {
    ChannelState state = state_.channel(channel);
    hand_over({running_.section, state_.pole(channel), running_.settings.stages}, cascade, state);
    state_.set_channel(channel, state);
  }
}

#define FIRSTORDER_INSTANTIATE(Sample) template class Bank<Sample>;
FIRSTORDER_FOR_EACH_SAMPLE(FIRSTORDER_INSTANTIATE)

}  // namespace firstorder
