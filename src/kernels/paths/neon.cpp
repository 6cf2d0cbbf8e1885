#if defined(__aarch64__)
#define FIRSTORDER_FOR_NEON
#include "kernels/kernels.h"
#endif
