// The objects that the abstractions are made of, for what a patch cannot do. They are private, and
// may change with any release.
//
// Pd loads a binary only for a box of its name. So each is typed [firstorder/fo_part <part> ...],
// and whichever comes first loads them all. The name is one that will hide nobody's own
// abstraction, when this folder is on the path.
#include <array>
#include <string_view>

#include "parts/part.h"

namespace firstorder::parts {
namespace {

struct Kind {
  std::string_view name;
  Creator create;
};

const auto& kinds() {
  static const std::array all{
      Kind{"reader", set_up_reader()},         Kind{"float~", set_up_stored_float()},
      Kind{"guard~", set_up_guard()},          Kind{"onepole~", set_up_onepole()},
      Kind{"polezero~", set_up_polezero()},    Kind{"dcblock~", set_up_dcblock()},
      Kind{"smoother~", set_up_smoother()},    Kind{"angle~", set_up_angle()},
      Kind{"speed~", set_up_speed()},          Kind{"damping~", set_up_damping()},
      Kind{"string~", set_up_string_loop()},   Kind{"catch~", create_catch},
      Kind{"catchblock~", create_catch_block}, Kind{"catchcheck~", set_up_catch_check()},
  };
  return all;
}

void* create(t_symbol* name, int argc, t_atom* argv) {
  const char* wanted = atom_getsymbolarg(0, argc, argv)->s_name;
  for (const Kind& kind : kinds()) {
    if (kind.name == wanted) {
      return kind.create(name, argc - 1, argv + 1);
    }
  }
  pd_error(nullptr, "fo_part: there is no part '%s'. It serves firstorder's abstractions", wanted);
  return nullptr;
}

}  // namespace
}  // namespace firstorder::parts

FIRSTORDER_EXPORT void fo_part_setup() {
  using namespace firstorder;
  parts::kinds();
  pd::take_if_free("firstorder/", "fo_part", parts::create);
}
