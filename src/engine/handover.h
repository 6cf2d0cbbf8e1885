// The state of one channel's cascade when it starts at rest, or when its settings change.
#pragma once

#include "engine/channel.h"
#include "engine/design.h"

namespace firstorder {

// A design at one moment.
struct Cascade {
  Settings settings;
  const SectionTraits* section;
  AnyCoefs coefs;
};

// As if the input had always been `input`.
Channel at_rest(const Cascade& cascade, double input, bool was_awaited = false);

// Turns the state that `from` left into one that `to` carries on from: with no added energy if both
// are passive, and otherwise with no thump.
void hand_over(const Cascade& from, const Cascade& to, Channel& channel);

}  // namespace firstorder
