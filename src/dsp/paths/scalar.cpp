#include "dsp/kernels.h"
