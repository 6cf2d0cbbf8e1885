#include "parts/grammar.h"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <string_view>

namespace firstorder::parts {
namespace {

using pd::Measure;
using pd::number_before;
using pd::number_in;
using pd::Tokens;

// Pd cuts a console line at 1000 characters, and the cure must survive.
constexpr std::size_t longest_quote = 60;

std::string in_quotes(const pd::Token& token) {
  const auto* word = std::get_if<std::string>(&token);
  return "'" +
         (word != nullptr ? word->substr(0, longest_quote)
                          : pd::format_number(std::get<double>(token))) +
         "'";
}

// The length of the number that a word starts with, as "50ms" does.
std::size_t leading_number(const std::string& word, double* value = nullptr) {
  char* end = nullptr;
  const double number = std::strtod(word.c_str(), &end);
  if (value != nullptr) {
    *value = number;
  }
  return end - word.c_str();
}

Measure measure_of(std::string_view unit) {
  if (unit == "hz" || unit == "ms") {
    return unit == "hz" ? Measure::hz : Measure::ms;
  }
  return unit == "db" ? Measure::db : Measure::other;
}

Phrase phrase_of(const std::string& text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string::npos) {
    return {text};
  }
  const std::string numbers = text.substr(slash + 1);
  return {text.substr(0, slash), 1, numbers == "*" ? SIZE_MAX : 1, measure_of(numbers)};
}

std::string count_of_numbers(std::size_t count) {
  if (count < 2) {
    return count == 0 ? "no number" : "one number";
  }
  return std::to_string(count) + " numbers";
}

// For a word that is not in the grammar.
std::string cure(const Grammar& grammar, const Tokens& tokens, std::size_t index, Measure measure) {
  std::vector<std::string_view> accepted;
  std::string list;
  for (const Phrase& phrase : grammar.phrases) {
    accepted.emplace_back(phrase.word);
    list += " " + phrase.word;
  }
  return pd::cure_for(std::get<std::string>(tokens[index]), accepted, measure,
                      number_before(tokens, index))
      .value_or("unknown word " + in_quotes(tokens[index]) +
                (list.empty() ? " (it takes none)" : " (it takes:" + list + ")"));
}

// These two start at the word at `index`, and return the index after what they have read.
std::size_t read_phrase(const Phrase& phrase, const Tokens& tokens, std::size_t index,
                        Reading& reading) {
  Tokens message{phrase.word};
  for (++index; message.size() <= phrase.most && number_in(tokens, index); ++index) {
    message.push_back(tokens[index]);
  }
  const auto* next = index < tokens.size() ? std::get_if<std::string>(&tokens[index]) : nullptr;
  const auto slip =
      next != nullptr && phrase.most > 0
          ? pd::cure_for_number(*next, {}, phrase.measure, number_before(tokens, index))
          : std::nullopt;
  if (slip) {
    reading.refuse(*slip);
    return index + 1;
  }
  if (message.size() > phrase.least) {
    reading.messages.push_back(message);
  } else {
    reading.refuse(phrase.word + " takes a number" +
                   (next != nullptr ? ", not " + in_quotes(*next) : ", but none was given"));
  }
  return index;
}

std::size_t read_stranger(const Grammar& grammar, const Tokens& tokens, std::size_t index,
                          Reading& reading) {
  const auto& word = std::get<std::string>(tokens[index]);
  const bool is_number = leading_number(word) > 0;
  // The "ms" of "50 ms" belongs to the number before it.
  const bool is_unit = !is_number && number_before(tokens, index) && !reading.numbers.empty();
  const std::size_t place = reading.numbers.size() - (is_unit ? 1 : 0);
  reading.refuse(cure(grammar, tokens, index,
                      place < grammar.measures.size() ? grammar.measures[place] : Measure::any));
  if (is_number) {
    reading.numbers.emplace_back();
  }
  // The 4 of "-mc 4" is no argument.
  return index + (!is_number && word[0] == '-' && number_in(tokens, index + 1) ? 2 : 1);
}

}  // namespace

void Reading::refuse(const std::string& reason) {
  if (!mistake) {
    mistake = pd::Refusal{reason};
  }
}

Grammar grammar_of(const Tokens& description) {
  Grammar grammar;
  for (const pd::Token& token : description) {
    const auto* word = std::get_if<std::string>(&token);
    double number = word == nullptr ? std::get<double>(token) : 0;
    if (const std::size_t digits = word == nullptr ? 1 : leading_number(*word, &number)) {
      grammar.defaults.push_back(number);
      grammar.measures.push_back(measure_of(word == nullptr ? "" : word->substr(digits)));
    } else if (*word == "<name>") {
      grammar.starts_with_name = true;
    } else if (*word == "<float>") {
      grammar.passes_floats = true;
    } else if (*word == "<restart>") {
      grammar.restarts_at_clear = true;
    } else if (*word == "<onepole~>") {
      grammar.is_smoother = true;
    } else {
      grammar.phrases.push_back(phrase_of(*word));
    }
  }
  return grammar;
}

Reading read(const Grammar& grammar, const Tokens& tokens, std::size_t most_numbers) {
  Reading reading;
  for (std::size_t index = 0; index < tokens.size();) {
    if (const auto number = number_in(tokens, index)) {
      if (reading.numbers.size() >= most_numbers) {
        // "50 ms" is better answered at its unit.
        const auto* next = index + 1 < tokens.size() ? &tokens[index + 1] : nullptr;
        const auto* unit = std::get_if<std::string>(next);
        const auto slip =
            unit != nullptr ? pd::cure_for_number(*unit, {}, Measure::any, number) : std::nullopt;
        reading.refuse(slip.value_or("surplus " + in_quotes(*number) + ": it takes " +
                                     count_of_numbers(most_numbers) + " here"));
      }
      reading.numbers.push_back(number);
      ++index;
      continue;
    }
    const auto phrase =
        std::find_if(grammar.phrases.begin(), grammar.phrases.end(), [&](const Phrase& each) {
          return pd::spells(std::get<std::string>(tokens[index]), each.word);
        });
    index = phrase != grammar.phrases.end() ? read_phrase(*phrase, tokens, index, reading)
                                            : read_stranger(grammar, tokens, index, reading);
  }
  reading.numbers.resize(std::min(reading.numbers.size(), most_numbers));
  return reading;
}

pd::Refusal refuse_in_number_inlet(const Tokens& message, Measure measure) {
  const std::size_t culprit = number_in(message, 0) && message.size() > 1 ? 1 : 0;
  if (const auto* word = std::get_if<std::string>(&message[culprit])) {
    if (const auto slip =
            pd::cure_for_number(*word, {}, measure, number_before(message, culprit))) {
      return {*slip};
    }
  }
  return {"cannot use " + in_quotes(message[culprit]) +
          ": this inlet takes one number. Other messages go to the left inlet"};
}

}  // namespace firstorder::parts
