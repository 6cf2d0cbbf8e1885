// Refuses arithmetic that is not IEEE 754's. The NaN checks, the rounding in the exponential's
// range reduction and the Fast2Sum in the state all count on each operation being done as written.
#pragma once

#if defined(__FAST_MATH__) || __FINITE_MATH_ONLY__ || defined(__ASSOCIATIVE_MATH__) || \
    defined(__RECIPROCAL_MATH__) || (defined(__GCC_IEC_559) && __GCC_IEC_559 == 0 && !__clang__)
#error "fast math deletes the NaN checks and the rounding terms: add -fno-fast-math"
#endif

#if __FLT_EVAL_METHOD__ < 0 || __FLT_EVAL_METHOD__ == 1 || __FLT_EVAL_METHOD__ == 2
#error "x87 arithmetic keeps digits that must be rounded away: add -msse2 -mfpmath=sse"
#endif

// Clang has no macro for unsafe math, but under it this pragma is an error.
#if defined(__clang__)
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wignored-pragmas"
#pragma float_control(except, on, push)  // Fails under fast math: add -fno-fast-math.
#pragma float_control(pop)
#pragma clang diagnostic pop
#endif

#define FIRSTORDER_STRICT_MATH
