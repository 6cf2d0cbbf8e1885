// Makes a Pd class of a Job that works on one channel at a time. It has Job::inlets signal inlets
// and one outlet, which is as wide as the widest inlet. Narrower inlets wrap around.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "parts/part.h"
#include "simd/types.h"

namespace firstorder::parts {

// One channel of an inlet.
struct Stream {
  const t_sample* samples;
  std::ptrdiff_t step;  // 0 where Pd hands over a float in place of a signal.

  t_sample operator[](int frame) const { return samples[frame * step]; }
};

// A Job also has a constructor from its box and its arguments, prepare(channels, rate), and
// run(channel, inputs, output, frames). The output may be the very memory of any input.
template <int Count>
struct SignalJob {
  static constexpr int inlets = Count;
  using Inputs = std::array<Stream, Count>;

  void receive(const Tokens& /*message*/) {}
  void begin_block() {}
};

inline void copy(const t_sample* from, t_sample* to, int frames) {
  if (from != to) {
    std::memcpy(to, from, frames * sizeof(t_sample));
  }
}

// NaN is not. Every processor's narrowest vectors make this several times quicker.
inline bool are_within(const t_sample* samples, int frames, t_sample low, t_sample high) {
  constexpr int lanes = 16 / sizeof(t_sample);
  using V = scalar::VectorOf<t_sample, lanes>::Type;
  auto within = V{} < 1;
  for (; frames >= 4 * lanes; frames -= 4 * lanes) {
#pragma GCC unroll 4
    for (int part = 0; part < 4; ++part, samples += lanes) {
      V x;
      std::memcpy(&x, samples, sizeof x);
      within &= (x >= low) & (x <= high);
    }
  }
  const auto halves = scalar::bit_cast<std::array<std::int64_t, 2>>(within);
  return (halves[0] & halves[1]) == -1 &&
         std::all_of(samples, samples + frames, [=](t_sample x) { return x >= low && x <= high; });
}

template <class Job>
class SignalPart {
 public:
  static Creator set_up(const char* name) {
    const Creator creator = Own::set_up(name, pd::class_flags());
    class_domainsignalin(Own::pd_class, offsetof(Own, input));
    class_addmethod(Own::pd_class, as<t_method>(add_to_dsp_chain), gensym("dsp"), A_CANT, A_NULL);
    return creator;
  }

  SignalPart(t_object& box, const Tokens& arguments) : job_(box, arguments) {
    for (int inlet = 1; inlet < Job::inlets; ++inlet) {
      signalinlet_new(&box, 0);
    }
    outlet_new(&box, gensym("signal"));
  }

  void receive(const Tokens& message) { job_.receive(message); }

 private:
  using Own = Box<SignalPart>;

  static void add_to_dsp_chain(Own* box, t_signal** signals) {
    SignalPart& self = *box->part;
    const double rate = pd::usable_rate(signals[0]->s_sr);
    self.connect(signals);
    if (box->succeeds([&] { self.job_.prepare(self.channels_, rate); })) {
      dsp_add(perform, 1, &self);
    } else {
      dsp_add_zero(self.output_, signals[Job::inlets]->s_n * self.channels_);
    }
  }

  void connect(t_signal** signals) {
    channels_ = 1;
    frames_ = signals[0]->s_n;
    for (int inlet = 0; inlet < Job::inlets; ++inlet) {
      const t_signal& signal = *signals[inlet];
      widths_[inlet] = pd::channels_of(signal);
      const bool is_float = signal.s_n == 1 && widths_[inlet] == 1;
      inputs_[inlet] = {signal.s_vec, is_float ? 0 : 1};
      channels_ = std::max(channels_, widths_[inlet]);
      // Pd 0.53 can hand over vectors of unequal length when the block is no power of two.
      frames_ = is_float ? frames_ : std::min(frames_, signal.s_n);
    }
    pd::make_output(&signals[Job::inlets], channels_);
    output_ = signals[Job::inlets]->s_vec;
    frames_ = std::min(frames_, signals[Job::inlets]->s_n);
  }

  // The first channel is last, since an inlet that wraps around may share its memory.
  static t_int* perform(t_int* chain) {
    auto& self = *reinterpret_cast<SignalPart*>(chain[1]);
    const std::ptrdiff_t frames = self.frames_;
    self.job_.begin_block();
    for (int channel = self.channels_ - 1; channel > 0; --channel) {
      typename Job::Inputs inputs = self.inputs_;
      for (int inlet = 0; inlet < Job::inlets; ++inlet) {
        inputs[inlet].samples += channel % self.widths_[inlet] * frames;
      }
      self.job_.run(channel, inputs, self.output_ + channel * frames, self.frames_);
    }
    self.job_.run(0, self.inputs_, self.output_, self.frames_);
    return chain + 2;
  }

  typename Job::Inputs inputs_{};
  t_sample* output_ = nullptr;
  int frames_ = 0;
  int channels_ = 0;
  std::array<int, Job::inlets> widths_{};
  Job job_;
};

}  // namespace firstorder::parts
