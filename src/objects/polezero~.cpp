// [polezero~]: the bilinear section, as lowpass, highpass, allpass or shelf.
#include "pd/external.h"

namespace {
constexpr firstorder::pd::Description polezero{"polezero~", firstorder::Family::polezero, 1000};
}  // namespace

FIRSTORDER_EXPORT void polezero_tilde_setup() { firstorder::pd::set_up<polezero>(); }
