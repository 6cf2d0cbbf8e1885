#if defined(__aarch64__)
#define FIRSTORDER_FOR_NEON
#include "dsp/kernels.h"
#endif
