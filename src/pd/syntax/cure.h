// What to type in place of a text that an object refuses.
#pragma once

#include "pd/syntax/parse.h"

namespace firstorder::pd {

// As parse, but a refusal may be such as "cannot use '1k': write '1000'". A cure of that form has
// been tried: the object takes it, and each number in it measures what was typed.
Parsed parse_or_cure(const Listener& listener, const Tokens& tokens);

}  // namespace firstorder::pd
