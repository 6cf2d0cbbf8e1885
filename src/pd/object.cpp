#include "pd/object.h"

#include <algorithm>
#include <array>
#include <vector>

#include "pd/queries.h"

namespace firstorder::pd {
namespace {

// libpd has no rate until its audio is set up.
double usable_rate(t_float rate) {
  return is_valid_rate(static_cast<double>(rate)) ? static_cast<double>(rate) : 44100;
}

t_float* add_signal_inlet(t_object& box, int index, double value) {
  signalinlet_new(&box, static_cast<t_float>(value));
  return obj_findsignalscalar(&box, index);
}

double first_cutoff(const Description& description, const Request& arguments) {
  if (!arguments.numbers.empty()) {
    return arguments.numbers[0];
  }
  return arguments.settings.unit == Unit::hz ? description.default_hz : 0;
}

t_float* add_gain_inlet(t_object& box, const Request& arguments) {
  static t_float flat = 0;  // Stands in where there is no such inlet, and is never written.
  if (control_count(arguments.settings.family) < 2) {
    return &flat;
  }
  return add_signal_inlet(box, 2, arguments.numbers.size() > 1 ? arguments.numbers[1] : 0);
}

Inlet<t_sample> inlet_of(const t_signal& signal) {
  return {signal.s_vec, channels_of(signal), false};
}

}  // namespace

Object::Object(t_object& box, const Description& description, const Request& arguments)
    : cutoff_(add_signal_inlet(box, 1, first_cutoff(description, arguments))),
      gain_(add_gain_inlet(box, arguments)),
      bank_(arguments.settings, usable_rate(sys_getsr()), chosen_path().path),
      box_(box),
      name_(description.name) {
  // Not &s_signal, which a multi-instance libpd lacks.
  outlet_new(&box, gensym("signal"));
  answers_ = outlet_new(&box, nullptr);
  if (arguments.primes) {
    bank_.always_prime();
  }
  if (!arguments.numbers.empty()) {
    post_if_out_of_reach({name_, bank_, cutoff_.latest(), 0});
  }
}

template <bool WatchesCutoff, bool WatchesGain>
t_int* Object::perform(t_int* chain) {
  auto* object = reinterpret_cast<Object*>(chain[1]);
  if constexpr (WatchesCutoff) {
    object->cutoff_.watch();
  }
  if constexpr (WatchesGain) {
    object->gain_.watch();
  }
  object->bank_.run();
  return chain + 2;
}

void Object::add_to_dsp_chain(t_signal** signals) {
  const int inlet_count = 1 + control_count(bank_.settings().family);
  const double rate = usable_rate(signals[0]->s_sr);
  std::array<Inlet<t_sample>, 3> inlets{inlet_of(*signals[0]), {}, {gain_.scalar(), 1, true}};
  int frames = signals[0]->s_n;
  int channels = inlets[0].channels;
  for (int index = 1; index < inlet_count; ++index) {
    inlets[index] = inlet_of(*signals[index]);
    inlets[index].is_constant = signals[index]->s_n == 1 && inlets[index].channels == 1;
    channels = std::max(channels, inlets[index].channels);
    // Pd 0.53 can hand over vectors of unequal length when the block is no power of two.
    frames = inlets[index].is_constant ? frames : std::min(frames, signals[index]->s_n);
  }
  make_output(&signals[inlet_count], channels);
  frames = std::min(frames, signals[inlet_count]->s_n);

  knows_signal_rate_ = true;
  bank_.configure(bank_.settings(), rate);
  bank_.set_channels(channels);
  bank_.connect({inlets[0], inlets[1], inlets[2], signals[inlet_count]->s_vec, frames});
  cutoff_.attach(inlets[1].data, inlets[1].is_constant ? 1 : frames);
  gain_.attach(inlets[2].data, inlets[2].is_constant ? 1 : frames);
  // A link does not watch the inlets, and only a newer Pd says which of them have a signal.
  const auto link = bank_.link();
  is_linked_ = link && has_multichannel() && !gain_.has_signal();
  if (is_linked_) {
    return dsp_add(as<t_perfroutine>(link->run), 5, link->job, link->table, link->input,
                   link->cutoff, link->output);
  }
  constexpr t_perfroutine routines[2][2] = {{perform<false, false>, perform<false, true>},
                                            {perform<true, false>, perform<true, true>}};
  dsp_add(routines[cutoff_.has_signal() ? 1 : 0][gain_.has_signal() ? 1 : 0], 1, this);
}

void Object::receive(const Tokens& message) {
  const Request request = parse_message(bank_.settings(), message);
  if (request.command) {
    obey(request);
  } else if (request.numbers.empty()) {
    bank_.configure(request.settings, bank_.rate());
    if (request.primes) {
      bank_.prime();
    }
  } else {
    for (std::size_t inlet = 0; inlet < request.numbers.size(); ++inlet) {
      *obj_findsignalscalar(&box_, static_cast<int>(inlet)) =
          static_cast<t_float>(request.numbers[inlet]);
    }
  }
}

void Object::obey(const Request& request) {
  if (!knows_signal_rate_) {
    bank_.configure(bank_.settings(), usable_rate(sys_getsr()));
  }
  if (const auto cutoff = bank_.latest_cutoff(); cutoff && is_linked_) {
    cutoff_.catch_up(static_cast<t_sample>(*cutoff));
  }
  const Snapshot now{name_, bank_, cutoff_.latest(), gain_.latest()};
  switch (*request.command) {
    case Command::set:
    case Command::clear:
      return bank_.set(std::vector<t_sample>(request.numbers.begin(), request.numbers.end()));
    case Command::response:
      return answer_response(now, request.numbers[0], answers_);
    case Command::coeffs:
      return answer_coeffs(now, answers_);
    case Command::plot:
      return plot(now, request.array, request.plots_phase);
    case Command::print:
      return print(now);
  }
}

}  // namespace firstorder::pd
