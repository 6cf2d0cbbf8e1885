// [fo_part angle~], the arithmetic of [anglesmoother~]. Its inlets are the angle and the time in
// ms, and `range` sets the period and the lowest output.
//
// The output is the input less what is still owed of its changes, each taken the short way round.
// What is owed dies away, so nothing can drift.
#include <algorithm>
#include <cmath>

#include "firstorder/design/approx.h"
#include "parts/smoothing.h"

namespace firstorder::parts {
namespace {

// Adding this leaves a double no fraction. std::nearbyint would be a call on most processors.
double nearest_whole(double x) {
  constexpr double rounder = 3ULL << 51U;
  return (x + rounder) - rounder;
}

class Angle {
 public:
  static constexpr int inlets = 2;
  struct State {
    double input = 0;
    double owed = 0;
  };

  explicit Angle(t_object& box) : abstraction_(box) {}

  void configure(const Tokens& message) {
    period_ = number_at(message, 1, 360);
    lowest_ = clamped(number_at(message, 2, 0), -1e9, 1e9);
    if (period_ != clamped(period_, 1e-6, 1e9)) {
      abstraction_.complain("anglesmoother~", "the period cannot be " + pd::format_number(period_) +
                                                  ". It is one whole turn, so 360 is used");
      period_ = 360;
    }
  }

  void set_rate(double rate) { nepers_ms_ = std::log(1000) * 1000 / rate; }

  static void settle(State& state, t_sample level) { state = {level, 0}; }

  void run(State& state, const std::array<Stream, inlets>& inputs, t_sample* output, int from,
           int to) const {
    const auto [angle, time] = inputs;
    const double period = period_;
    const double turns = 1 / period;
    const double middle = lowest_ + period / 2;
    const t_sample lowest = lowest_;
    const auto top = static_cast<t_sample>(lowest + period);
    auto [before, owed] = state;
    t_sample ms = 0;
    double pole = 0;
    for (int frame = from; frame < to; ++frame) {
      if (time[frame] != ms) {
        ms = time[frame];
        pole = pole_for(ms);
      }
      const double x = angle[frame];
      const double change = x - before;
      before = x;
      owed = pole * (owed + (change - period * nearest_whole(change * turns)));
      const double unwrapped = x - owed;
      const auto y =
          static_cast<t_sample>(unwrapped - period * nearest_whole((unwrapped - middle) * turns));
      // Rounding can leave it on either end, and those are one angle.
      output[frame] = y < top ? std::max(y, lowest) : lowest;
    }
    state = {before, std::abs(owed) < 1e-17 * period ? 0 : owed};
  }

 private:
  [[nodiscard]] double pole_for(t_sample ms) const {
    const auto largest = static_cast<t_sample>(scalar::largest_exponent);
    const t_sample nepers = ms > 0 ? std::min(nepers_ms_ / ms, largest) : largest;
    return 1 - static_cast<double>(scalar::one_minus_exp(nepers));
  }

  Abstraction abstraction_;
  double period_ = 360;
  t_sample lowest_ = 0;
  t_sample nepers_ms_ = 0;  // The decay in one sample, at a time of 1 ms.
};

}  // namespace

Creator set_up_angle() { return SignalPart<Smoothing<Angle>>::set_up("firstorder/fo_part angle~"); }

}  // namespace firstorder::parts
