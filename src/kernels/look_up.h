// From settings at run time to the catalogue's pairings, which are types.
#pragma once

#include <array>
#include <cstddef>
#include <utility>

#include "firstorder/design/catalogue.h"
#include "firstorder/settings.h"

namespace firstorder {

// The enumerators count up from 0 and each belongs to a family, so they end at the first number
// that none has.
template <class Word>
constexpr bool exists(Word word) {
  return has(Family::onepole, word) || has(Family::onezero, word) || has(Family::polezero, word) ||
         has(Family::dcblock, word);
}

// Every valid type, method, unit and fall of a family.
template <class Visit>
constexpr void for_each_design(Family family, Visit visit) {
  for (int type = 0; exists(Type(type)); ++type) {
    for (int method = 0; exists(Method(method)); ++method) {
      for (int unit = 0; exists(Unit(unit)); ++unit) {
        for (const bool has_fall : {false, true}) {
          const Settings settings{family, Type(type), Method(method), Unit(unit), 1, has_fall};
          if (is_valid(settings)) {
            visit(settings);
          }
        }
      }
    }
  }
}

constexpr std::size_t count_designs(Family family) {
  std::size_t count = 0;
  for_each_design(family, [&](const Settings& /*settings*/) { ++count; });
  return count;
}

template <Family family>
constexpr auto designs_of() {
  std::array<Settings, count_designs(family)> designs{};
  std::size_t next = 0;
  for_each_design(family, [&](const Settings& settings) { designs.at(next++) = settings; });
  return designs;
}

template <Family family>
inline constexpr auto every_design_of = designs_of<family>();

}  // namespace firstorder

FIRSTORDER_PATH_BEGIN

template <Family family, std::size_t Index>
using PairingAt =
    decltype(pairing_for<family, every_design_of<family>[Index].type,
                         every_design_of<family>[Index].method, every_design_of<family>[Index].unit,
                         every_design_of<family>[Index].has_fall>());

template <class Maker, Family family, std::size_t... Index>
auto look_up(Settings settings, std::index_sequence<Index...> /*each_design*/) {
  static constexpr std::array entries{
      Maker::template entry<typename PairingAt<family, Index>::Curve,
                            typename PairingAt<family, Index>::Section>...};
  std::size_t index = 0;
  settings.stages = 1;
  while (!are_equal(every_design_of<family>[index], settings)) {
    ++index;
  }
  return entries[index];
}

// Maker::entry<Curve, Section> for valid settings. Naming this for one family links no other's.
template <class Maker, Family family>
auto look_up(const Settings& settings) {
  return look_up<Maker, family>(settings,
                                std::make_index_sequence<every_design_of<family>.size()>{});
}

FIRSTORDER_PATH_END
