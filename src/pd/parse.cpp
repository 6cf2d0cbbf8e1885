#include "pd/parse.h"

#include <array>
#include <cmath>
#include <cstdio>

namespace firstorder::pd {
namespace {

// Pd cuts a console line at 1000 characters, and the list of choices must survive.
constexpr std::size_t longest_quote = 60;

std::string quoted(const Token& token) {
  const auto* text = std::get_if<std::string>(&token);
  if (text == nullptr) {
    return "'" + format_number(std::get<double>(token)) + "'";
  }
  return "'" + text->substr(0, longest_quote) + (text->size() > longest_quote ? "...'" : "'");
}

[[noreturn]] void refuse(const std::string& usage, const Tokens& tokens, std::size_t culprit) {
  throw Refusal(usage + (culprit < tokens.size() ? ", not " + quoted(tokens[culprit])
                                                 : ", but none was given"));
}

void refuse_surplus(const std::string& usage, const Tokens& tokens, std::size_t allowed) {
  if (tokens.size() > allowed) {
    throw Refusal("surplus " + quoted(tokens[allowed]) + ": " + usage);
  }
}

template <class Wanted>
const Wanted& expect(const std::string& usage, const Tokens& tokens, std::size_t index) {
  if (index >= tokens.size() || !std::holds_alternative<Wanted>(tokens[index])) {
    refuse(usage, tokens, index);
  }
  return std::get<Wanted>(tokens[index]);
}

int read_stages(const Tokens& tokens, std::size_t index) {
  const std::string usage = "stages takes a whole number from 1 to " + std::to_string(max_stages);
  const double stages = expect<double>(usage, tokens, index);
  if (stages < 1 || stages > max_stages || stages != std::floor(stages)) {
    refuse(usage, tokens, index);
  }
  return static_cast<int>(stages);
}

const Word& read_word(Family family, const Token& token, bool in_message) {
  const Word* word = find_word(std::get<std::string>(token));
  std::string fault;
  if (word == nullptr) {
    fault = "unknown word " + quoted(token);
  } else if (!takes(family, *word)) {
    fault = "this object has no " + quoted(token);
  } else if (std::holds_alternative<Command>(word->meaning)) {
    fault = quoted(token) + " must be a message of its own";
  } else {
    return *word;
  }
  throw Refusal(fault + " (" + list_words(family, in_message) + ")");
}

// Setting words in any order, and the numbers between them.
Request read_settings(const Settings& current, const Tokens& tokens, bool in_message) {
  Request request;
  Settings& settings = request.settings = current;
  for (std::size_t index = 0; index < tokens.size(); ++index) {
    if (const auto* number = std::get_if<double>(&tokens[index])) {
      request.numbers.push_back(*number);
      continue;
    }
    const auto& meaning = read_word(settings.family, tokens[index], in_message).meaning;
    if (const auto* type = std::get_if<Type>(&meaning)) {
      settings.type = *type;
    } else if (const auto* method = std::get_if<Method>(&meaning)) {
      settings.method = *method;
    } else if (const auto* unit = std::get_if<Unit>(&meaning)) {
      settings.unit = *unit;
    } else if (std::get<Option>(meaning) == Option::stages) {
      settings.stages = read_stages(tokens, ++index);
    } else {
      request.primes = true;
    }
  }
  return request;
}

void limit_numbers(const Request& request, int allowed, const std::string& usage) {
  refuse_surplus(usage, Tokens(request.numbers.begin(), request.numbers.end()),
                 static_cast<std::size_t>(allowed));
}

void read_plot(const Tokens& tokens, Request& request) {
  const std::string usage = "plot takes the name of an array, and then 'phase' or nothing";
  request.array = expect<std::string>(usage, tokens, 1);
  request.plots_phase = tokens.size() > 2;
  if (request.plots_phase && !spells(expect<std::string>(usage, tokens, 2), "phase")) {
    refuse(usage, tokens, 2);
  }
  refuse_surplus(usage, tokens, 3);
}

Request read_command(const Word& word, const Tokens& tokens) {
  Request request;
  request.command = std::get<Command>(word.meaning);
  if (request.command == Command::set) {
    for (std::size_t index = 1; index == 1 || index < tokens.size(); ++index) {
      request.numbers.push_back(
          expect<double>("set takes a number, or one for each channel", tokens, index));
    }
  } else if (request.command == Command::response) {
    const std::string usage = "response takes one frequency in Hz";
    request.numbers.push_back(expect<double>(usage, tokens, 1));
    refuse_surplus(usage, tokens, 2);
  } else if (request.command == Command::plot) {
    read_plot(tokens, request);
  } else {
    refuse_surplus(std::string(word.text) + " takes nothing", tokens, 1);
  }
  return request;
}

}  // namespace

Request parse_arguments(Family family, const Tokens& tokens) {
  Request request = read_settings(Settings{family}, tokens, false);
  limit_numbers(request, control_count(family),
                control_count(family) == 1 ? "the only number is the cutoff"
                                           : "the numbers are the cutoff and the shelf gain");
  return request;
}

Request parse_message(const Settings& current, const Tokens& tokens) {
  const auto* first = tokens.empty() ? nullptr : std::get_if<std::string>(&tokens.front());
  if (first == nullptr) {
    const std::string usage = "a list takes one number for each inlet";
    Request request;
    for (std::size_t index = 0; index == 0 || index < tokens.size(); ++index) {
      request.numbers.push_back(expect<double>(usage, tokens, index));
    }
    limit_numbers(request, 1 + control_count(current.family), usage);
    return request;
  }
  const Word* word = find_word(*first);
  if (word != nullptr && std::holds_alternative<Command>(word->meaning)) {
    return read_command(*word, tokens);
  }
  Request request = read_settings(current, tokens, true);
  limit_numbers(request, 0, "only stages takes a number; the cutoff goes to the second inlet");
  return request;
}

std::string format_number(double number) {
  std::array<char, 32> text{};
  const int length = std::snprintf(text.data(), text.size(), "%g", number);
  return {text.data(), static_cast<std::size_t>(length)};
}

}  // namespace firstorder::pd
