// [damping~]: a shelf that gives a delay line one decay time for bass and another for treble. The
// controls are the line, the two times, all in ms, and the crossover in Hz.
//
// It is the passive shelf of docs/filters.md, so it gives out no more energy than it took in,
// however its settings move.
#pragma once

#include <array>
#include <limits>

#include "processors/each_channel.h"

namespace firstorder {

template <class Sample>
class DecayShelf {
 public:
  void set_rate(double rate) {
    read_.back() = rate == rate_ ? read_.back() : unread;
    rate_ = rate;
  }
  void jump(double /*level*/) noexcept {
    const double rate = rate_;
    *this = {};
    rate_ = rate;
  }
  void run(const Block<Sample>& block) noexcept;

 private:
  struct Shelf {
    double low;     // The gain at DC.
    double high;    // The gain at Nyquist.
    double memory;  // 1 / (1 - the pole): the time constant in samples.
  };
  using Controls = std::array<Sample, most_controls>;
  static constexpr Sample unread = std::numeric_limits<Sample>::quiet_NaN();

  void aim(const Controls& controls) noexcept;
  void glide(const Sample* input, Sample* output, int frames) noexcept;
  void stay(const Sample* input, Sample* output, int frames) noexcept;

  double level_ = 0;
  Shelf now_{};  // All 0 until the first sample.
  Shelf target_{};
  bool glides_ = false;
  unsigned samples_ = 0;
  Controls read_{unread, unread, unread, unread};  // What the target is for.
  double tangent_ = 0;                             // Of the crossover.
  double rate_ = 0;
};

template <class Sample>
using Damping = EachChannel<Sample, DecayShelf<Sample>>;

}  // namespace firstorder
