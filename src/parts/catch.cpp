// What [cutoffcheck~] needs in order to use Pd's [catch~].
//
// [fo_part catch~ <name>] is [catch~]. Given a number, where that would fail to be created, it has
// no name.
//
// [fo_part catchblock~] is the [block~] for a subpatch that holds it. Before Pd 0.54, [catch~] and
// [throw~] work only at a block of 64. Since then they must have the same block, so it is the
// parent's.
//
// [fo_part catchcheck~] lies in that parent, and posts an error if its block is too large for this.
#include "parts/abstraction.h"
#include "parts/part.h"

namespace firstorder::parts {
namespace {

constexpr int old_block = 64;

void* create_pds(const char* name, int argc, t_atom* argv) {
  pd_typedmess(&pd_objectmaker, gensym(name), argc, argv);
  return pd_newest();
}

class CatchCheck {
 public:
  CatchCheck(t_object& box, const Tokens& /*arguments*/) : abstraction_(box) {}
  void receive(const Tokens& /*message*/) {}

  // Several blocks of 64 would be thrown before the first was caught.
  static void add_to_dsp_chain(Box<CatchCheck>* box, t_signal** signals) {
    if (!pd::has_multichannel() && signals[0]->s_n > old_block) {
      box->succeeds([box] {
        box->part->abstraction_.complain(
            "cutoffcheck~", "before Pd 0.54 it cannot measure at a block above 64. Move it out");
      });
    }
  }

 private:
  Abstraction abstraction_;
};

}  // namespace

Creator set_up_catch_check() {
  using Own = Box<CatchCheck>;
  const Creator creator = Own::set_up("firstorder/fo_part catchcheck~", CLASS_DEFAULT);
  class_domainsignalin(Own::pd_class, offsetof(Own, input));
  class_addmethod(Own::pd_class, as<t_method>(CatchCheck::add_to_dsp_chain), gensym("dsp"), A_CANT,
                  A_NULL);
  return creator;
}

void* create_catch(t_symbol* /*name*/, int argc, t_atom* argv) {
  t_atom name;
  SETSYMBOL(&name, atom_getsymbolarg(0, argc, argv));
  return create_pds("catch~", 1, &name);
}

void* create_catch_block(t_symbol* /*name*/, int /*argc*/, t_atom* /*argv*/) {
  t_atom size;
  SETFLOAT(&size, old_block);
  return create_pds("block~", pd::has_multichannel() ? 0 : 1, &size);
}

}  // namespace firstorder::parts
