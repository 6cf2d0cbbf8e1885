// The sample types to compile. The C++ library has both. A build for one Pd may halve its work by
// defining FIRSTORDER_ONLY_SAMPLE as float or double.
#pragma once

#if defined(FIRSTORDER_ONLY_SAMPLE)
#define FIRSTORDER_FOR_EACH_SAMPLE(apply) apply(FIRSTORDER_ONLY_SAMPLE)
#else
#define FIRSTORDER_FOR_EACH_SAMPLE(apply) apply(float) apply(double)
#endif
