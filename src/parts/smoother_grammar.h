// [smoother~] takes the words of [onepole~], and that object's parser judges them. This adds what
// differs: the time lies in an inlet of the abstraction, and the fall has no inlet.
#pragma once

#include <optional>

#include "firstorder/settings.h"
#include "parts/grammar.h"

namespace firstorder::parts {

// In a Reading from here, the numbers are the target and the time.
class SmootherGrammar {
 public:
  Reading read_arguments(const pd::Tokens& arguments);
  // Changes nothing if there is a mistake.
  Reading read_message(const pd::Tokens& message);

 private:
  Reading read_settings(const pd::Tokens& tokens, bool in_message);

  // Those of the filter, once it has been sent every message so far.
  Settings settings_{Family::onepole, Type::lowpass, Method::exact, Unit::settle};
};

}  // namespace firstorder::parts
