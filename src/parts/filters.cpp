// [fo_part onepole~ ...], [fo_part polezero~ ...] and [fo_part dcblock~ ...] are those objects.
// Loading their own binaries would claim names that a patch may mean for another library's.
//
// As the last argument of [fo_part onepole~], <start> stands for the `prime` or `await` among those
// of its abstraction. As a message, that word would not hold for channels that appear later.
// [fo_part smoother~ ...] is the same, but posts under that name, since the user's messages reach
// it.
#include <algorithm>
#include <array>

#include "objects/descriptions.h"
#include "parts/abstraction.h"
#include "parts/part.h"

namespace firstorder::parts {
namespace {

constexpr pd::Maker maker = pd::Maker::abstraction;
constexpr auto smoother = pd::description_of<Family::onepole>("smoother~");

template <const pd::Description& described>
void* create_with_start(t_symbol* name, int argc, t_atom* argv) {
  if (argc > 0 && atom_getsymbol(&argv[argc - 1]) == gensym("<start>")) {
    const char* start = start_word_of_abstraction();
    std::array<t_atom, 8> words{};
    const int count = std::min<int>(argc, words.size());
    std::copy_n(argv, count, words.begin());
    SETSYMBOL(&words[count - 1], gensym(start != nullptr ? start : ""));
    return pd::creator_of<described, maker>()(name, start != nullptr ? count : count - 1,
                                              words.data());
  }
  return pd::creator_of<described, maker>()(name, argc, argv);
}

template <const pd::Description& described>
Creator set_up_with_start() {
  pd::creator_of<described, maker>();
  return create_with_start<described>;
}

}  // namespace

Creator set_up_onepole() { return set_up_with_start<objects::onepole>(); }
Creator set_up_polezero() { return pd::creator_of<objects::polezero, maker>(); }
Creator set_up_dcblock() { return pd::creator_of<objects::dcblock, maker>(); }
Creator set_up_smoother() { return set_up_with_start<smoother>(); }

}  // namespace firstorder::parts
