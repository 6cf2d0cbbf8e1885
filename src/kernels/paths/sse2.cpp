#if defined(__x86_64__)
#define FIRSTORDER_FOR_SSE2
#include "kernels/instantiate.h"
#endif
