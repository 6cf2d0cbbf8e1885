// What an abstraction takes as arguments and as messages. This knows nothing of Pd, and reader.cpp
// tells how a grammar is written in a box.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "pd/cure.h"
#include "pd/parse.h"

namespace firstorder::parts {

// A word, and the numbers that follow it.
struct Phrase {
  std::string word;
  std::size_t least = 0;
  std::size_t most = 0;
  pd::Measure measure = pd::Measure::any;
};

struct Grammar {
  std::vector<double> defaults;
  std::vector<pd::Measure> measures;  // Of the numbers that stand alone.
  std::vector<Phrase> phrases;
  bool starts_with_name = false;
  bool passes_floats = false;
  bool restarts_at_clear = false;
  bool is_smoother = false;
};

struct Reading {
  // Those that stand alone. One that was mistyped, as "50ms" is, keeps its place.
  std::vector<std::optional<double>> numbers;
  // One for each word, in lower case and with its numbers.
  std::vector<pd::Tokens> messages;
  // The first mistake. What could be read is there all the same.
  pd::Verdict mistake;

  void refuse(const std::string& reason);
};

// From the arguments of the reader's box, after the abstraction's name.
Grammar grammar_of(const pd::Tokens& description);
// At most `most_numbers` may stand alone.
Reading read(const Grammar& grammar, const pd::Tokens& tokens, std::size_t most_numbers);
// For an inlet that takes one number, of this measure.
pd::Refusal refuse_in_number_inlet(const pd::Tokens& message, pd::Measure measure);

}  // namespace firstorder::parts
