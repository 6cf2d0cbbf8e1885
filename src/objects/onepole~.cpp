// [onepole~]: one pole and no zero, the exact counterpart of [lop~].
#include "pd/external.h"

namespace {
constexpr firstorder::pd::Description onepole{"onepole~", firstorder::Family::onepole, 1000};
}  // namespace

FIRSTORDER_EXPORT void onepole_tilde_setup() { firstorder::pd::set_up<onepole>(); }
