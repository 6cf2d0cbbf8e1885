#include "pd/cure.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>

#include "pd/words.h"

namespace firstorder::pd {
namespace {

using Accepted = std::vector<std::string_view>;
using Cure = std::optional<std::string>;

constexpr std::size_t longest_culprit = 40;

// A row's `spellings` are in plain form, with a space between them.
struct Suffix {
  std::string_view spellings;
  Measure measure;
  double scale;
};

constexpr std::array suffixes{
    Suffix{"hz hertz", Measure::hz, 1},
    Suffix{"k khz", Measure::hz, 1000},
    Suffix{"ms msec millisecond milliseconds", Measure::ms, 1},
    Suffix{"s sec secs second seconds", Measure::ms, 1000},
    Suffix{"db", Measure::db, 1},
};

struct Entry {
  std::string_view spellings;
  std::string_view text;
};

constexpr std::array synonyms{
    Entry{"lp lpf lop lo highcut hicut", "lowpass"},
    Entry{"hp hpf hip hi hipass lowcut locut", "highpass"},
    Entry{"ap apf", "allpass"},
    Entry{"ls", "lowshelf"},
    Entry{"hs hishelf", "highshelf"},
    Entry{"freq frequency cutoff", "hz"},
    Entry{"note", "pitch"},
    Entry{"rt60", "t60"},
    Entry{"pole coefficient", "coef"},
    Entry{"order poles", "stages"},
    Entry{"reset", "clear"},
};

constexpr std::array remarks{
    Entry{"mc ch chan chans nchans channel channels multichannel",
          "leave it out, with any number after it. The channels follow the input"},
    Entry{"q res reso resonance", "a first-order filter has no resonance. Use [vcf~] or [bob~]"},
    Entry{"bp bpf bandpass", "a first-order filter has no bandpass. Use [bp~] or [vcf~]"},
    Entry{"db/oct db/octave slope", "each stage gives 6 dB an octave, so 'stages 4' gives 24"},
};

// In lower case, without dashes and the like.
std::string plain(std::string_view typed) {
  std::string text;
  for (const char letter : typed) {
    if (std::string_view("-_=~ ").find(letter) == std::string_view::npos) {
      text += lower_case(letter);
    }
  }
  return text;
}

template <class Table>
auto find_row(const Table& table, const std::string& text) -> decltype(table.data()) {
  for (const auto& row : table) {
    if ((" " + std::string(row.spellings) + " ").find(" " + text + " ") != std::string::npos) {
      return &row;
    }
  }
  return nullptr;
}

bool accepts(const Accepted& accepted, std::string_view word) {
  return std::find(accepted.begin(), accepted.end(), word) != accepted.end();
}

// Whether so many letters added, dropped, changed or swapped can turn one text into the other.
// NOLINTNEXTLINE(misc-no-recursion): it goes no deeper than `slips`.
bool is_within(int slips, std::string_view a, std::string_view b) {
  while (!a.empty() && !b.empty() && a[0] == b[0]) {
    a.remove_prefix(1);
    b.remove_prefix(1);
  }
  if (a.empty() || b.empty() || slips == 0) {
    return static_cast<int>(a.size() + b.size()) <= slips;
  }
  const bool swapped = a.size() > 1 && b.size() > 1 && a[0] == b[1] && a[1] == b[0];
  return is_within(slips - 1, a.substr(1), b) || is_within(slips - 1, a, b.substr(1)) ||
         is_within(slips - 1, a.substr(1), b.substr(1)) ||
         (swapped && is_within(slips - 1, a.substr(2), b.substr(2)));
}

// The nearest candidate, or else one that `text` is short for. Empty if there is none.
std::string_view word_meant(std::string_view text, const Accepted& candidates) {
  const int most_slips = std::min(static_cast<int>(text.size() + 1) / 4, 2);
  for (int slips = 0; slips <= most_slips; ++slips) {
    for (const std::string_view word : candidates) {
      if (is_within(slips, text, word)) {
        return word;
      }
    }
  }
  for (const std::string_view word : candidates) {
    if (text.size() >= 3 && word.substr(0, text.size()) == text) {
      return word;
    }
  }
  return {};
}

// Takes a number off the front of `text`.
std::optional<double> take_number(std::string& text) {
  char* end = nullptr;
  const double number = std::strtod(text.c_str(), &end);
  if (end == text.c_str() || !std::isfinite(number)) {
    return {};
  }
  text.erase(0, end - text.c_str());
  return number;
}

std::string write(std::string_view text) { return "write '" + std::string(text) + "'"; }

std::string cure_for_quantity(const std::string& number, Measure measure, const Accepted& accepted,
                              Measure expected) {
  if (expected == Measure::any || expected == measure) {
    return write(number);
  }
  if (measure == Measure::db) {
    return "a gain is the second number of a shelf, as in " +
           box_of("polezero~ lowshelf 300 " + number);
  }
  if (measure == Measure::hz) {
    return accepts(accepted, "hz") ? write("hz " + number) : "this number is not a frequency";
  }
  const std::string smoother = "use " + box_of("smoother~ " + number);
  if (accepts(accepted, "settle")) {
    return write("settle " + number) + ", or " + smoother;
  }
  return accepts(accepted, "tau") ? write("tau " + number)
                                  : "this number is not a time. To smooth, " + smoother;
}

Cure cure_for_suffix(double number, const std::string& unit, const Accepted& accepted,
                     Measure expected) {
  if (unit.empty()) {
    return write(format_number(number));
  }
  if (const Suffix* suffix = find_row(suffixes, unit)) {
    const Measure measure = unit == "k" && expected == Measure::ms ? expected : suffix->measure;
    return cure_for_quantity(format_number(number * suffix->scale), measure, accepted, expected);
  }
  return accepts(accepted, unit) ? write(unit + " " + format_number(number)) : Cure{};
}

// "stages4", "t60=50".
Cure cure_for_missing_space(std::string_view typed, const Accepted& accepted) {
  const std::size_t equals = typed.find('=');
  const std::size_t gap =
      equals != std::string_view::npos ? equals : typed.find_first_of("-.0123456789", 1);
  if (gap == std::string_view::npos) {
    return {};
  }
  const std::string word = plain(typed.substr(0, gap));
  std::string tail(typed.substr(gap == equals ? gap + 1 : gap));
  const auto number = take_number(tail);
  return number && tail.empty() && accepts(accepted, word)
             ? write(word + " " + format_number(*number))
             : Cure{};
}

Cure cure_for_word(const std::string& text, const Accepted& accepted) {
  std::string tail = text;
  take_number(tail);  // As from "24dB/oct".
  if (const Entry* remark = find_row(remarks, tail)) {
    return std::string(remark->text);
  }
  // The box's own words come first, and so win a tie.
  Accepted candidates = accepted;
  for (const Word& word : words) {
    candidates.push_back(word.text);
  }
  const Entry* synonym = find_row(synonyms, text);
  const std::string_view meant = synonym != nullptr ? synonym->text : word_meant(text, candidates);
  if (meant.empty()) {
    return {};
  }
  if (accepts(accepted, meant)) {
    return write(meant);
  }
  const Word& word = *find_word(meant);
  const std::string name = meant == text ? "that" : "'" + std::string(meant) + "'";
  // Between them, these two have every word.
  const std::string box = box_of(takes(Family::onepole, word) ? "onepole~" : "polezero~");
  return is_command(word) ? "send " + name + " as a message, to a filter such as " + box
                          : "for " + name + ", use " + box;
}

Cure naming(const std::string& culprit, const Cure& cure) {
  return cure && culprit.size() <= longest_culprit ? "cannot use '" + culprit + "': " + *cure
                                                   : Cure{};
}

}  // namespace

Cure cure_for_number(std::string_view typed, const Accepted& accepted, Measure expected,
                     std::optional<double> number_before) {
  const std::string culprit(typed);
  std::string tail = culprit;
  if (const auto number = take_number(tail)) {
    return naming(culprit, cure_for_suffix(*number, plain(tail), accepted, expected));
  }
  if (find_row(suffixes, plain(typed)) == nullptr) {
    return {};
  }
  // A unit that follows no number gets an example.
  const double number = number_before.value_or(2);
  const std::string both = format_number(number) + " " + culprit;
  const Cure cure = cure_for_suffix(number, plain(typed), accepted, expected);
  return number_before ? naming(both, cure)
                       : naming(culprit, "for " + both + ", " + cure.value_or(""));
}

Cure cure_for(std::string_view typed, const Accepted& accepted, Measure expected,
              std::optional<double> number_before) {
  if (Cure cure = cure_for_number(typed, accepted, expected, number_before)) {
    return cure;
  }
  const Cure cure = cure_for_missing_space(typed, accepted);
  return naming(std::string(typed), cure ? cure : cure_for_word(plain(typed), accepted));
}

}  // namespace firstorder::pd
