#include "pd/advice.h"

#include "firstorder/design/units.h"
#include "pd/words.h"

namespace firstorder::pd {
namespace {

// Under this, at the usual rates, the highpass of onepole~ is all but flat.
constexpr double lowest_useful_highpass_hz = 2000;

void post_if_out_of_reach(const Snapshot& now) {
  const Range<double> reach = now.bank.cutoff_range();
  const bool reachable = static_cast<t_float>(now.cutoff) >= static_cast<t_float>(reach.low) &&
                         static_cast<t_float>(now.cutoff) <= static_cast<t_float>(reach.high);
  if (!reachable) {
    post("%s: cutoff %g is out of reach, using %g: %s reaches %g to %g", now.name, now.cutoff,
         in_range(now.cutoff, reach), describe(now.bank.settings()).c_str(), reach.low, reach.high);
  }
}

void post_if_flat(const Snapshot& now) {
  const Unit unit = now.bank.settings().unit;
  const double hz = unit == Unit::pitch ? scalar::hz_of_pitch(now.cutoff)
                                        : now.cutoff * (unit == Unit::hz ? 1 : now.bank.rate());
  if (is_frequency(unit) && hz < lowest_useful_highpass_hz) {
    post(
        "%s: highpass has no zero, so at %g Hz it is nearly flat. To remove low frequencies, use "
        "complement or [dcblock~]",
        now.name, hz);
  }
}

void post_lost_type(const Snapshot& now) {
  const Settings& settings = now.bank.settings();
  const bool is_lossless = settings.type == Type::lossless;
  if (is_lossless || !is_passive(settings)) {
    post(
        "%s: lossless is a type, and of two types the later wins, so this is %s%s. To make any "
        "type safe inside feedback, add passive",
        now.name, is_lossless ? "the allpass " : "a plain ", name_of(settings.type).c_str());
  }
}

}  // namespace

void post_advice(const Snapshot& now, const Request& arguments) {
  const Settings& settings = arguments.settings;
  const bool has_cutoff = !arguments.numbers.empty();
  if (settings.family == Family::onezero && has_cutoff) {
    post_if_out_of_reach(now);
  } else if (settings.family == Family::onepole && settings.type == Type::highpass && has_cutoff) {
    post_if_flat(now);
  } else if (arguments.names_lossless && arguments.names_other_type) {
    post_lost_type(now);
  }
}

}  // namespace firstorder::pd
