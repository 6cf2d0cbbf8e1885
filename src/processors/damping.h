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

template <class V>
struct Shelf {
  V low;     // The gain at DC.
  V high;    // The gain at Nyquist.
  V memory;  // 1 / (1 - the pole): the time constant in samples.
};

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
  using Controls = std::array<Sample, most_controls>;
  static constexpr Sample unread = std::numeric_limits<Sample>::quiet_NaN();

  static Controls controls_at(const Block<Sample>& block, int frame) noexcept;
  [[nodiscard]] bool stands_still(const Block<Sample>& block) const noexcept;
  void aim(const Controls& controls) noexcept;
  void glide(const Block<Sample>& block) noexcept;

  double level_ = 0;
  Shelf<Sample> from_{};  // At the last reading. All 0 until the first sample.
  Shelf<Sample> target_{};
  int phase_ = 0;                                  // The samples since that reading.
  Controls read_{unread, unread, unread, unread};  // What the target is for.
  Sample tangent_ = 0;                             // Of the crossover.
  double rate_ = 0;
};

template <class Sample>
using Damping = EachChannel<Sample, DecayShelf<Sample>>;

}  // namespace firstorder
