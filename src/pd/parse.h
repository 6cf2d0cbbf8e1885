// Turns arguments and messages into requests. It changes nothing itself, so a refusal loses
// nothing.
#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <variant>
#include <vector>

#include "firstorder/settings.h"
#include "pd/words.h"

namespace firstorder::pd {

using Token = std::variant<double, std::string>;
using Tokens = std::vector<Token>;

// Says what was wrong and what is accepted.
struct Refusal : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct Request {
  Settings settings;
  bool primes = false;
  std::optional<Command> command;
  std::vector<double> numbers;
  std::string array;
  bool plots_phase = false;
};

constexpr int control_count(Family family) { return family == Family::polezero ? 2 : 1; }

// Both throw a Refusal. A message of numbers alone has one for each inlet, from the left.
Request parse_arguments(Family family, const Tokens& tokens);
Request parse_message(const Settings& current, const Tokens& tokens);

std::string format_number(double number);

}  // namespace firstorder::pd
