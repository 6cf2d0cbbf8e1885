// One line on the console for a box that is unlikely to mean what it says. It is no error.
#pragma once

#include <cstdint>

#include "pd/parse.h"
#include "pd/queries.h"

namespace firstorder::pd {

// Gives each kind of advice once in the life of a box.
class Advisor {
 public:
  // Each takes the object as the request has left it.
  void after_arguments(const Snapshot& now, const Request& arguments);
  void after_message(const Snapshot& now, const Request& message);

 private:
  void advise(const Snapshot& now, const Request& request, bool knows_cutoff);

  std::uint8_t kinds_given_ = 0;  // A bit for each.
  bool knows_unit_ = false;
};

}  // namespace firstorder::pd
