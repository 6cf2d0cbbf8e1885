// One line on the console for a box that cannot mean what it says. It is no error.
#pragma once

#include "pd/parse.h"
#include "pd/queries.h"

namespace firstorder::pd {

void post_advice(const Snapshot& now, const Request& arguments);

}  // namespace firstorder::pd
