// A state is the rest on some offset, plus a signal in flight. A change of settings moves the first
// part to the new cascade's rest, and carries the second over as it is. So a settled filter stays
// settled, and a change that leaves the gains at DC alone leaves the state alone.
#include "design/handover.h"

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
  const double low_band = section.low_band_gain(cascade.pole);
  return {low_band,
          section.steady_output(cascade.pole, section.take_over(cascade.pole, {low_band, 1}))};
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

bool is_settled(const Cascade& cascade, const StageState& first) {
  const double at_rest = first.x_before * cascade.section->low_band_gain(cascade.pole);
  const double low_band = cascade.section->hand_over(cascade.pole, first).low_band;
  return std::abs(low_band - at_rest) <= 1e-3 * std::abs(first.x_before);
}

// The rule Sag, between two curves whose memos need not be on one scale.
void sag(const Cascade& from, const Cascade& to, ChannelState& state) {
  const double before = from.pole.k;
  const double now = to.pole.k;
  if (now < std::min(before, 1.0)) {
    for (StageState& stage : state.stages) {
      stage.level *= std::sqrt(now * std::max(1 - before, 0.0) / (before * (1 - now)));
    }
  }
}

}  // namespace

ChannelState at_rest(const Cascade& cascade, double input) {
  const SectionTraits& section = *cascade.section;
  ChannelState state{{}, section.fresh_history(cascade.pole)};
  for (int stage = 0; stage < cascade.stages; ++stage) {
    const double low_band = input * section.low_band_gain(cascade.pole);
    state.stages[stage] = {section.level_at_rest(cascade.pole, low_band), input, 0};
    input = section.steady_output(cascade.pole, state.stages[stage]);
  }
  return state;
}

void hand_over(const Cascade& from, const Cascade& to, ChannelState& state) {
  // In mid-signal, a passive section takes a new pole as it would a moving cutoff, since anything
  // else could add energy.
  const RuleKind rule = to.section->rule;
  const bool same_rule = from.section->rule == rule;
  const bool stays_passive = same_rule && from.section->is_passive && to.section->is_passive &&
                             !is_settled(from, state.stages[0]);
  const bool keeps_history =
      rule == RuleKind::through_origin ? same_rule : stays_passive && rule == RuleKind::slow_fall;
  if (!keeps_history) {
    state.history = to.section->fresh_history(to.pole);
  }
  if (stays_passive && rule == RuleKind::sag) {
    sag(from, to, state);
  }

  const Gains old_gains = gains_of(from);
  const Gains new_gains = gains_of(to);
  double old_offset = offset_in(from.section->hand_over(from.pole, state.stages[0]), old_gains);
  double new_offset = old_offset;
  Handover given{};
  for (int stage = 0; stage < std::min(from.stages, to.stages); ++stage) {
    given = from.section->hand_over(from.pole, state.stages[stage]);
    if (!stays_passive) {
      given.low_band += new_offset * new_gains.low_band - old_offset * old_gains.low_band;
      given.x_before += new_offset - old_offset;
      state.stages[stage] = to.section->take_over(to.pole, given);
    }
    old_offset *= old_gains.output;
    new_offset *= new_gains.output;
  }

  // An added stage starts at rest on the offset that reaches it.
  double offset = offset_in(given, new_gains);
  for (int stage = from.stages; stage < to.stages; ++stage) {
    offset *= new_gains.output;
    state.stages[stage] = to.section->take_over(to.pole, {offset * new_gains.low_band, offset});
  }
}

}  // namespace firstorder
