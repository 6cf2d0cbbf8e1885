#include "pd/parse.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "pd/cure.h"

namespace firstorder::pd {
namespace {

// Pd cuts a console line at 1000 characters, and the list of choices must survive.
constexpr std::size_t longest_quote = 60;

std::string in_quotes(const Token& token) {
  const auto* text = std::get_if<std::string>(&token);
  if (text == nullptr) {
    return "'" + format_number(std::get<double>(token)) + "'";
  }
  return "'" + text->substr(0, longest_quote) + (text->size() > longest_quote ? "...'" : "'");
}

// Null if the token is missing, or of the other kind.
template <class Wanted>
const Wanted* token_at(const Tokens& tokens, std::size_t index) {
  return index < tokens.size() ? std::get_if<Wanted>(&tokens[index]) : nullptr;
}

Refusal misuse(const std::string& usage, const Tokens& tokens, std::size_t culprit) {
  return {usage + (culprit < tokens.size() ? ", not " + in_quotes(tokens[culprit])
                                           : ", but none was given")};
}

template <class Items>
Verdict check_surplus(const std::string& usage, const Items& items, int allowed) {
  if (static_cast<int>(items.size()) > allowed) {
    return Refusal{"surplus " + in_quotes(items[allowed]) + ": " + usage};
  }
  return {};
}

// At least one, from `first` to the end.
Verdict read_numbers(const std::string& usage, const Tokens& tokens, std::size_t first,
                     Request& request) {
  for (std::size_t index = first; index == first || index < tokens.size(); ++index) {
    const auto* number = token_at<double>(tokens, index);
    if (number == nullptr) {
      return misuse(usage, tokens, index);
    }
    request.numbers.push_back(*number);
  }
  return {};
}

Verdict read_stages(const Tokens& tokens, std::size_t index, Settings& settings) {
  const auto* stages = token_at<double>(tokens, index);
  if (stages == nullptr || *stages < 1 || *stages > max_stages || *stages != std::floor(*stages)) {
    return misuse("stages takes a whole number from 1 to " + std::to_string(max_stages), tokens,
                  index);
  }
  settings.stages = static_cast<int>(*stages);
  return {};
}

// What a plain number would mean in place of the word at `index`, which may be its unit.
Measure measure_at(const Tokens& tokens, std::size_t index, bool in_message,
                   const Request& request) {
  const bool is_unit =
      number_before(tokens, index) &&
      std::get<std::string>(tokens[index]).find_first_of("0123456789") == std::string::npos;
  const std::size_t own_numbers = is_unit ? 1 : 0;
  if (request.numbers.size() > own_numbers && request.settings.family == Family::polezero) {
    return has_gain(request.settings.type) ? Measure::db : Measure::other;
  }
  // A message of numbers alone starts at the input, so there the cutoff needs the word of its unit.
  const bool leads_message = in_message && index == own_numbers;
  return leads_message ? Measure::other : measure_of(request.settings.unit);
}

// For a word at `index` that is no setting of this object.
Refusal refuse_word(const Tokens& tokens, std::size_t index, bool in_message,
                    const Request& request) {
  const Family family = request.settings.family;
  const auto& typed = std::get<std::string>(tokens[index]);
  if (const Word* word = find_word(typed); word != nullptr && takes(family, *word)) {
    return {
        in_quotes(typed) + " must be a message of its own" +
        (!in_message && word->text == "fall" ? ". In a box, the fall is the second number" : "")};
  }
  const auto cure =
      cure_for(typed, words_of(family, in_message && index == 0),
               measure_at(tokens, index, in_message, request), number_before(tokens, index));
  return {cure.value_or("unknown word " + in_quotes(typed) + " (" + list_words(family, in_message) +
                        ")")};
}

// For the numbers of a command, as in "response 1k".
Verdict check_spelling(const Tokens& tokens, Measure expected) {
  for (std::size_t index = 1; index < tokens.size(); ++index) {
    if (const auto* typed = token_at<std::string>(tokens, index)) {
      const auto cure = cure_for_number(*typed, {}, expected, number_before(tokens, index));
      return cure ? Refusal{*cure} : Verdict{};
    }
  }
  return {};
}

// Setting words in any order, and the numbers between them.
Verdict read_settings(const Tokens& tokens, bool in_message, Request& request) {
  Settings& settings = request.settings;
  for (std::size_t index = 0; index < tokens.size(); ++index) {
    if (const auto* number = token_at<double>(tokens, index)) {
      request.numbers.push_back(*number);
      continue;
    }
    const Word* word = find_word(std::get<std::string>(tokens[index]));
    if (word == nullptr || !takes(settings.family, *word) || is_command(*word)) {
      return refuse_word(tokens, index, in_message, request);
    }
    if (const auto* type = std::get_if<Type>(&word->meaning)) {
      settings.type = *type;
      (*type == Type::lossless ? request.names_lossless : request.names_other_type) = true;
    } else if (const auto* method = std::get_if<Method>(&word->meaning)) {
      settings.method = *method;
    } else if (const auto* unit = std::get_if<Unit>(&word->meaning)) {
      settings.unit = *unit;
      request.names_unit = true;
    } else if (const Option option = std::get<Option>(word->meaning); option != Option::stages) {
      request.start = option == Option::prime ? Start::prime() : Start::await();
    } else if (Verdict refused = read_stages(tokens, ++index, settings)) {
      return refused;
    }
  }
  return {};
}

std::string controls_of(const Request& request) {
  switch (request.settings.family) {
    case Family::onepole:
      return request.controls > 1 ? "the numbers are the cutoff and the fall"
                                  : "the only number is the cutoff, since a fall needs an object "
                                    "that was created with two numbers, or the message 'fall'";
    case Family::polezero:
      return "the numbers are the cutoff and the shelf gain";
    case Family::onezero:
    case Family::dcblock:
      break;
  }
  return "the only number is the cutoff";
}

Verdict check_fall(const Settings& settings) {
  if (!settings.has_fall || can_have_fall(settings)) {
    return {};
  }
  return Refusal{settings.method == Method::passive
                     ? "'passive' cannot have a fall: switching between two cutoffs would make it "
                       "dip. Use another method, or one number and no fall"
                     : "'highpass' cannot have a fall: it has no level that rises and falls. Use "
                       "lowpass or complement, or one number and no fall"};
}

Verdict check_controls(const Request& request) {
  const Verdict surplus = check_surplus(controls_of(request), request.numbers, request.controls);
  return surplus ? surplus : check_fall(request.settings);
}

Verdict read_one_number(const std::string& usage, const Tokens& tokens, Measure measure,
                        Request& request) {
  if (Verdict misspelt = check_spelling(tokens, measure)) {
    return misspelt;
  }
  const Verdict surplus = check_surplus(usage, tokens, 2);
  return surplus ? surplus : read_numbers(usage, tokens, 1, request);
}

Verdict read_fall(const Tokens& tokens, Request& request) {
  const bool has_inlet = request.controls > 1;
  request.settings.has_fall = has_inlet || tokens.size() > 1;
  if (!request.settings.has_fall) {
    return {};
  }
  const Verdict refused =
      read_one_number(has_inlet ? "fall takes one number, since this object has an inlet for it"
                                : "fall takes one number, or nothing to take the fall away",
                      tokens, measure_of(request.settings.unit), request);
  return refused ? refused : check_fall(request.settings);
}

Verdict read_plot(const Tokens& tokens, Request& request) {
  const std::string usage = "plot takes the name of an array, and then 'phase' or nothing";
  const auto* array = token_at<std::string>(tokens, 1);
  if (array == nullptr) {
    return misuse(usage, tokens, 1);
  }
  request.array = *array;
  request.plots_phase = tokens.size() > 2;
  const auto* kind = token_at<std::string>(tokens, 2);
  if (request.plots_phase && (kind == nullptr || !spells(*kind, "phase"))) {
    return misuse(usage, tokens, 2);
  }
  return check_surplus(usage, tokens, 3);
}

Verdict read_command(const Word& word, const Tokens& tokens, Request& request) {
  request.command = std::get<Command>(word.meaning);
  switch (*request.command) {
    case Command::set:
      return read_numbers("set takes a number, or one for each channel", tokens, 1, request);
    case Command::fall:
      return read_fall(tokens, request);
    case Command::response:
      return read_one_number("response takes one frequency in Hz", tokens, Measure::hz, request);
    case Command::plot:
      return read_plot(tokens, request);
    case Command::clear:
    case Command::coeffs:
    case Command::print:
      break;
  }
  return check_surplus(std::string(word.text) + " takes nothing", tokens, 1);
}

Verdict read_list(const Tokens& tokens, Request& request) {
  const std::string usage = "a list takes one number for each inlet";
  request.first_inlet = 0;
  const Verdict refused = read_numbers(usage, tokens, 0, request);
  return refused ? refused : check_surplus(usage, request.numbers, 1 + request.controls);
}

Verdict read_message(const Tokens& tokens, Request& request) {
  const auto is_number = [](const Token& token) { return std::holds_alternative<double>(token); };
  if (std::all_of(tokens.begin(), tokens.end(), is_number)) {
    return read_list(tokens, request);
  }
  const auto* first = token_at<std::string>(tokens, 0);
  const Word* word = first == nullptr ? nullptr : find_word(*first);
  if (word != nullptr && is_command(*word) && takes(request.settings.family, *word)) {
    return read_command(*word, tokens, request);
  }
  const Verdict refused = read_settings(tokens, true, request);
  return refused ? refused : check_controls(request);
}

Parsed outcome(Verdict refused, Request& request) {
  return refused ? Parsed(std::move(*refused)) : Parsed(std::move(request));
}

}  // namespace

std::optional<double> number_in(const Tokens& tokens, std::size_t index) {
  const auto* number = token_at<double>(tokens, index);
  return number != nullptr ? *number : std::optional<double>{};
}

std::optional<double> number_before(const Tokens& tokens, std::size_t index) {
  return index > 0 ? number_in(tokens, index - 1) : std::nullopt;
}

Parsed parse_arguments(Family family, const Tokens& tokens) {
  Request request;
  request.settings = Settings{family};
  const Verdict refused = read_settings(tokens, false, request);
  request.settings.has_fall = family == Family::onepole && request.numbers.size() > 1;
  request.controls = family == Family::polezero || request.settings.has_fall ? 2 : 1;
  return outcome(refused ? refused : check_controls(request), request);
}

Parsed parse_message(const Settings& current, int controls, const Tokens& tokens) {
  Request request;
  request.settings = current;
  request.controls = controls;
  return outcome(read_message(tokens, request), request);
}

}  // namespace firstorder::pd
