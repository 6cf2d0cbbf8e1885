#include "engine/bank.h"

#include <algorithm>
#include <type_traits>
#include <utility>

#include "engine/tuning.h"
#include "kernels/samples.h"

namespace firstorder {

template <class Sample>
Bank<Sample>::Bank(const Settings& settings, double rate, Path path, KernelSource<Sample> source)
    : path_(path), source_(source) {
  configure(settings, rate);
}

template <class Sample>
void Bank<Sample>::configure(const Settings& settings, double rate) noexcept {
  settings_ = settings;
  rate_ = rate;
  design_ = &design_for(settings);
  context_.stages = settings.stages;
  context_.double_tuning = make_tuning(settings, rate, design_->correction);
  context_.float_tuning = in_single_precision(context_.double_tuning);
  plan();
  ask_for_restart();
}

template <class Sample>
bool Bank<Sample>::set_channels(int count) noexcept {
  if (!memory_.resize(count, context_.floats, context_.doubles)) {
    return false;
  }
  context_.channels = count;
  running_.channels = std::min(running_.channels, count);
  plan();
  ask_for_restart();
  return true;
}

template <class Sample>
void Bank<Sample>::connect(const Signals<Sample>& to) noexcept {
  const bool same_shape = to.frames == context_.signals.frames &&
                          to.has_constant_controls() == context_.signals.has_constant_controls();
  context_.signals = to;
  if (!same_shape) {
    plan();
    allow_shortcuts(false);
  }
}

template <class Sample>
void Bank<Sample>::set(Sample value) noexcept {
  // The list is never empty, so this does not allocate.
  start_values_.assign(1, value);
  start(Start::set());
}

template <class Sample>
void Bank<Sample>::set(std::vector<Sample> values) noexcept {
  set(0);
  if (!values.empty()) {
    start_values_ = std::move(values);
  }
}

template <class Sample>
void Bank<Sample>::start(Start start) noexcept {
  if (start.is_pending()) {
    start_ = start_.then(start);
    ask_for_restart();
  }
}

template <class Sample>
Coefficients Bank<Sample>::coefficients(double cutoff, double gain_or_fall) const noexcept {
  return design_->coefficients(context_.double_tuning, cutoff, gain_or_fall);
}

template <class Sample>
void Bank<Sample>::plan() noexcept {
  const KernelSet<Sample> kernels = source_(settings_, path_);
  context_.passes = kernels.passes;
  plan_ = Plan<Sample>(kernels, context_.signals, context_.channels);
}

template <class Sample>
template <class Action>
auto Bank<Sample>::with_column(int channel, bool in_doubles, Action action) noexcept {
  return in_doubles ? action(context_.template column<double>(channel))
                    : action(context_.template column<float>(channel));
}

template <class Sample>
void Bank<Sample>::write(int channel, bool in_doubles, const Channel& value) noexcept {
  with_column(channel, in_doubles, [&](auto column) { write_channel(column, value); });
}

// The table has the last coefficients, and a kernel uses those while its controls equal the
// table's. So both are made 0, whatever each channel's were.
template <class Sample>
void Bank<Sample>::run_on_from(Bank& other, Sample* output) noexcept {
  static constexpr Sample zero = 0;
  running_ = other.running_;
  configure(running_.settings, running_.rate);
  connect({other.signals().input,
           output,
           {{{&zero, 1, true}, {&zero, 1, true}}},
           other.signals().frames});
  for (int channel = 0; channel < columns_for(context_.channels); ++channel) {
    with_column(channel, running_.in_doubles, [&](auto column) {
      using Real = std::remove_pointer_t<decltype(column[Row::cutoff])>;
      copy_column(other.context_.template column<Real>(channel), column);
      *column[Row::cutoff] = *column[Row::gain_or_fall] = zero;
    });
  }
  must_restart_ = false;
}

template <class Sample>
void Bank<Sample>::resume_at(Sample level) noexcept {
  with_column(0, running_.in_doubles, [level](auto column) {
    Channel channel = read_channel(column);
    channel.stages[0] = {level, 0, level, 0};
    write_channel(column, channel);
  });
}

template <class Sample>
void Bank<Sample>::run_by_plan() noexcept {
  if (context_.signals.frames == 0) {
    return;
  }
  if (must_restart_) {
    restart();
  }
  if (awaiting_ > 0) {
    run_awaiting();
  } else {
    plan_.run(context_);
  }
  allow_shortcuts(awaiting_ == 0);
}

template <class Sample>
void Bank<Sample>::allow_shortcuts(bool allowed) noexcept {
  direct_ = allowed ? plan_.whole() : nullptr;
  is_default_frame_ = allowed && context_.signals.frames == 1 && context_.channels == 1 &&
                      settings_.stages == 1 &&
                      design_->section == design_for({settings_.family}).section;
}

// What messages have asked for, now that the block has brought its cutoffs.
template <class Sample>
void Bank<Sample>::restart() noexcept {
  const bool in_doubles = design_->section->needs_double || std::is_same_v<Sample, double>;
  awaiting_ = 0;
  for (int channel = 0; channel < context_.channels; ++channel) {
    restart_channel(channel, in_doubles);
    awaiting_ += memory_.awaits(channel) ? 1 : 0;
  }
  for (int spare = context_.channels; spare < columns_for(context_.channels); ++spare) {
    write(spare, in_doubles, at_rest(cascade_at(0, 0), 0));
  }
  running_ = {settings_, rate_, design_->section, context_.channels, in_doubles};
  start_ = {};
  must_restart_ = false;
}

template <class Sample>
void Bank<Sample>::restart_channel(int channel, bool in_doubles) noexcept {
  const Cascade cascade = cascade_at(channel, 0);
  const bool is_new = channel >= running_.channels;
  const Start so_far = is_new ? new_channels_ : Start{Start::From::state, memory_.awaits(channel)};
  const Start start = so_far.then(start_);
  memory_.set_awaits(channel, start.awaits);
  if (start.from == Start::From::value) {
    const Sample value = start_values_[channel % start_values_.size()];
    write(channel, in_doubles, at_rest(cascade, scalar::zero_beyond(value, largest_input<Sample>)));
  } else if (start.from == Start::From::input) {
    write(channel, in_doubles, at_rest(cascade, input_at(channel, 0)));
  } else if (is_new) {
    write(channel, in_doubles, at_rest(cascade, 0));
  } else if (!are_equal(running_.settings, settings_) ||
             (running_.rate != rate_ && is_passive(settings_))) {
    write(channel, in_doubles, with_column(channel, running_.in_doubles, [&](auto column) {
            Channel carried = read_channel(column);
            hand_over({running_.settings, running_.section, read_coefs(column)}, cascade, carried);
            return carried;
          }));
  } else {
    with_column(channel, in_doubles, [](auto column) { forget_controls(column); });
  }
}

// A block in which a wait ends is run a channel at a time, and split at that sample.
template <class Sample>
void Bank<Sample>::run_awaiting() noexcept {
  const int frames = context_.signals.frames;
  int channel = context_.channels - 1;
  while (channel >= 0 && arrival(channel) == frames) {
    --channel;
  }
  if (channel < 0) {
    return plan_.run(context_);
  }
  for (channel = context_.channels - 1; channel >= 0; --channel) {
    const int frame = arrival(channel);
    plan_.run_channel(context_, channel, 0, frame);
    if (frame < frames) {
      write(channel, running_.in_doubles,
            at_rest(cascade_at(channel, frame), input_at(channel, frame), true));
      memory_.set_awaits(channel, false);
      --awaiting_;
      plan_.run_channel(context_, channel, frame, frames);
    }
  }
}

template <class Sample>
int Bank<Sample>::arrival(int channel) const noexcept {
  const int frames = context_.signals.frames;
  if (!memory_.awaits(channel)) {
    return frames;
  }
  const Sample* input = context_.signals.input.from(channel, frames, 0).data;
  const auto counts = [](Sample x) {
    return x != 0 && scalar::zero_beyond(x, largest_input<Sample>) != 0;
  };
  return static_cast<int>(std::find_if(input, input + frames, counts) - input);
}

template <class Sample>
Cascade Bank<Sample>::cascade_at(int channel, int frame) const noexcept {
  const auto [cutoff, gain_or_fall] =
      context_.signals.part(channel, context_.signals.frames, frame, 1).controls;
  return {settings_, design_->section,
          design_->coefs(context_.double_tuning, *cutoff.data, *gain_or_fall.data)};
}

template <class Sample>
double Bank<Sample>::input_at(int channel, int frame) const noexcept {
  const Sample x = *context_.signals.input.from(channel, context_.signals.frames, frame).data;
  return scalar::zero_beyond(x, largest_input<Sample>);
}

#define FIRSTORDER_INSTANTIATE(Sample) template class Bank<Sample>;
FIRSTORDER_FOR_EACH_SAMPLE(FIRSTORDER_INSTANTIATE)

}  // namespace firstorder
