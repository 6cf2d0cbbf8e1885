// One filter in a patch: its inlets, its signals and its messages.
#pragma once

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
};

class Object {
 public:
  Object(t_object& box, const Description& description, const Request& arguments);

  void add_to_dsp_chain(t_signal** signals);
  // An answer may delete this object, so nothing may touch it afterwards.
  void receive(const Tokens& message);

 private:
  template <bool WatchesCutoff, bool WatchesGain>
  static t_int* perform(t_int* chain);

  void obey(const Request& request);

  ControlInlet cutoff_;
  ControlInlet gain_;
  Bank<t_sample> bank_;
  t_object& box_;
  const char* name_;
  t_outlet* answers_ = nullptr;
  bool knows_signal_rate_ = false;
  bool is_linked_ = false;
};

}  // namespace firstorder::pd
