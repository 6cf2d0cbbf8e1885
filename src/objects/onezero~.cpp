#include "objects/descriptions.h"

FIRSTORDER_EXPORT void onezero_tilde_setup() {
  using namespace firstorder;
  pd::set_up_alone<objects::onezero>();
}
