#if defined(__wasm_simd128__)
#define FIRSTORDER_FOR_SIMD128
#include "kernels/instantiate.h"
#endif
