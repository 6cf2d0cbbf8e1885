#include "kernels/instantiate.h"
