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
  KernelSource<t_sample> kernels;
};

template <Family Of>
constexpr Description description_of(const char* name) {
  return {name, Of, kernels_of<t_sample, Of>};
}

class Object {
 public:
  Object(t_object& box, const Description& description, const Request& arguments);

  // If it refuses, the output is silent.
  Verdict add_to_dsp_chain(t_signal** signals);
  // An answer may delete this object, so nothing may touch it afterwards.
  Verdict receive(const Tokens& message);

 private:
  template <bool WatchesCutoff, bool WatchesGainOrFall>
  static t_int* perform(t_int* chain);

  void set_inlet(int inlet, double number);
  void set_fall(const Request& request);
  Verdict obey(const Request& request);

  std::array<ControlInlet, max_controls> controls_;
  Bank<t_sample> bank_;
  t_object& box_;
  const char* name_;
  t_outlet* answers_ = nullptr;
  int control_inlets_;
  t_float fall_ = 0;  // Stands for the third inlet where there is none.
  bool knows_signal_rate_ = false;
};

}  // namespace firstorder::pd
