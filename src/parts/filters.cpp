// [fo_part onepole~ ...], [fo_part polezero~ ...] and [fo_part dcblock~ ...] are those objects.
// Loading their own binaries would claim names that a patch may mean for another library's.
//
// [fo_part smoother~] is [onepole~ settle], with the `prime` or `await` of its abstraction's
// arguments. As a message, that word would not hold for channels that appear later.
#include <array>

#include "objects/descriptions.h"
#include "parts/abstraction.h"
#include "parts/part.h"

namespace firstorder::parts {
namespace {

constexpr pd::Maker maker = pd::Maker::abstraction;
constexpr auto smoother = pd::description_of<Family::onepole>("smoother~");

void* create_smoother(t_symbol* name, int /*argc*/, t_atom* /*argv*/) {
  const char* start = start_word_of_abstraction();
  std::array<t_atom, 2> words{};
  SETSYMBOL(&words.front(), gensym("settle"));
  SETSYMBOL(&words.back(), gensym(start != nullptr ? start : "lowpass"));
  return pd::creator_of<smoother, maker>()(name, words.size(), words.data());
}

}  // namespace

Creator set_up_onepole() { return pd::creator_of<objects::onepole, maker>(); }
Creator set_up_polezero() { return pd::creator_of<objects::polezero, maker>(); }
Creator set_up_dcblock() { return pd::creator_of<objects::dcblock, maker>(); }

Creator set_up_smoother() {
  pd::creator_of<smoother, maker>();
  return create_smoother;
}

}  // namespace firstorder::parts
