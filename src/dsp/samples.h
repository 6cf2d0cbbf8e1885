// The sample types to compile: an external needs only its Pd's, the C++ library both.
#pragma once

#if !defined(PD_FLOATSIZE)
#define FIRSTORDER_FOR_EACH_SAMPLE(apply) apply(float) apply(double)
#elif PD_FLOATSIZE == 64
#define FIRSTORDER_FOR_EACH_SAMPLE(apply) apply(double)
#else
#define FIRSTORDER_FOR_EACH_SAMPLE(apply) apply(float)
#endif
