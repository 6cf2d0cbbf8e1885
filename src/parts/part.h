// What the parts share: their list, and the plumbing that makes a Pd class of a C++ one.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <variant>

#include "pd/boundary.h"
#include "pd/external.h"

namespace firstorder::parts {

using pd::as;
using pd::Creator;
using pd::Tokens;

// Each makes its class. The file that defines it says what the part does.
Creator set_up_reader();
Creator set_up_stored_float();
Creator set_up_guard();
Creator set_up_onepole();
Creator set_up_polezero();
Creator set_up_dcblock();
Creator set_up_smoother();
Creator set_up_angle();
Creator set_up_speed();
Creator set_up_damping();
Creator set_up_string_loop();
Creator set_up_catch_check();
void* create_catch(t_symbol* name, int argc, t_atom* argv);
void* create_catch_block(t_symbol* name, int argc, t_atom* argv);

// NaN counts as the lowest.
inline t_sample clamped(t_sample x, t_sample lowest, t_sample highest) {
  return x > lowest ? std::min(x, highest) : lowest;
}

inline double number_at(const Tokens& tokens, std::size_t index, double otherwise) {
  return pd::number_in(tokens, index).value_or(otherwise);
}

// Empty where there is none.
inline std::string_view word_at(const Tokens& tokens, std::size_t index) {
  const auto* word = index < tokens.size() ? std::get_if<std::string>(&tokens[index]) : nullptr;
  return word != nullptr ? *word : std::string_view{};
}

// A Part has a constructor from its box and its arguments, and receive(message).
template <class Part>
struct Box {
  t_object header;
  t_float input;
  Part* part;  // Null until constructed.

  static inline t_class* pd_class = nullptr;

  // `name` is what errors call it.
  static Creator set_up(const char* name, int flags) {
    pd_class = class_new(gensym(name), nullptr, as<t_method>(destroy), sizeof(Box), flags, A_NULL);
    class_addanything(pd_class, as<t_method>(receive));
    return create;
  }

  template <class Action>
  bool succeeds(Action action) {
    return pd::succeeds(this, class_getname(pd_class), [&] {
      action();
      return pd::Verdict{};
    });
  }

 private:
  static void* create(t_symbol* /*name*/, int argc, t_atom* argv) {
    auto* box = reinterpret_cast<Box*>(pd_new(pd_class));
    if (box->succeeds([&] { box->part = new Part(box->header, pd::tokens_of(argc, argv)); })) {
      return box;
    }
    pd_free(&box->header.ob_pd);
    return nullptr;
  }
  static void destroy(Box* box) { delete box->part; }
  static void receive(Box* box, t_symbol* selector, int argc, t_atom* argv) {
    box->succeeds([&] { box->part->receive(pd::message_of(selector, argc, argv)); });
  }
};

}  // namespace firstorder::parts
