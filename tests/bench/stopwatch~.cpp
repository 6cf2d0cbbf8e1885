// Times a stretch of Pd's chain, for played.py.
//
// [stopwatch~] notes the time. [stopwatch~ 1], later in the chain, notes how long ago that was. On
// `bang` it gives the median since the last one, in microseconds. The signals only set the order.
#include <algorithm>
#include <array>
#include <chrono>
#include <cstddef>

#include "pd/host.h"

namespace {

using Clock = std::chrono::steady_clock;
using firstorder::pd::as;

t_class* pd_class = nullptr;
Clock::time_point started;

// What Pd allocates, zeroed.
struct Stopwatch {
  t_object header;
  t_float input;
  t_outlet* median;
  bool stops;
  std::size_t count;
  std::array<float, 4096> times;
};

t_int* perform(t_int* chain) {
  auto& self = *reinterpret_cast<Stopwatch*>(chain[1]);
  if (!self.stops) {
    started = Clock::now();
  } else if (self.count < self.times.size()) {
    self.times[self.count++] =
        std::chrono::duration<float, std::micro>(Clock::now() - started).count();
  }
  return chain + 2;
}

void add_to_dsp_chain(Stopwatch* self, t_signal** signals) {
  dsp_add_zero(signals[1]->s_vec, signals[1]->s_n);
  dsp_add(perform, 1, self);
}

void report(Stopwatch* self) {
  std::sort(self->times.begin(), self->times.begin() + self->count);
  const float median = self->times[self->count / 2];
  self->count = 0;
  outlet_float(self->median, median);
}

void* create(t_floatarg stops) {
  auto* self = reinterpret_cast<Stopwatch*>(pd_new(pd_class));
  self->stops = stops != 0;
  outlet_new(&self->header, gensym("signal"));
  self->median = outlet_new(&self->header, nullptr);
  return self;
}

}  // namespace

extern "C" __attribute__((visibility("default"))) void stopwatch_tilde_setup() {
  pd_class = class_new(gensym("stopwatch~"), as<t_newmethod>(create), nullptr, sizeof(Stopwatch),
                       CLASS_DEFAULT, A_DEFFLOAT, A_NULL);
  class_domainsignalin(pd_class, offsetof(Stopwatch, input));
  class_addmethod(pd_class, as<t_method>(add_to_dsp_chain), gensym("dsp"), A_CANT, A_NULL);
  class_addbang(pd_class, as<t_method>(report));
}
