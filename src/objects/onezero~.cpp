// [onezero~]: one zero and no feedback.
#include "pd/external.h"

namespace {
constexpr firstorder::pd::Description onezero{"onezero~", firstorder::Family::onezero, 1000};
}  // namespace

FIRSTORDER_EXPORT void onezero_tilde_setup() { firstorder::pd::set_up<onezero>(); }
