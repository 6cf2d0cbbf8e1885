// Selects the vectors that every processor of this architecture has, so that no choice is made at
// run time. Include it before any other header of simd/, kernels/ or design/ that has a path.
#pragma once

#if defined(__x86_64__)
#define FIRSTORDER_FOR_SSE2
#elif defined(__aarch64__)
#define FIRSTORDER_FOR_NEON
#elif defined(__wasm_simd128__)
#define FIRSTORDER_FOR_SIMD128
#endif

#include "simd/vector.h"
