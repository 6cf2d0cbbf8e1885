#include "simd/path.h"

#if FIRSTORDER_HAS_NEON
#define FIRSTORDER_FOR_NEON
#include "kernels/instantiate.h"
#endif
