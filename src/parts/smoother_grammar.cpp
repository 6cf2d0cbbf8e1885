#include "parts/smoother_grammar.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

namespace firstorder::parts {
namespace {

using pd::Command;
using pd::Measure;
using pd::Tokens;

// It has no outlet for an answer.
bool is_query(const pd::Word& word) {
  const auto* command = std::get_if<Command>(&word.meaning);
  return command != nullptr && (*command == Command::response || *command == Command::coeffs);
}

// In a message the commands are there too, so that a slip can be told for one.
Grammar grammar_for(Measure measure, bool in_message) {
  Grammar grammar;
  grammar.measures = {measure, measure};
  for (const pd::Word& word : pd::words) {
    const bool is_fall = word.text == "fall";
    if (pd::takes(Family::onepole, word) && !is_query(word) &&
        (in_message || is_fall || !pd::is_command(word))) {
      const std::size_t numbers = is_fall || word.text == "stages" ? 1 : 0;
      grammar.phrases.push_back(
          {std::string(word.text), numbers, numbers, is_fall ? measure : Measure::other});
    }
  }
  return grammar;
}

// Adds the message to the reading, if a filter with these settings would obey it.
void pass_on(const Tokens& message, Settings& settings, Reading& reading) {
  const pd::Parsed parsed = pd::parse_message(settings, 1, message);
  if (const auto* refusal = std::get_if<pd::Refusal>(&parsed)) {
    reading.refuse(refusal->reason);
  } else {
    settings = std::get<pd::Request>(parsed).settings;
    reading.messages.push_back(message);
  }
}

}  // namespace

Reading SmootherGrammar::read_arguments(const Tokens& arguments) {
  return read_settings(arguments, false);
}

Reading SmootherGrammar::read_message(const Tokens& message) {
  const auto* first = std::get_if<std::string>(&message.front());
  const pd::Word* word = first != nullptr ? pd::find_word(*first) : nullptr;
  if (word == nullptr || !pd::is_command(*word)) {
    return read_settings(message, true);
  }
  Reading reading;
  if (is_query(*word)) {
    reading.refuse("it has no outlet to answer '" + std::string(word->text) +
                   "'. Ask [onepole~ settle]");
  } else {
    Tokens spelt = message;
    spelt.front() = std::string(word->text);
    pass_on(spelt, settings_, reading);
  }
  return reading;
}

Reading SmootherGrammar::read_settings(const Tokens& tokens, bool in_message) {
  Reading reading = read(grammar_for(pd::measure_of(settings_.unit), in_message), tokens, 2);
  std::vector<Tokens> phrases = std::exchange(reading.messages, {});

  // As for [line~], "1 500" is a target and a time. Any other numbers are the time and the fall.
  auto& numbers = reading.numbers;
  const bool has_target = in_message && std::holds_alternative<double>(tokens.front()) &&
                          (numbers.size() == 2 || phrases.empty());
  if (!has_target) {
    numbers.resize(2);
    if (const auto fall = numbers[1]) {
      phrases.insert(phrases.begin(), Tokens{"fall", *fall});
    }
    numbers = {std::nullopt, numbers[0]};
  }

  // Whether it can have a fall depends on the other words.
  std::stable_partition(phrases.begin(), phrases.end(), [](const Tokens& phrase) {
    return std::get<std::string>(phrase.front()) != "fall";
  });
  Settings settings = settings_;
  for (const Tokens& phrase : phrases) {
    pass_on(phrase, settings, reading);
  }
  if (!in_message || !reading.mistake) {
    settings_ = settings;
  }
  return reading;
}

}  // namespace firstorder::parts
