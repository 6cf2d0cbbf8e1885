// [fo_part speed~], the cutoff of [oneeuro~] in Hz: least + beta 2 pi d |distance|. Its inlets are
// the least cutoff, beta, the distance of the input from its lowpass at d Hz, and d. A setting
// below 0 counts as 0.
//
// Pd's own arithmetic would pair the wrong channels, where one inlet's count does not divide
// another's.
#include <cmath>

#include "parts/signal_part.h"

namespace firstorder::parts {
namespace {

constexpr auto two_pi = static_cast<t_sample>(2 * pi);

t_sample setting(t_sample value) { return clamped(value, 0, 1e9); }

class Speed : public SignalJob<4> {
 public:
  Speed(t_object& /*box*/, const Tokens& /*arguments*/) {}

  static void prepare(int /*channels*/, double /*rate*/) {}

  static void run(int /*channel*/, const Inputs& inputs, t_sample* output, int frames) {
    const auto [least, beta, distance, d] = inputs;
    const t_sample scale = two_pi * setting(d[0]);
    for (int frame = 0; frame < frames; ++frame) {
      const t_sample speed = scale * std::abs(distance[frame]);
      output[frame] = setting(least[frame]) + setting(beta[frame]) * speed;
    }
  }
};

}  // namespace

Creator set_up_speed() { return SignalPart<Speed>::set_up("firstorder/fo_part speed~"); }

}  // namespace firstorder::parts
