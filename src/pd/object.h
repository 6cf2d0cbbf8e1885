// One filter in a patch: its inlets, its signals and its messages.
#pragma once

#include <array>

#include "engine/bank.h"
#include "firstorder/settings.h"
#include "pd/control_inlet.h"
#include "pd/host.h"
#include "pd/parse.h"

namespace firstorder::pd {

struct Description {
  const char* name;
  Family family;
  double default_hz;
  KernelSource<t_sample> kernels;
};

template <Family Of>
constexpr Description description_of(const char* name, double default_hz) {
  return {name, Of, default_hz, kernels_of<t_sample, Of>};
}

class Object {
 public:
  Object(t_object& box, const Description& description, const Request& arguments);

  // If it refuses, the output is silent.
  Verdict add_to_dsp_chain(t_signal** signals);
  // An answer may delete this object, so nothing may touch it afterwards.
  Verdict receive(const Tokens& message);

 private:
  template <bool WatchesCutoff, bool WatchesSecond>
  static t_int* perform(t_int* chain);

  void add_routine(int frames);
  Verdict obey(const Request& request);

  std::array<ControlInlet, max_controls> controls_;
  Bank<t_sample> bank_;
  t_object& box_;
  const char* name_;
  t_outlet* answers_ = nullptr;
  bool knows_signal_rate_ = false;
  bool is_linked_ = false;
};

}  // namespace firstorder::pd
