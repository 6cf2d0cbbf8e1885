// [fo_part damping~], the arithmetic of [damping~], with the same five inlets. It takes `clear`.
//
// It is the passive shelf of docs/filters.md, y = a x + sgn(b) sqrt|b| A(sqrt|b| x), where A is
// lossless, and a and b are half the sum and half the difference of the two bands' gains. So it
// gives out no more energy than it took in, however its settings move.
#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "firstorder/inline.h"
#include "parts/signal_part.h"

namespace firstorder::parts {
namespace {

constexpr t_sample lowest_crossover = 10;

// A stores bass, and a sudden change would throw that out as a peak. So no setting covers more than
// this share of its range in one time constant, which leaves a peak of half as much.
constexpr double glide = 1.0 / 16;
// Since they glide, the settings need not be read at every sample, which would cost several times
// as much.
constexpr unsigned samples_a_reading = 8;

struct Shelf {
  double low;     // The gain at DC.
  double high;    // The gain at Nyquist.
  double memory;  // 1 / (1 - the pole): the time constant in samples.
};

// A band that must fall by 60 dB in its t60 loses 60 line / t60 dB on each trip, up to 96 dB.
double gain_for(t_sample line, t_sample t60) {
  const double decibels = 60.0 * clamped(line, 0, 1e6) / clamped(t60, 1e-6, 1e19);
  return std::exp(std::min(decibels, 96.0) * (-std::log(10) / 20));
}

// To be halfway in dB at the crossover, a shelf moves its pole into the louder band. A deep one
// would so take that band away too, and therefore the pole stays within an octave.
double memory_for(double tangent, double low, double high) {
  return 0.5 + 0.5 / (tangent * std::clamp(std::sqrt(high / low), 0.5, 2.0));
}

double towards(double target, double value, double step) {
  return std::clamp(target, value - step, value + step);
}

class Damping : public SignalJob<5> {
 public:
  Damping(t_object& /*box*/, const Tokens& /*arguments*/) {}

  void receive(const Tokens& message) {
    if (word_at(message, 0) == "clear") {
      std::fill(channels_.begin(), channels_.end(), Channel{});
    }
  }

  void prepare(int channels, double rate) {
    channels_.resize(channels);
    for (Channel& channel : channels_) {
      channel.crossover = rate == rate_ ? channel.crossover : NAN;
    }
    rate_ = rate;
  }

  void run(int index, const Inputs& inputs, t_sample* output, int frames) {
    Channel& channel = channels_[index];
    const auto [input, line, low, high, crossover] = inputs;
    for (int frame = 0; frame < frames; ++frame) {
      if (channel.samples++ % samples_a_reading == 0) {
        aim(channel, line[frame], low[frame], high[frame], crossover[frame]);
      }
      if (channel.glides) {
        move(channel);
      }
      const double x = std::abs(input[frame]) <= largest_input<t_sample> ? input[frame] : 0;
      const double turned = channel.allpass.process(std::abs(channel.root_b) * x);
      output[frame] = static_cast<t_sample>(channel.a * x + channel.root_b * turned);
    }
  }

 private:
  struct Channel {
    PoleZero<double, Type::lossless, Method::exact, Unit::coef> allpass{1};
    double a = 0;
    double root_b = 0;  // With the sign of b.
    // The controls that `target` is for.
    t_sample line = NAN, low = NAN, high = NAN, crossover = NAN;
    double tangent = 0;
    Shelf target{};
    Shelf now{};  // All 0 until the first sample.
    bool glides = false;
    unsigned samples = 0;
  };

  void aim(Channel& channel, t_sample line, t_sample low, t_sample high, t_sample crossover) const {
    if (line == channel.line && low == channel.low && high == channel.high &&
        crossover == channel.crossover) {
      return;
    }
    Shelf& target = channel.target;
    if (line != channel.line || low != channel.low) {
      target.low = gain_for(line, low);
    }
    if (line != channel.line || high != channel.high) {
      target.high = gain_for(line, high);
    }
    if (crossover != channel.crossover) {
      const double cycles = clamped(crossover, lowest_crossover, 1e19) / rate_;
      channel.tangent = std::tan(static_cast<t_sample>(pi * std::min(cycles, 0.4999)));
    }
    target.memory = memory_for(channel.tangent, target.low, target.high);
    channel.line = line;
    channel.low = low;
    channel.high = high;
    channel.crossover = crossover;
    channel.now = channel.now.memory == 0 ? target : channel.now;
    channel.glides = true;
  }

  static void move(Channel& channel) {
    const Shelf& target = channel.target;
    Shelf& now = channel.now;
    now.memory = towards(target.memory, now.memory, glide);
    const double k = 1 / now.memory;
    now.low = towards(target.low, now.low, glide * k);
    now.high = towards(target.high, now.high, glide * k);
    channel.glides =
        now.memory != target.memory || now.low != target.low || now.high != target.high;
    const double b = (now.low - now.high) / 2;
    channel.a = (now.low + now.high) / 2;
    channel.root_b = std::copysign(std::sqrt(std::abs(b)), b);
    channel.allpass.set_cutoff(1 - k);
  }

  std::vector<Channel> channels_;
  double rate_ = 0;
};

}  // namespace

Creator set_up_damping() { return SignalPart<Damping>::set_up("firstorder/fo_part damping~"); }

}  // namespace firstorder::parts
