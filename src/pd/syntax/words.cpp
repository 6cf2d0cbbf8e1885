#include "pd/syntax/words.h"

#include <algorithm>
#include <cstdio>
#include <type_traits>

namespace firstorder::pd {
namespace {

template <class Meaning>
std::string_view word_for(Meaning meaning) {
  for (const Word& word : words) {
    const auto* candidate = std::get_if<Meaning>(&word.meaning);
    if (candidate != nullptr && *candidate == meaning) {
      return word.text;
    }
  }
  return {};
}

bool can_take(const Grammar& grammar, const Word& word) {
  const bool is_named = is_listed(grammar.words, word.text);
  const auto by_kind = [&](auto meaning) {
    using Meaning = decltype(meaning);
    if constexpr (std::is_same_v<Meaning, Label>) {
      return is_named && grammar.control_named(meaning.control) >= 0;
    } else if constexpr (std::is_same_v<Meaning, Option> || std::is_same_v<Meaning, Command>) {
      return is_named || word.text == "clear" || word.text == "print";
    } else {
      const Family family = grammar.settings.family;
      return is_named || (is_listed(grammar.words, "*") && has(family, meaning) &&
                          (!word.only_onepole || family == Family::onepole) &&
                          !is_listed(grammar.words, "!" + std::string(word.text)));
    }
  };
  return std::visit(by_kind, word.meaning);
}

template <class Meaning>
std::string list_kind(const Grammar& grammar) {
  std::string list;
  for (const Word& word : words) {
    if (std::holds_alternative<Meaning>(word.meaning) && find_word(grammar, word.text) == &word) {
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

bool is_listed(std::string_view list, std::string_view text) {
  for (std::size_t first = 0, end = 0; first < list.size(); first = end + 1) {
    end = std::min(list.find(' ', first), list.size());
    if (list.substr(first, end - first) == text) {
      return true;
    }
  }
  return false;
}

const Word* find_word(const Grammar& grammar, std::string_view typed) {
  for (const Word& word : words) {
    if (spells(typed, word.text) && can_take(grammar, word)) {
      return &word;
    }
  }
  return nullptr;
}

std::string list_words(const Grammar& grammar, bool with_commands) {
  std::string list;
  const auto add = [&](const char* heading, const std::string& kind) {
    list += kind.empty() ? "" : (list.empty() ? "" : "; ") + (heading + kind);
  };
  add("types:", list_kind<Type>(grammar));
  add("methods:", list_kind<Method>(grammar));
  add("units:", list_kind<Unit>(grammar));
  add(list.empty() ? "words:" : "also:", list_kind<Option>(grammar) + list_kind<Label>(grammar) +
                                             (with_commands ? list_kind<Command>(grammar) : ""));
  return list.empty() ? "its box takes only numbers" : list;
}

std::string_view name_of(Type type) { return word_for(type); }

std::vector<std::string_view> words_for(const Grammar& grammar, const Settings& settings) {
  std::vector<std::string_view> taken;
  for (const auto text :
       {word_for(settings.type), word_for(settings.method), word_for(settings.unit)}) {
    if (takes(grammar, text)) {
      taken.push_back(text);
    }
  }
  return taken;
}

std::string box_of(const std::string& text) { return "[firstorder/" + text + "]"; }

std::string format_number(double number) {
  std::array<char, 32> text{};
  const int length = std::snprintf(text.data(), text.size(), "%g", number);
  return {text.data(), static_cast<std::size_t>(length)};
}

}  // namespace firstorder::pd
