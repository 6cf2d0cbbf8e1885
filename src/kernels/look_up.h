// From settings at run time to the catalogue's pairings, which are types.
#pragma once

#include <array>
#include <cstddef>
#include <utility>

#include "firstorder/design/catalogue.h"
#include "firstorder/settings.h"

namespace firstorder {

// Every valid type, method, unit and fall of a family.
struct Designs {
  std::array<Settings, 192> all{};
  std::size_t count = 0;
};

constexpr Designs designs_of(Family family) {
  constexpr int most_enumerators = 16;
  Designs designs;
  for (int code = 0; code < 2 * most_enumerators * most_enumerators; ++code) {
    Settings settings{family, static_cast<Type>(code / 2 / most_enumerators)};
    settings.method = static_cast<Method>(code / 2 % most_enumerators);
    settings.has_fall = code % 2 == 1;
    for (int unit = 0; unit < most_enumerators && has(family, settings.method); ++unit) {
      settings.unit = static_cast<Unit>(unit);
      if (is_valid(settings)) {
        designs.all.at(designs.count++) = settings;
      }
    }
  }
  return designs;
}

template <Family family>
inline constexpr Designs every_design_of = designs_of(family);

}  // namespace firstorder

FIRSTORDER_PATH_BEGIN

template <Family family, std::size_t Index>
using PairingAt = decltype(pairing_for<family, every_design_of<family>.all[Index].type,
                                       every_design_of<family>.all[Index].method,
                                       every_design_of<family>.all[Index].unit,
                                       every_design_of<family>.all[Index].has_fall>());

template <class Maker, Family family, std::size_t... Index>
auto look_up(Settings settings, std::index_sequence<Index...> /*each_design*/) {
  static constexpr std::array entries{
      Maker::template entry<typename PairingAt<family, Index>::Curve,
                            typename PairingAt<family, Index>::Section>...};
  std::size_t index = 0;
  settings.stages = 1;
  while (!are_equal(every_design_of<family>.all[index], settings)) {
    ++index;
  }
  return entries[index];
}

// Maker::entry<Curve, Section> for valid settings. Naming this for one family links no other's.
template <class Maker, Family family>
auto look_up(const Settings& settings) {
  return look_up<Maker, family>(settings,
                                std::make_index_sequence<every_design_of<family>.count>{});
}

FIRSTORDER_PATH_END
