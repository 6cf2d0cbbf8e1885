// Keeps bad samples, which are NaN, infinite or beyond 1e20, from the boxes that follow.
//
//   [fo_part guard~]               gives 0 for a bad sample.
//   [fo_part guard~ hold]          gives that channel's last good one, or 0 after `clear`.
//   [fo_part guard~ <low> <high>]  clips every sample, and takes NaN for 0.
#include <algorithm>
#include <cmath>
#include <vector>

#include "parts/signal_part.h"

namespace firstorder::parts {
namespace {

constexpr t_sample largest = largest_input<t_sample>;

class Guard : public SignalJob<1> {
 public:
  Guard(t_object& /*box*/, const Tokens& arguments)
      : low_(static_cast<t_sample>(number_at(arguments, 0, -largest))),
        high_(static_cast<t_sample>(number_at(arguments, 1, largest))),
        clips_(arguments.size() > 1),
        holds_(word_at(arguments, 0) == "hold") {}

  void receive(const Tokens& message) {
    if (word_at(message, 0) == "clear") {
      std::fill(stand_ins_.begin(), stand_ins_.end(), 0);
    }
  }

  void prepare(int channels, double /*rate*/) { stand_ins_.resize(channels); }

  void run(int channel, const Inputs& inputs, t_sample* output, int frames) {
    t_sample& stand_in = stand_ins_[channel];
    copy(inputs[0].samples, output, frames);
    if (!are_within(output, frames, low_, high_)) {
      for (t_sample* x = output; x != output + frames; ++x) {
        if (!(*x >= low_ && *x <= high_)) {
          *x = clips_ ? clamped(std::isnan(*x) ? 0 : *x, low_, high_) : stand_in;
        }
        stand_in = holds_ ? *x : 0;
      }
    }
    stand_in = holds_ ? output[frames - 1] : 0;
  }

 private:
  std::vector<t_sample> stand_ins_;  // For each channel.
  t_sample low_;
  t_sample high_;
  bool clips_;
  bool holds_;
};

}  // namespace

Creator set_up_guard() { return SignalPart<Guard>::set_up("firstorder/fo_part guard~"); }

}  // namespace firstorder::parts
