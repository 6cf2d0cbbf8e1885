// What one object's box and messages may say.
#pragma once

#include <array>
#include <string_view>

#include "firstorder/design/start.h"
#include "firstorder/design/tuning.h"
#include "firstorder/settings.h"
#include "processors/block.h"

namespace firstorder::pd {

// What a number means. With `unit`, the object's unit decides. A `level` is in the signal's terms.
enum class Measure { other, level, hz, ms, db, unit };

constexpr Measure measure_of(Unit unit) {
  if (unit == Unit::hz) {
    return Measure::hz;
  }
  return unit == Unit::tau || unit == Unit::t60 || unit == Unit::settle ? Measure::ms
                                                                        : Measure::other;
}

// How a control gets its number. All but the last take the plain numbers of a box, in their order.
enum class Place { inlet, inlet_if_given, no_inlet, after_its_name };

// What a control starts at, by the measure of the object's unit.
struct Default {
  constexpr Default(double always = 0) : in_hz(always), in_ms(always), otherwise(always) {}
  constexpr Default(double hz, double ms) : in_hz(hz), in_ms(ms), otherwise(0) {}
  // A time constant, or the cutoff that has it.
  static constexpr Default tau(double ms) { return {1000 / (2 * pi * ms), ms}; }

  [[nodiscard]] constexpr double in(Unit unit) const {
    if (measure_of(unit) == Measure::other) {
      return otherwise;
    }
    return unit == Unit::hz ? in_hz : in_ms;
  }

  double in_hz;
  double in_ms;
  double otherwise;
};

// One of an object's numbers. Those that have inlets come first.
struct Control {
  std::string_view name{};  // Empty where the object has no more.
  Measure measure = Measure::other;
  Default value{};
  Place place = Place::inlet;
  // Beyond this a number counts as the nearest end, or if it is strict, is refused. Where the unit
  // decides, the design has the range.
  Range<double> range{measure == Measure::level ? -largest_input<double> : 0,
                      largest_input<double>};
  bool is_strict = false;
};

struct Grammar {
  const char* name;
  std::array<Control, most_controls> controls;
  // Those of words.h that it takes, besides `clear` and `print`. A * stands for every type, method
  // and unit of its family, and a word after a ! is left out.
  std::string_view words{};
  Settings settings{};
  Start start{};  // Of a new channel. Unless it is the state, `clear` starts that way too.
  int signal_outlets = 1;

  // -1 if it has none of that name.
  [[nodiscard]] constexpr int control_named(std::string_view wanted) const {
    for (int index = 0; index < most_controls; ++index) {
      if (controls[index].name == wanted) {
        return index;
      }
    }
    return -1;
  }
};

}  // namespace firstorder::pd
