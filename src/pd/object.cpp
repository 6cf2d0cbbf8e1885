#include "pd/object.h"

#include <algorithm>
#include <string>
#include <vector>

#include "pd/boundary.h"
#include "pd/queries.h"

namespace firstorder::pd {
namespace {

double first_value(const Request& arguments, std::size_t control) {
  if (control < arguments.numbers.size()) {
    return arguments.numbers[control];
  }
  const Settings& settings = arguments.settings;
  return control == 0 && settings.unit == Unit::hz ? default_hz(settings.family) : 0;
}

}  // namespace

Object::Object(t_object& box, const Description& description, const Request& arguments)
    : bank_(arguments.settings, usable_rate(sys_getsr()), chosen_path().path, description.kernels),
      box_(box),
      description_(description),
      control_inlets_(arguments.controls) {
  for (int index = 0; index < control_inlets_; ++index) {
    signalinlet_new(&box, static_cast<t_float>(first_value(arguments, index)));
    control(index) = ControlInlet(obj_findsignalscalar(&box, 1 + index));
  }
  // Not &s_signal, which a multi-instance libpd lacks.
  outlet_new(&box, gensym("signal"));
  answers_ = outlet_new(&box, nullptr);
  bank_.start_new_channels(arguments.start);
  advisor_.after_arguments({description_.name, bank_, cutoff_.latest(), 0}, arguments);
}

template <bool WatchesCutoff, bool WatchesGainOrFall>
t_int* Object::perform(t_int* chain) {
  auto* object = reinterpret_cast<Object*>(chain[1]);
  if constexpr (WatchesCutoff) {
    object->cutoff_.watch(*reinterpret_cast<const t_sample*>(chain[2]));
  }
  if constexpr (WatchesGainOrFall) {
    object->gain_or_fall_.watch(*reinterpret_cast<const t_sample*>(chain[3]));
  }
  object->bank_.run();
  return chain + 4;
}

Verdict Object::add_to_dsp_chain(t_signal** signals) {
  const int controls = control_inlets_;
  const double rate = usable_rate(signals[0]->s_sr);
  Signals<t_sample> block{
      {signals[0]->s_vec, channels_of(*signals[0])}, nullptr, {}, signals[0]->s_n};
  block.controls.fill({&fall_, 1, true});
  int channels = block.input.channels;
  for (int control = 0; control < controls; ++control) {
    const t_signal& signal = *signals[1 + control];
    const int width = channels_of(signal);
    const bool is_constant = signal.s_n == 1 && width == 1;
    block.controls[control] = {signal.s_vec, width, is_constant};
    channels = std::max(channels, width);
    // Pd 0.53 can hand over vectors of unequal length when the block is no power of two.
    block.frames = is_constant ? block.frames : std::min(block.frames, signal.s_n);
  }
  t_signal*& output = signals[1 + controls];
  make_output(&output, channels);
  block.output = output->s_vec;
  block.frames = std::min(block.frames, output->s_n);

  knows_signal_rate_ = true;
  bank_.configure(bank_.settings(), rate);
  if (!bank_.set_channels(channels)) {
    dsp_add_zero(output->s_vec, output->s_n * channels);
    return Refusal{"not enough memory for " + std::to_string(channels) +
                   " channels, so the output is silent"};
  }
  bank_.connect(block);
  add_routine(block);
  return {};
}

void Object::add_routine(const Signals<t_sample>& block) {
  std::array<const t_sample*, max_controls> last_samples{};
  std::array<int, max_controls> watches{};
  for (int index = 0; index < max_controls; ++index) {
    const Inlet<t_sample>& inlet = block.controls[index];
    last_samples[index] = inlet.from(0, 0, block.frames - 1).data;
    if (control(index).is_float(inlet.data)) {
      control(index).notice_float();
    } else {
      watches[index] = 1;
    }
  }
  if (block.frames == 1 && bank_.channel_count() == 1 && watches[0] + watches[1] == 0) {
    return dsp_add(description_.perform_at_block_1, 4, this, block.input.data,
                   block.controls[0].data, block.output);
  }
  constexpr t_perfroutine routines[2][2] = {{perform<false, false>, perform<false, true>},
                                            {perform<true, false>, perform<true, true>}};
  dsp_add(routines[watches[0]][watches[1]], 3, this, last_samples[0], last_samples[1]);
}

Verdict Object::receive(const Tokens& message) {
  const Parsed parsed = parse_message(bank_.settings(), control_inlets_, message);
  if (const auto* refusal = std::get_if<Refusal>(&parsed)) {
    return *refusal;
  }
  const auto& request = std::get<Request>(parsed);
  if (request.command) {
    return obey(request);
  }
  if (request.first_inlet > 0) {
    bank_.configure(request.settings, bank_.rate());
  }
  bank_.start(request.start);
  int inlet = request.first_inlet;
  for (const double number : request.numbers) {
    set_inlet(inlet++, number);
  }
  if (request.first_inlet > 0) {
    advisor_.after_message({description_.name, bank_, cutoff_.latest(), 0}, request);
  }
  return {};
}

// As Pd does with a float that the user sends there.
void Object::set_inlet(int inlet, double number) {
  *(inlet > control_inlets_ ? &fall_ : obj_findsignalscalar(&box_, inlet)) =
      static_cast<t_float>(number);
  if (inlet > 0) {
    control(inlet - 1).notice_float();
  }
}

void Object::set_fall(const Request& request) {
  bank_.configure(request.settings, bank_.rate());
  if (request.settings.has_fall) {
    set_inlet(2, request.numbers[0]);
  }
}

Verdict Object::obey(const Request& request) {
  if (!knows_signal_rate_) {
    bank_.configure(bank_.settings(), usable_rate(sys_getsr()));
  }
  const Snapshot now{description_.name, bank_, cutoff_.latest(), gain_or_fall_.latest()};
  switch (*request.command) {
    case Command::set:
    case Command::clear:
      bank_.set(std::vector<t_sample>(request.numbers.begin(), request.numbers.end()));
      break;
    case Command::fall:
      set_fall(request);
      break;
    case Command::response:
      answer_response(now, request.numbers[0], answers_);
      break;
    case Command::coeffs:
      answer_coeffs(now, answers_);
      break;
    case Command::plot:
      return plot(now, request.array, request.plots_phase);
    case Command::print:
      print(now);
      break;
  }
  return {};
}

}  // namespace firstorder::pd
