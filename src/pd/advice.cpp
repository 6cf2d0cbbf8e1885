#include "pd/advice.h"

#include <array>
#include <string>

#include "firstorder/design/units.h"
#include "pd/words.h"

namespace firstorder::pd {
namespace {

// Each function below gives its advice, or an empty text.
using Advice = std::string;

// Under this, at the usual rates, a highpass of one pole or of one zero is all but flat.
constexpr double lowest_useful_highpass_hz = 2000;

Advice if_coefficient(const Request& request) {
  const Settings& settings = request.settings;
  // A smoother or a blocker at half a hertz is plausible. An allpass or a lone zero is not.
  const bool is_ever_slow = settings.family != Family::onezero && settings.type != Type::allpass &&
                            settings.type != Type::lossless;
  const double number = request.numbers.empty() ? 0 : request.numbers[0];
  const double least = is_ever_slow ? 0.899 : 0;
  if ((number > least && number < 1) || (number > -1 && number < 0)) {
    return format_number(number) + " is a cutoff in Hz. If you meant the " +
           (settings.family == Family::onezero ? "zero" : "pole") +
           ", add the word 'coef'. If not, add 'hz'";
  }
  return {};
}

Advice if_q(const Request& request) {
  if (request.numbers.size() < 2 || request.numbers[1] <= 0) {
    return {};
  }
  const double cutoff = request.numbers[0];
  const double second = request.numbers[1];
  const Settings& settings = request.settings;
  std::string meaning;
  if (!settings.has_fall) {
    // Whoever will switch to a shelf later starts it at 3 dB or more.
    meaning = !has_gain(settings.type) && second < 3 ? "the gain in dB of a shelf or tilt" : "";
  } else if (cutoff >= 50 && second <= 10 && cutoff > 50 * second) {
    // A follower in Hz has a lower cutoff than a tone control, or a fall that is nearer to it.
    meaning = "the fall, a second cutoff that makes this an envelope follower";
  }
  return meaning.empty() ? Advice{}
                         : "the second number is no Q. It is " + meaning + ". Leave out " +
                               format_number(second) + ", or add the word 'hz' if you meant it";
}

double cutoff_in_hz(const Snapshot& now) {
  const Unit unit = now.bank.settings().unit;
  return unit == Unit::pitch ? scalar::hz_of_pitch(now.cutoff)
                             : now.cutoff * (unit == Unit::hz ? 1 : now.bank.rate());
}

std::string box_for_the_job(const Snapshot& now) {
  const bool is_lowpass = now.bank.settings().type == Type::lowpass;
  return box_of((is_lowpass ? "onepole~ " : "polezero~ highpass ") +
                format_number(cutoff_in_hz(now)));
}

Advice if_out_of_reach(const Snapshot& now) {
  const Settings& settings = now.bank.settings();
  const Range<double> reach = now.bank.cutoff_range();
  const bool reachable = static_cast<t_float>(now.cutoff) >= static_cast<t_float>(reach.low) &&
                         static_cast<t_float>(now.cutoff) <= static_cast<t_float>(reach.high);
  if (settings.family != Family::onezero || reachable) {
    return {};
  }
  const double hz = is_frequency(settings.unit) ? cutoff_in_hz(now) : 0;
  return "this " + name_of(settings.type) + " reaches only from " + format_number(reach.low) +
         " to " + format_number(reach.high) + ", so " + format_number(now.cutoff) + " counts as " +
         format_number(in_range(now.cutoff, reach)) +
         (hz > 0 && hz < now.bank.rate() / 2 ? ". Use " + box_for_the_job(now) : "");
}

Advice if_flat(const Snapshot& now) {
  const Settings& settings = now.bank.settings();
  const bool is_onepole = settings.family == Family::onepole;
  if ((!is_onepole && settings.family != Family::onezero) || settings.type != Type::highpass ||
      !is_frequency(settings.unit) || cutoff_in_hz(now) >= lowest_useful_highpass_hz) {
    return {};
  }
  return "at " + format_number(cutoff_in_hz(now)) +
         " Hz this highpass is nearly flat. To remove low frequencies, use " +
         box_for_the_job(now) + (is_onepole ? ", or the word 'complement'" : "");
}

Advice if_type_is_lost(const Request& request) {
  const Settings& settings = request.settings;
  const bool is_lossless = settings.type == Type::lossless;
  if (!request.names_lossless || !request.names_other_type ||
      (!is_lossless && is_passive(settings))) {
    return {};
  }
  return std::string("lossless is a type, and of two types the later wins, so this is ") +
         (is_lossless ? "the allpass " : "a plain ") + name_of(settings.type) +
         ". To make any type safe inside feedback, add passive";
}

}  // namespace

// A box with no number is waiting for its cutoff.
void Advisor::after_arguments(const Snapshot& now, const Request& arguments) {
  kinds_given_ = arguments.wants_advice ? 0 : UINT8_MAX;
  advise(now, arguments, !arguments.numbers.empty());
}

// A new unit alone is likely to be followed by a cutoff in that unit.
void Advisor::after_message(const Snapshot& now, const Request& message) {
  advise(now, message, !message.numbers.empty() || message.names_other_type);
}

void Advisor::advise(const Snapshot& now, const Request& request, bool knows_cutoff) {
  knows_unit_ = knows_unit_ || request.names_unit;
  const std::array kinds{
      if_type_is_lost(request),
      knows_unit_ ? Advice{} : if_coefficient(request),
      knows_unit_ ? Advice{} : if_q(request),
      knows_cutoff ? if_out_of_reach(now) : Advice{},
      knows_cutoff ? if_flat(now) : Advice{},
  };
  for (unsigned kind = 0; kind < kinds.size(); ++kind) {
    if (!kinds[kind].empty()) {
      if ((kinds_given_ & 1U << kind) == 0) {
        post("%s: %s", now.name, kinds[kind].c_str());
      }
      kinds_given_ |= 1U << kind;
      return;
    }
  }
}

}  // namespace firstorder::pd
