// [fo_part oneeuro~], the arithmetic of [oneeuro~]. Its inlets are the input, the least cutoff in
// Hz and beta, and the message `d` sets d.
//
//   speed = 2 pi d |x - lowpass(x, d)|      y = lowpass(x, least + beta speed)
//
// This is a variant of the filter of Casiez, Roussel and Vogel (2012), who take the speed from the
// input less the last output, at the sensor's own rate.
#include <cmath>

#include "firstorder/inline.h"
#include "parts/smoothing.h"

namespace firstorder::parts {
namespace {

constexpr auto two_pi = static_cast<t_sample>(6.283185307179586);
constexpr t_sample largest_setting = 1e9;

class OneEuro {
 public:
  // Its cutoff is in cycles a sample, so it needs no rate.
  using Lowpass = OnePole<t_sample, Type::lowpass, Method::exact, Unit::normalized>;

  static constexpr int inlets = 3;
  struct State {
    Lowpass slow{1};
    Lowpass output{1};
  };

  explicit OneEuro(t_object& /*box*/) {}

  void configure(const Tokens& message) {
    d_ = clamped(number_at(message, 1, 1), 0, largest_setting);
  }

  void set_rate(double rate) { seconds_ = 1 / rate; }

  static void settle(State& state, t_sample level) {
    state.slow.set(level);
    state.output.set(level);
  }

  void run(State& state, const std::array<Stream, inlets>& inputs, t_sample* output, int from,
           int to) const {
    const auto [input, least, beta] = inputs;
    const t_sample d = d_;
    const t_sample seconds = seconds_;
    State now = state;  // In registers, where a store to the output cannot touch it.
    now.slow.set_cutoff(d * seconds);
    for (int frame = from; frame < to; ++frame) {
      const t_sample x = input[frame];
      const t_sample speed = two_pi * d * std::abs(x - now.slow.process(x));
      const t_sample hz = clamped(least[frame], 0, largest_setting) +
                          clamped(beta[frame], 0, largest_setting) * speed;
      output[frame] = now.output.process(x, hz * seconds);
    }
    state = now;
  }

 private:
  t_sample d_ = 1;
  t_sample seconds_ = 0;  // Of one sample.
};

}  // namespace

Creator set_up_one_euro() {
  return SignalPart<Smoothing<OneEuro>>::set_up("firstorder/fo_part oneeuro~");
}

}  // namespace firstorder::parts
