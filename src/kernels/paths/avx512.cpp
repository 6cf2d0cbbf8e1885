#if defined(__x86_64__)
#define FIRSTORDER_FOR_AVX512
#include "kernels/instantiate.h"
#endif
