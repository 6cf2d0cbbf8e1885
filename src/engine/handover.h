// The state of one channel's cascade when it starts at rest, or when its settings change.
#pragma once

#include <array>

#include "engine/design.h"

namespace firstorder {

// A design at one moment.
struct Cascade {
  Settings settings;
  const SectionTraits* section;
  AnyCoefs coefs;
};

struct ChannelState {
  std::array<StageState, max_stages> stages;
  History history;  // Of the section's rule.
  bool awaits;      // It is to be primed on its first input that is not 0.
};

// As if the input had always been `input`.
ChannelState at_rest(const Cascade& cascade, double input, bool was_awaited = false);

// Turns the state that `from` left into one that `to` carries on from: with no added energy if both
// are passive, and otherwise with no thump.
void hand_over(const Cascade& from, const Cascade& to, ChannelState& state);

}  // namespace firstorder
