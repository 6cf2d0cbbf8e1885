// The constants that the curves need, worked out once from the settings and the sample rate.
#pragma once

#include "firstorder/settings.h"

namespace firstorder {

inline constexpr double pi = 3.14159265358979323846;
inline constexpr double largest_shelf_db = 96;

// Frequencies are in the unit of the cutoff inlet.
template <class Real>
struct Tuning {
  Real to_cycles;  // Turns a frequency into cycles a sample.
  Real nyquist;
  Real highest;     // Where the cutoff stops.
  Real correction;  // Scales a section's sine or tangent, so that a cascade keeps its cutoff.
  Real crossing;    // Above this a bilinear section's pole is negative.
  Real zero_edge;   // A lowpass zero reaches no lower than this.
  Real zero_loss;   // The share of the power that one section takes at the cutoff.
  Real time_scale;  // Over a time in milliseconds, gives -ln(pole).
  Real lowest_pole;
  Real shelf_scale;  // Turns the cascade's gain in dB into ln(sqrt(g)) of one section.
};

Tuning<double> make_tuning(const Settings& settings, double rate);
Tuning<float> in_single_precision(const Tuning<double>& tuning);

}  // namespace firstorder
