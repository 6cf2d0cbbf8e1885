// The state of one channel's cascade when it starts at rest, or when its settings change.
#pragma once

#include <array>
#include <optional>

#include "design/design.h"

namespace firstorder {

// A design at one moment.
struct Cascade {
  const SectionTraits* section;
  Pole<double> pole;
  int stages;
};

struct ChannelState {
  std::array<StageState, max_stages> stages;
  std::optional<double> history;  // Of the section's rule, unless it keeps the one that it has.
};

// As if the input had always been `input`.
ChannelState at_rest(const Cascade& cascade, double input);

// Turns the state that `from` left into one that `to` carries on from, without a thump.
void hand_over(const Cascade& from, const Cascade& to, ChannelState& state);

}  // namespace firstorder
