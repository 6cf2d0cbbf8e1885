// [fo_part angle~], the arithmetic of [anglesmoother~]. Its inlets are the angle, which must be
// finite, and the time in ms. `range` sets the period and the lowest output, and starter.h has the
// other messages.
//
// The output is the input less what is still owed of its changes, each taken the short way round.
// What is owed dies away, so nothing can drift.
#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "firstorder/design/units.h"
#include "parts/starter.h"

namespace firstorder::parts {
namespace {

// Adding this leaves a double no fraction. std::nearbyint would be a call on most processors.
double nearest_whole(double x) {
  constexpr double rounder = 3ULL << 51U;
  return (x + rounder) - rounder;
}

class Angle : public SignalJob<2> {
 public:
  Angle(t_object& box, const Tokens& /*arguments*/) : abstraction_(box) {}

  void receive(const Tokens& message) {
    if (word_at(message, 0) != "range") {
      return starter_.receive(message);
    }
    period_ = number_at(message, 1, 360);
    lowest_ = clamped(number_at(message, 2, 0), -1e9, 1e9);
    if (period_ != clamped(period_, 1e-6, 1e9)) {
      abstraction_.complain("anglesmoother~", "the period cannot be " + pd::format_number(period_) +
                                                  ". It is one whole turn, so 360 is used");
      period_ = 360;
    }
  }

  void prepare(int channels, double rate) {
    nepers_at_1_ms_ = std::log(1000) * 1000 / rate;
    channels_.resize(channels);
    starter_.set_channels(channels);
  }

  void begin_block() { starter_.begin_block(); }

  void run(int index, const Inputs& inputs, t_sample* output, int frames) {
    Channel& channel = channels_[index];
    const Stream time = inputs[1];
    const bool is_still = time.step == 0 || are_within(time.samples, frames, time[0], time[0]);
    const t_sample still_k = k_for(time[0]);
    const auto jump = [&](t_sample level) { channel = {level, 0}; };
    starter_.run(index, inputs[0], frames, jump, [&](int from, int to) {
      if (is_still) {
        return glide(channel, inputs[0], output, from, to, [=](int /*frame*/) { return still_k; });
      }
      // Worked out beforehand and in runs of a fixed length, so that compilers use vectors.
      for (std::array<t_sample, 32> ks{}; from < to; from += ks.size()) {
        const int count = std::min<int>(ks.size(), to - from);
        std::copy_n(time.samples + from, count, ks.begin());
        for (t_sample& k : ks) {
          k = k_for(k);
        }
        glide(channel, inputs[0], output, from, from + count,
              [&](int frame) { return ks[frame - from]; });
      }
    });
  }

 private:
  struct Channel {
    double input = 0;
    double owed = 0;
  };

  // 1 - the pole.
  [[nodiscard]] t_sample k_for(t_sample ms) const {
    return scalar::one_minus_exp(scalar::Time::exponent(nepers_at_1_ms_, ms));
  }

  template <class K>
  void glide(Channel& channel, Stream angle, t_sample* output, int from, int to, K k) const {
    const double period = period_;
    const double turns = 1 / period;
    const t_sample lowest = lowest_;
    const double middle = lowest + period / 2;
    const auto top = static_cast<t_sample>(lowest + period);
    auto [before, owed] = channel;
    for (int frame = from; frame < to; ++frame) {
      const double x = angle[frame];
      double change = x - before;
      if (FIRSTORDER_RARELY(std::abs(change) > period / 2)) {
        change -= period * nearest_whole(change * turns);
      }
      before = x;
      owed = (1.0 - k(frame)) * (owed + change);
      const double unwrapped = x - owed;
      const auto y =
          static_cast<t_sample>(unwrapped - period * nearest_whole((unwrapped - middle) * turns));
      // Rounding can leave it on either end, and those are one angle.
      output[frame] = y < top ? std::max(y, lowest) : lowest;
    }
    channel = {before, std::abs(owed) < 1e-17 * period ? 0 : owed};
  }

  std::vector<Channel> channels_;
  double period_ = 360;
  t_sample lowest_ = 0;
  t_sample nepers_at_1_ms_ = 0;  // The decay in one sample.
  Starter starter_;
  Abstraction abstraction_;
};

}  // namespace

Creator set_up_angle() { return SignalPart<Angle>::set_up("firstorder/fo_part angle~"); }

}  // namespace firstorder::parts
