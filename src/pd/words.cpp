#include "pd/words.h"

#include <algorithm>
#include <cstdio>
#include <type_traits>

namespace firstorder::pd {
namespace {

template <class Meaning>
std::string word_for(Meaning meaning) {
  for (const Word& word : words) {
    const auto* candidate = std::get_if<Meaning>(&word.meaning);
    if (candidate != nullptr && *candidate == meaning) {
      return std::string(word.text);
    }
  }
  return {};
}

template <class Meaning>
std::string list_kind(Family family) {
  std::string list;
  for (const Word& word : words) {
    if (std::holds_alternative<Meaning>(word.meaning) && takes(family, word)) {
      list.append(" ").append(word.text);
    }
  }
  return list;
}

}  // namespace

bool spells(std::string_view typed, std::string_view text) {
  if (!typed.empty() && typed.front() == '-') {
    typed.remove_prefix(1);
  }
  return std::equal(typed.begin(), typed.end(), text.begin(), text.end(),
                    [](char a, char b) { return lower_case(a) == b; });
}

const Word* find_word(std::string_view typed) {
  for (const Word& word : words) {
    if (spells(typed, word.text)) {
      return &word;
    }
  }
  return nullptr;
}

bool takes(Family family, const Word& word) {
  const auto in_family = [family](auto meaning) {
    using Meaning = decltype(meaning);
    if constexpr (std::is_same_v<Meaning, Option> || std::is_same_v<Meaning, Command>) {
      return true;
    } else {
      return has(family, meaning);
    }
  };
  return (!word.only_onepole || family == Family::onepole) && std::visit(in_family, word.meaning);
}

std::vector<std::string_view> words_of(Family family, bool with_commands) {
  std::vector<std::string_view> taken;
  for (const Word& word : words) {
    if (takes(family, word) && (with_commands || !is_command(word))) {
      taken.push_back(word.text);
    }
  }
  return taken;
}

std::string list_words(Family family, bool with_commands) {
  return "types:" + list_kind<Type>(family) + "; methods:" + list_kind<Method>(family) +
         "; units:" + list_kind<Unit>(family) + "; also:" + list_kind<Option>(family) +
         (with_commands ? list_kind<Command>(family) : "");
}

std::string name_of(Type type) { return word_for(type); }

std::string describe(const Settings& settings) {
  return word_for(settings.type) + " " + word_for(settings.method) + " " + word_for(settings.unit) +
         " stages " + std::to_string(settings.stages);
}

std::string box_of(const std::string& text) { return "[firstorder/" + text + "]"; }

std::string format_number(double number) {
  std::array<char, 32> text{};
  const int length = std::snprintf(text.data(), text.size(), "%g", number);
  return {text.data(), static_cast<std::size_t>(length)};
}

}  // namespace firstorder::pd
