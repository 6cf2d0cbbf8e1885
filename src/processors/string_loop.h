// The loop of one string: a delay line, the exact one-pole lowpass and a clipper. The controls are
// the pitch and the damping in Hz, and the longest decay in ms.
//
// The first two glide, so that floats do not crackle. Tuning costs as much as many samples, so it
// is done once a stretch, from the controls' means, and the loop follows a smooth curve through the
// results.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "firstorder/design/tuning.h"
#include "processors/loop.h"

namespace firstorder {

inline constexpr Range<double> string_pitch_hz{20, 5000};
inline constexpr Range<double> string_damping_hz{20, 100000};
inline constexpr Range<double> string_decay_ms{1, 1e6};

template <class Sample>
struct StringTuning {
  Sample line;  // In samples.
  Sample k;     // 1 - the pole
  Sample gain;
};

// A control, through two one-pole stages.
struct Glide {
  double target = 0;
  double first = 0;
  double second = 0;
  double excess = 0;  // The sum over this stretch of the control less the target.
};

// The first output is the sound. The second is the corner in Hz under which the loop boosts the
// bass: see TunedString.
template <class Sample>
struct StringLoop {
  static constexpr Sample limit = 2;
  static constexpr int taps = 4;

  std::vector<Sample> line;
  int now = 0;  // The newest sample is just before this.
  int longest_delay = 0;
  Sample level = 0;
  // The last three, oldest first. They guide the curve through one stretch.
  std::array<StringTuning<Sample>, 3> tunings{};
  int stretch = 0;  // In samples.
  int phase = 0;    // How many of those have passed.
  Glide pitch, damping;
  Sample decay = 0;
  bool jumps = true;  // The next sample takes its controls as they come.
  double rate = 0;

  // Only this allocates.
  void set_rate(double to) {
    to = std::clamp(to, string_pitch_hz.low, 1e8);
    if (to != rate) {
      const int delay = static_cast<int>(to / string_pitch_hz.low) + 2 * taps;
      // Twice as long as it need be, so that it is seldom moved back to its start.
      line.assign(2 * delay + longest_part, 0);
      longest_delay = delay;
      rate = to;
      // About a quarter of a millisecond, in whole vectors of four.
      stretch = std::clamp(4 * static_cast<int>(std::round(rate / 14700)), 1, longest_part);
      clear();
    }
  }

  void clear() {
    now = longest_delay;
    std::fill_n(line.begin(), now, 0);
    level = 0;
    jumps = true;
  }
};

}  // namespace firstorder
