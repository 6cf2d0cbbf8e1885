// One filter in a patch: its inlets, its signals and its messages.
#pragma once

#include "engine/bank.h"
#include "firstorder/settings.h"
#include "pd/advice.h"
#include "pd/control_inlet.h"
#include "pd/host.h"
#include "pd/parse.h"

namespace firstorder::pd {

struct Description {
  const char* name;
  Family family;
  KernelSource<t_sample> kernels;
  t_perfroutine perform_at_block_1;  // Under floats.
};

// It starts on a cache line, with what every block reads: see Context.
class alignas(64) Object {
 public:
  Object(t_object& box, const Description& description, const Request& arguments);

  // If it refuses, the output is silent.
  Verdict add_to_dsp_chain(t_signal** signals);
  // An answer may delete this object, so nothing may touch it afterwards.
  Verdict receive(const Tokens& message);

  template <Family family>
  static t_int* perform_at_block_1(t_int* chain) {
    auto* object = reinterpret_cast<Object*>(chain[1]);
    const auto* input = reinterpret_cast<const t_sample*>(chain[2]);
    const auto* cutoff = reinterpret_cast<const t_sample*>(chain[3]);
    auto* output = reinterpret_cast<t_sample*>(chain[4]);
    object->bank_.run_frame<family>(input, cutoff, output);
    return chain + 5;
  }

 private:
  template <bool WatchesCutoff, bool WatchesGainOrFall>
  static t_int* perform(t_int* chain);

  ControlInlet& control(int index) { return index == 0 ? cutoff_ : gain_or_fall_; }
  void add_routine(const Signals<t_sample>& block);
  void set_inlet(int inlet, double number);
  void set_fall(const Request& request);
  Verdict obey(const Request& request);

  ControlInlet cutoff_{&fall_};
  Bank<t_sample> bank_;
  ControlInlet gain_or_fall_{&fall_};
  t_object& box_;
  const Description& description_;
  t_outlet* answers_ = nullptr;
  int control_inlets_;
  t_float fall_ = 0;  // Stands for the third inlet where there is none.
  bool knows_signal_rate_ = false;
  Advisor advisor_;
};

template <Family family>
constexpr Description description_of(const char* name) {
  return {name, family, kernels_of<t_sample, family>, Object::perform_at_block_1<family>};
}

}  // namespace firstorder::pd
