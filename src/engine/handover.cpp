#include "engine/handover.h"

#include <algorithm>
#include <cmath>

namespace firstorder {
namespace {

// The gains of one section under a constant input.
struct Gains {
  double low_band;
  double output;
};

Gains gains_of(const Cascade& cascade) {
  const SectionTraits& section = *cascade.section;
  const double low_band = section.low_band_gain(cascade.coefs);
  return {low_band,
          section.steady_output(cascade.coefs, section.take_over(cascade.coefs, {low_band, 1}))};
}

// The best guess at the offset in a section's input. Where the low band passes only part of one,
// dividing by that gain could magnify audio, so the guess is no larger than the last input.
double offset_in(const Handover& stage, const Gains& gains) {
  if (gains.low_band == 1) {
    return stage.low_band;
  }
  const bool is_smaller = std::abs(stage.low_band) < std::abs(stage.x_before * gains.low_band);
  return is_smaller ? stage.low_band / gains.low_band : stage.x_before;
}

// Under a new type only the first stage has the input that it had. What the others hold would come
// out all at once, as a click.
int stages_carried(const Settings& from, const Settings& to) {
  const auto response = [](Type type) { return type == Type::lossless ? Type::allpass : type; };
  return response(from.type) == response(to.type) ? std::min(from.stages, to.stages) : 1;
}

// A lowpass that loses stages loses its first, so that a glide goes on from where its output is.
// Returns how many.
int drop_first_stages(const Settings& from, const Settings& to, Channel& channel) {
  const bool stays_lowpass = from.type == Type::lowpass && to.type == Type::lowpass;
  const int dropped = stays_lowpass ? std::max(from.stages - to.stages, 0) : 0;
  std::rotate(channel.stages.begin(), channel.stages.begin() + dropped, channel.stages.end());
  return dropped;
}

// A state is the rest on some offset, plus a signal in flight. This moves the first part to the new
// cascade's rest, and carries the second over as it is. So a settled filter stays settled, and a
// change that leaves the gains at DC alone leaves the state alone.
void hand_over_without_thump(const Cascade& from, const Cascade& to, Channel& channel) {
  if (from.section->rule != RuleKind::through_origin || to.section->rule != from.section->rule) {
    channel.history = to.section->fresh_history(to.coefs, false);
  }
  const int carried = stages_carried(from.settings, to.settings);
  const Gains old_gains = gains_of(from);
  const Gains new_gains = gains_of(to);
  double old_offset = offset_in(from.section->hand_over(from.coefs, channel.stages[0]), old_gains);
  double new_offset = old_offset;
  old_offset *= std::pow(old_gains.output, drop_first_stages(from.settings, to.settings, channel));
  Handover given{};
  for (int stage = 0; stage < carried; ++stage) {
    given = from.section->hand_over(from.coefs, channel.stages[stage]);
    given.low_band += new_offset * new_gains.low_band - old_offset * old_gains.low_band;
    given.x_before += new_offset - old_offset;
    channel.stages[stage] = to.section->take_over(to.coefs, given);
    old_offset *= old_gains.output;
    new_offset *= new_gains.output;
  }

  // The others start at rest on the offset that reaches them.
  double offset = offset_in(given, new_gains);
  for (int stage = carried; stage < to.settings.stages; ++stage) {
    offset *= new_gains.output;
    channel.stages[stage] = to.section->take_over(to.coefs, {offset * new_gains.low_band, offset});
  }
}

// p / k: the energy that a level of 1 may give out, from the next sample on.
double time_constant(const Cascade& cascade) {
  const double k = cascade.coefs[0];
  return std::max(1 - k, 0.0) / k;
}

// Every passive section but the one-pole lowpass takes new coefficients as it does a moving cutoff.
// To or from that one, the level shrinks if it would otherwise hold more energy.
void hand_over_without_gain(const Cascade& from, const Cascade& to, Channel& channel) {
  drop_first_stages(from.settings, to.settings, channel);
  std::fill(channel.stages.begin() + stages_carried(from.settings, to.settings),
            channel.stages.end(), StageState{});
  if (from.section->rule != RuleKind::shrink_level && to.section->rule != RuleKind::shrink_level) {
    return;
  }
  const double held = from.section->rule == RuleKind::shrink_level
                          ? time_constant(from)
                          : channel.history.value + channel.history.remainder;
  const double wanted = time_constant(to);
  const double shrinking = wanted > held ? std::sqrt(held / wanted) : 1;
  for (StageState& stage : channel.stages) {
    stage.anchor *= shrinking;
    stage.delta *= shrinking;
  }
  channel.history = to.section->fresh_history(to.coefs, false);
}

}  // namespace

Channel at_rest(const Cascade& cascade, double input, bool was_awaited) {
  const SectionTraits& section = *cascade.section;
  Channel channel{{}, section.fresh_history(cascade.coefs, was_awaited)};
  for (int stage = 0; stage < cascade.settings.stages; ++stage) {
    const double low_band = input * section.low_band_gain(cascade.coefs);
    channel.stages[stage] = section.take_over(cascade.coefs, {low_band, input});
    input = section.steady_output(cascade.coefs, channel.stages[stage]);
  }
  return channel;
}

void hand_over(const Cascade& from, const Cascade& to, Channel& channel) {
  if (is_passive(from.settings) && is_passive(to.settings)) {
    hand_over_without_gain(from, to, channel);
  } else {
    hand_over_without_thump(from, to, channel);
  }
}

}  // namespace firstorder
