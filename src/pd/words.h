// The one table of words behind arguments, messages, `print` and error texts.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "firstorder/settings.h"

namespace firstorder::pd {

enum class Option { stages, prime, await };
// Only as a message, and alone in it.
enum class Command { set, clear, fall, response, coeffs, plot, print };

struct Word {
  std::string_view text;
  std::variant<Type, Method, Unit, Option, Command> meaning;
  bool only_onepole = false;
};

// Where two words mean the same, the first is its name.
inline constexpr std::array words{
    Word{"lowpass", Type::lowpass},
    Word{"highpass", Type::highpass},
    Word{"complement", Type::complement},
    Word{"allpass", Type::allpass},
    Word{"lossless", Type::lossless},
    Word{"lowshelf", Type::lowshelf},
    Word{"highshelf", Type::highshelf},
    Word{"tilt", Type::tilt},
    Word{"exact", Method::exact},
    Word{"sparks", Method::exact},
    Word{"lazzarini", Method::exact, true},
    Word{"chamberlin", Method::chamberlin},
    Word{"puckette", Method::puckette},
    Word{"passive", Method::passive},
    Word{"hz", Unit::hz},
    Word{"normalized", Unit::normalized},
    Word{"pitch", Unit::pitch},
    Word{"midi", Unit::pitch},
    Word{"tau", Unit::tau},
    Word{"t60", Unit::t60},
    Word{"settle", Unit::settle},
    Word{"coef", Unit::coef},
    Word{"linear", Unit::linear},
    Word{"radians", Unit::radians},
    Word{"samples", Unit::samples},
    Word{"stages", Option::stages},
    Word{"prime", Option::prime},
    Word{"await", Option::await},
    Word{"set", Command::set},
    Word{"clear", Command::clear},
    Word{"fall", Command::fall, true},
    Word{"response", Command::response},
    Word{"coeffs", Command::coeffs},
    Word{"plot", Command::plot},
    Word{"print", Command::print},
};

// Not tolower, whose answer for 'I' depends on the locale.
constexpr char lower_case(char letter) {
  return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
}

// Whether `typed` is the lower-case `text`, in any letter case and with or without a dash.
bool spells(std::string_view typed, std::string_view text);
// Null if there is no such word.
const Word* find_word(std::string_view typed);
bool takes(Family family, const Word& word);
constexpr bool is_command(const Word& word) {
  return std::holds_alternative<Command>(word.meaning);
}
std::vector<std::string_view> words_of(Family family, bool with_commands);
// The family's words by kind, for an error text.
std::string list_words(Family family, bool with_commands);
// As words that would select them.
std::string name_of(Type type);
std::string describe(const Settings& settings);
// A box to recommend. It has the prefix, so that it works in any patch.
std::string box_of(const std::string& text);
std::string format_number(double number);

}  // namespace firstorder::pd
