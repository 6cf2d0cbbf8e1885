// The abstraction that a part lies in, as Pd's other boxes see it.
#pragma once

#include <string>

#include "parts/part.h"

namespace firstorder::parts {

// These two are for the time in which a part is created.
Tokens arguments_of_abstraction();
// The last of `prime` and `await` among those, or null.
const char* start_word_of_abstraction();

class Abstraction {
 public:
  // Call while `part` is created, at the abstraction's top level.
  explicit Abstraction(t_object& part);

  // Pd leaves them in the order of their boxes' creation, until the whole patch has been read.
  void sort_inlets() const;
  [[nodiscard]] int signal_inlets() const;
  // Where Pd keeps the last float that was sent to a signal inlet. Null if there is no such inlet.
  [[nodiscard]] t_float* stored_float(int signal_inlet) const;

  // These two are for afterwards, when the abstraction has its box.
  [[nodiscard]] bool is_cloned() const;
  // An error that "Find last error" traces to the box that the user typed.
  void complain(const std::string& name, const std::string& reason) const;

 private:
  t_object* part_;
  t_object* patch_;
};

}  // namespace firstorder::parts
