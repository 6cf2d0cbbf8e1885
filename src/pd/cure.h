// What to type in place of a word that a box does not take.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "firstorder/settings.h"

namespace firstorder::pd {

// What a bare number would mean in the place of the word. With `any`, it would mean what was typed.
enum class Measure { any, hz, ms, db, other };

constexpr Measure measure_of(Unit unit) {
  if (unit == Unit::hz) {
    return Measure::hz;
  }
  return unit == Unit::tau || unit == Unit::t60 || unit == Unit::settle ? Measure::ms
                                                                        : Measure::other;
}

// One line that names the mistake and its cure, such as "cannot use '1k': write '1000'", or
// nothing for a word that resembles nothing. `accepted` is in lower case. `number_before` is the
// atom before the word, if that is a number, as in "50 ms".
std::optional<std::string> cure_for(std::string_view typed,
                                    const std::vector<std::string_view>& accepted,
                                    Measure expected = Measure::any,
                                    std::optional<double> number_before = {});
// The same, but only for what was meant as a number: "1k", "+6", "50 ms".
std::optional<std::string> cure_for_number(std::string_view typed,
                                           const std::vector<std::string_view>& accepted,
                                           Measure expected, std::optional<double> number_before);

}  // namespace firstorder::pd
