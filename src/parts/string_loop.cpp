// [fo_part string~], the loop of [tunedstring~]: a delay line, the exact one-pole lowpass and a
// clipper at 2. Its inlets are the excitation, the pitch and the damping in Hz, and `clear`
// silences it.
//
// The line can be shorter than a block. A patch would have to run the loop at a block of 1, which
// alone costs about as much as 50 of [lop~].

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

#include "parts/part.h"

namespace firstorder::parts {
namespace {

t_class* pd_class = nullptr;

constexpr auto pi = static_cast<t_sample>(3.141592653589793);
constexpr auto nepers_a_second = static_cast<t_sample>(1.727);  // 60 dB in 4 s
constexpr auto silence = static_cast<t_sample>(1e-20);
constexpr t_sample lowest_pitch = 20;
constexpr t_sample highest_rate = 1e8;

struct Tuning {
  t_sample k;                    // 1 - the pole
  int delay;                     // of the newest tap, in samples
  std::array<t_sample, 4> taps;  // newest first, with the loop's gain
};

// The line is the period less the lag of the lowpass. The note is a dying sine, so that lag is
// taken at its complex frequency. On the unit circle, a dull note would be up to 8 cents flat.
Tuning tune(t_sample pitch, t_sample damping, t_sample rate) {
  pitch = clamped(pitch, lowest_pitch, rate);
  const t_sample half_angle = std::min(pi * pitch / rate, t_sample{1.5});
  const t_sample s = std::sin(half_angle);
  const t_sample u = std::sin(pi * clamped(damping, 1, rate / 2) / rate);
  const t_sample excess = u * (u + std::sqrt(1 + u * u));  // (1 / pole - 1) / 2
  const t_sample decay =                                   // in one sample
      half_angle * std::log(1 + s * s / (u * u)) / (2 * pi) + nepers_a_second / rate;
  const t_sample cotangent =
      (s * s + (excess - decay / 2) / (1 + decay)) / (s * std::sqrt(1 - s * s));
  const t_sample lag = (pi / 2 - std::atan(cotangent)) / (2 * pi);  // in periods
  const t_sample line = std::max((1 - lag) * rate / pitch, t_sample{2});

  // Within 0.01 % of exp(-nepers_a_second / pitch).
  const t_sample gain = (2 * pitch - nepers_a_second) / (2 * pitch + nepers_a_second);
  // Lagrange's cubic through the samples at -1, 0, 1 and 2, read at f.
  const int whole = static_cast<int>(line);
  const t_sample f = line - static_cast<t_sample>(whole);
  const t_sample outer = gain * f * (f - 1) / 6;
  const t_sample inner = gain * (f + 1) * (f - 2) / 2;
  return {2 * excess / (1 + 2 * excess),
          whole - 1,
          {outer * (2 - f), inner * (f - 1), -inner * f, outer * (f + 1)}};
}

// What Pd allocates, zeroed.
struct StringLoop {
  t_object header;
  t_float input;
  t_sample* line;
  unsigned size;  // a power of two
  unsigned now;
  t_sample level;
  t_sample pitch, damping;  // what `tuning` is for
  Tuning tuning;
  // These are set with the DSP chain.
  t_sample rate;
  std::array<const t_sample*, 3> in;
  t_sample* out;
  int frames;
};

void retune(StringLoop& self, t_sample pitch, t_sample damping) {
  self.pitch = pitch;
  self.damping = damping;
  self.tuning = tune(pitch, damping, self.rate);
}

t_int* perform(t_int* arguments) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): Pd's chain holds pointers as integers
  auto& self = *reinterpret_cast<StringLoop*>(arguments[1]);
  const auto [excitation, pitch, damping] = self.in;
  const unsigned mask = self.size - 1;
  unsigned now = self.now;
  t_sample level = self.level;
  for (int i = 0; i < self.frames; ++i, ++now) {
    if (pitch[i] != self.pitch || damping[i] != self.damping) {
      retune(self, pitch[i], damping[i]);
    }
    t_sample delayed = 0;
    unsigned at = now - static_cast<unsigned>(self.tuning.delay);
    for (const t_sample tap : self.tuning.taps) {
      delayed += tap * self.line[at-- & mask];
    }
    level += self.tuning.k * (delayed - level);
    if (std::abs(level) < silence) {
      level = 0;
    }
    self.out[i] = self.line[now & mask] = clamped(excitation[i] + level, -2, 2);
  }
  self.now = now;
  self.level = level;
  return arguments + 2;
}

void free_line(StringLoop* self) { freebytes(self->line, self->size * sizeof(t_sample)); }

void add_to_dsp_chain(StringLoop* self, t_signal** signals) {
  self->rate = clamped(signals[0]->s_sr, lowest_pitch, highest_rate);
  self->in = {signals[0]->s_vec, signals[1]->s_vec, signals[2]->s_vec};
  self->out = signals[3]->s_vec;
  // Pd 0.53 can hand over vectors of unequal length when the block is no power of two.
  self->frames = std::min({signals[0]->s_n, signals[1]->s_n, signals[2]->s_n, signals[3]->s_n});
  retune(*self, self->pitch, self->damping);

  unsigned size = 8;
  while (static_cast<t_sample>(size) < self->rate / lowest_pitch + 4) {
    size *= 2;
  }
  if (size > self->size) {
    auto* line = static_cast<t_sample*>(getbytes(size * sizeof(t_sample)));
    if (line == nullptr) {  // Pd has said so.
      return dsp_add_zero(self->out, signals[3]->s_n);
    }
    free_line(self);
    self->line = line;
    self->size = size;
  }
  dsp_add(perform, 1, self);
}

void clear(StringLoop* self) {
  std::fill_n(self->line, self->size, 0);
  self->level = 0;
}

void* create(t_symbol* /*name*/, int /*argc*/, t_atom* /*argv*/) {
  auto* self = reinterpret_cast<StringLoop*>(pd_new(pd_class));
  signalinlet_new(&self->header, 0);
  signalinlet_new(&self->header, 0);
  outlet_new(&self->header, gensym("signal"));
  return self;
}

}  // namespace

Creator set_up_string_loop() {
  pd_class = class_new(gensym("firstorder/fo_part string~"), nullptr, as<t_method>(free_line),
                       sizeof(StringLoop), CLASS_DEFAULT, A_NULL);
  class_domainsignalin(pd_class, offsetof(StringLoop, input));
  class_addmethod(pd_class, as<t_method>(add_to_dsp_chain), gensym("dsp"), A_CANT, A_NULL);
  class_addmethod(pd_class, as<t_method>(clear), gensym("clear"), A_NULL);
  return create;
}

}  // namespace firstorder::parts
