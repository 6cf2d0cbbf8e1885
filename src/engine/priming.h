#pragma once

namespace firstorder {

// How a channel starts, other than from silence or from given values.
enum class Priming { none, prime, await };

}  // namespace firstorder
