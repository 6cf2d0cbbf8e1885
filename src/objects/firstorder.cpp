// The entry for -lib firstorder, and for a host that links the objects in. It calls no
// *_tilde_setup, because in such a host that name may be another library's.
#include "objects/descriptions.h"

FIRSTORDER_EXPORT void firstorder_setup() {
  using namespace firstorder;
  pd::set_up<objects::onepole>();
  pd::set_up<objects::onezero>();
  pd::set_up<objects::polezero>();
  pd::set_up<objects::dcblock>();
  pd::register_library_class();
}
