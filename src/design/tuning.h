// The constants that the curves need, worked out once from the unit, the rate and the stages.
#pragma once

#include "firstorder/settings.h"

namespace firstorder {

inline constexpr double pi = 3.14159265358979323846;
// The highest f of any pole that nears -1 with it, where it would ring for ever.
inline constexpr double highest_cycles = 0.4999;
// 1 / tan(pi * highest_cycles): the delay, in samples, of an allpass section there.
inline constexpr double shortest_delay = 3.141592756943707e-4;

// Which response a curve holds to half power at the cutoff, whatever the number of stages.
enum class Correction { none, lowpass, highpass };

// Frequencies are in the unit of the cutoff inlet.
template <class Real>
struct Tuning {
  Real to_cycles;  // Turns a frequency into f, in cycles a sample.
  Real nyquist;
  Real highest;      // Where f is highest_cycles.
  Real correction;   // Multiplies a section's sine or tangent: 1, 1 / q or q.
  Real crossing;     // Above this a bilinear section's pole is negative.
  Real zero_edge;    // A lowpass zero reaches no lower than this.
  Real zero_loss;    // The share of the power that one section takes at the cutoff.
  Real time_scale;   // The pole for a time of t ms is exp(-time_scale / t).
  Real shelf_scale;  // Turns the cascade's gain in dB into ln(sqrt(g)) of one section.
};

Tuning<double> make_tuning(Unit unit, double rate, int stages, Correction correction);
Tuning<float> in_single_precision(const Tuning<double>& tuning);

}  // namespace firstorder
