#include "objects/descriptions.h"

FIRSTORDER_EXPORT void polezero_tilde_setup() {
  using namespace firstorder;
  pd::set_up_alone<objects::polezero>();
}
