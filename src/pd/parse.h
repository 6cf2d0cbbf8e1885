// Turns arguments and messages into requests. It changes nothing itself, so a refusal loses
// nothing.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "firstorder/design/start.h"
#include "firstorder/settings.h"
#include "pd/refusal.h"
#include "pd/words.h"

namespace firstorder::pd {

using Token = std::variant<double, std::string>;
using Tokens = std::vector<Token>;

// Empty where the token is missing, or a word.
std::optional<double> number_in(const Tokens& tokens, std::size_t index);
std::optional<double> number_before(const Tokens& tokens, std::size_t index);

struct Request {
  Settings settings;
  Start start;
  int controls = 1;  // How many inlets the object has after the first.
  bool wants_advice = true;
  bool names_unit = false;
  bool names_lossless = false;
  bool names_other_type = false;
  std::optional<Command> command;
  // The command's, or else one for each inlet from `first_inlet` on.
  std::vector<double> numbers;
  int first_inlet = 1;
  std::string array;
  bool plots_phase = false;
};

using Parsed = std::variant<Request, Refusal>;

Parsed parse_arguments(Family family, const Tokens& tokens);
Parsed parse_message(const Settings& current, int controls, const Tokens& tokens);

}  // namespace firstorder::pd
