// [dcblock~]: a highpass that never gains, for use inside feedback.
#include "pd/external.h"

namespace {
constexpr firstorder::pd::Description dcblock{"dcblock~", firstorder::Family::dcblock, 5};
}  // namespace

FIRSTORDER_EXPORT void dcblock_tilde_setup() { firstorder::pd::set_up<dcblock>(); }
