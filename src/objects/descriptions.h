// The four objects. Each has a binary of its own, and firstorder.cpp holds them all.
#pragma once

#include "pd/external.h"

namespace firstorder::objects {

// One pole and no zero, the exact counterpart of [lop~].
inline constexpr auto onepole = pd::description_of<Family::onepole>("onepole~");

// One zero and no feedback.
inline constexpr auto onezero = pd::description_of<Family::onezero>("onezero~");

// The bilinear section, as lowpass, highpass, allpass, shelf or tilt.
inline constexpr auto polezero = pd::description_of<Family::polezero>("polezero~");

// A highpass that removes an offset, and never gains at a fixed cutoff.
inline constexpr auto dcblock = pd::description_of<Family::dcblock>("dcblock~");

}  // namespace firstorder::objects
