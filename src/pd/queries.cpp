#include "pd/queries.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/response.h"
#include "pd/parse.h"
#include "pd/words.h"

namespace firstorder::pd {
namespace {

constexpr double lowest_plotted_hz = 10;

Coefficients section_of(const Snapshot& now) {
  return now.bank.coefficients(now.cutoff, now.gain_or_fall);
}

// The atoms are on the stack, because the answer may come back as another query.
template <class... Numbers>
void answer(t_outlet* outlet, const char* selector, Numbers... numbers) {
  std::array<t_atom, sizeof...(Numbers)> atoms{};
  t_atom* atom = atoms.data();
  for (const double number : {numbers...}) {
    SETFLOAT(atom, static_cast<t_float>(number + 0));  // Adding 0 turns -0 into 0.
    ++atom;
  }
  outlet_anything(outlet, gensym(selector), static_cast<int>(atoms.size()), atoms.data());
}

}  // namespace

void answer_response(const Snapshot& now, double hz, t_outlet* outlet) {
  const Response response =
      response_of(section_of(now), now.bank.settings().stages, hz, now.bank.rate());
  answer(outlet, "response", response.hz, response.gain_db, response.phase, response.phase_delay);
}

void answer_coeffs(const Snapshot& now, t_outlet* outlet) {
  const Coefficients section = section_of(now);
  answer(outlet, "coeffs", section.b0, section.b1, section.a1);
}

Verdict plot(const Snapshot& now, const std::string& array_name, bool phase) {
  auto* array =
      reinterpret_cast<t_garray*>(pd_findbyclass(gensym(array_name.c_str()), garray_class));
  int size = 0;
  t_word* points = nullptr;
  if (array == nullptr || garray_getfloatwords(array, &size, &points) == 0) {
    return Refusal{"plot takes the name of an array, and there is none called '" + array_name +
                   "'"};
  }
  const Coefficients section = section_of(now);
  const double span = now.bank.rate() / 2 / lowest_plotted_hz;
  for (int point = 0; point < size; ++point) {
    const double hz = lowest_plotted_hz * std::pow(span, point == 0 ? 0 : point / (size - 1.0));
    const Response response = response_of(section, now.bank.settings().stages, hz, now.bank.rate());
    points[point].w_float = static_cast<t_float>(phase ? response.phase : response.gain_db);
  }
  garray_redraw(array);
  return {};
}

void print(const Snapshot& now) {
  const Settings& settings = now.bank.settings();
  std::string controls = "cutoff " + format_number(in_range(now.cutoff, now.bank.cutoff_range()));
  if (settings.has_fall) {
    controls += ", fall " + format_number(in_range(now.gain_or_fall, now.bank.cutoff_range()));
  } else if (settings.family == Family::polezero) {
    controls += ", gain " + format_number(in_range(now.gain_or_fall, gain_range)) + " dB";
  }
  post("%s: %s, %s, rate %g, channels %d, firstorder %s, vector path %s", now.name,
       describe(settings).c_str(), controls.c_str(), now.bank.rate(), now.bank.channel_count(),
       FIRSTORDER_VERSION, name_of(now.bank.path()));
}

double in_range(double value, Range<double> range) {
  return std::clamp(std::isnan(value) ? 0 : value, range.low, range.high);
}

}  // namespace firstorder::pd
