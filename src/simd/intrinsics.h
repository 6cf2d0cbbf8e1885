// The few operations that vector extensions cannot express, or that compilers spell badly.
//
// at_least and at_most return their second argument for a NaN. any_differs counts a NaN as
// different.
#pragma once

#include "simd/target.h"

#if defined(FIRSTORDER_FOR_NEON)
#include <arm_neon.h>
#elif FIRSTORDER_VECTOR_BYTES > 0
#include <immintrin.h>
#endif

FIRSTORDER_PATH_BEGIN

FIRSTORDER_INLINE float sqrt(float value) { return __builtin_sqrtf(value); }
FIRSTORDER_INLINE double sqrt(double value) { return __builtin_sqrt(value); }
FIRSTORDER_INLINE bool any_differs(float a, float b) { return a != b; }
FIRSTORDER_INLINE bool any_differs(double a, double b) { return a != b; }

#if FIRSTORDER_VECTOR_BYTES > 0
using Floats [[gnu::vector_size(FIRSTORDER_VECTOR_BYTES)]] = float;
using Doubles [[gnu::vector_size(FIRSTORDER_VECTOR_BYTES)]] = double;
#endif

#if defined(FIRSTORDER_FOR_AVX512)

// The masked forms, because GCC 12 warns falsely of an uninitialised value in the plain ones.
FIRSTORDER_INLINE Floats at_least(Floats a, Floats b) { return _mm512_maskz_max_ps(0xffff, a, b); }
FIRSTORDER_INLINE Doubles at_least(Doubles a, Doubles b) { return _mm512_maskz_max_pd(0xff, a, b); }
FIRSTORDER_INLINE Floats at_most(Floats a, Floats b) { return _mm512_maskz_min_ps(0xffff, a, b); }
FIRSTORDER_INLINE Doubles at_most(Doubles a, Doubles b) { return _mm512_maskz_min_pd(0xff, a, b); }
FIRSTORDER_INLINE Floats sqrt(Floats a) { return _mm512_maskz_sqrt_ps(0xffff, a); }
FIRSTORDER_INLINE Doubles sqrt(Doubles a) { return _mm512_maskz_sqrt_pd(0xff, a); }
FIRSTORDER_INLINE bool any_differs(Floats a, Floats b) {
  return _mm512_cmp_ps_mask(a, b, _CMP_NEQ_UQ) != 0;
}
FIRSTORDER_INLINE bool any_differs(Doubles a, Doubles b) {
  return _mm512_cmp_pd_mask(a, b, _CMP_NEQ_UQ) != 0;
}

#elif defined(FIRSTORDER_FOR_AVX2)

FIRSTORDER_INLINE Floats at_least(Floats a, Floats b) { return _mm256_max_ps(a, b); }
FIRSTORDER_INLINE Doubles at_least(Doubles a, Doubles b) { return _mm256_max_pd(a, b); }
FIRSTORDER_INLINE Floats at_most(Floats a, Floats b) { return _mm256_min_ps(a, b); }
FIRSTORDER_INLINE Doubles at_most(Doubles a, Doubles b) { return _mm256_min_pd(a, b); }
FIRSTORDER_INLINE Floats sqrt(Floats a) { return _mm256_sqrt_ps(a); }
FIRSTORDER_INLINE Doubles sqrt(Doubles a) { return _mm256_sqrt_pd(a); }
FIRSTORDER_INLINE bool any_differs(Floats a, Floats b) {
  return _mm256_movemask_ps(_mm256_cmp_ps(a, b, _CMP_NEQ_UQ)) != 0;
}
FIRSTORDER_INLINE bool any_differs(Doubles a, Doubles b) {
  return _mm256_movemask_pd(_mm256_cmp_pd(a, b, _CMP_NEQ_UQ)) != 0;
}

#elif defined(FIRSTORDER_FOR_SSE2)

FIRSTORDER_INLINE Floats at_least(Floats a, Floats b) { return _mm_max_ps(a, b); }
FIRSTORDER_INLINE Doubles at_least(Doubles a, Doubles b) { return _mm_max_pd(a, b); }
FIRSTORDER_INLINE Floats at_most(Floats a, Floats b) { return _mm_min_ps(a, b); }
FIRSTORDER_INLINE Doubles at_most(Doubles a, Doubles b) { return _mm_min_pd(a, b); }
FIRSTORDER_INLINE Floats sqrt(Floats a) { return _mm_sqrt_ps(a); }
FIRSTORDER_INLINE Doubles sqrt(Doubles a) { return _mm_sqrt_pd(a); }
FIRSTORDER_INLINE bool any_differs(Floats a, Floats b) {
  return _mm_movemask_ps(_mm_cmpneq_ps(a, b)) != 0;
}
FIRSTORDER_INLINE bool any_differs(Doubles a, Doubles b) {
  return _mm_movemask_pd(_mm_cmpneq_pd(a, b)) != 0;
}

#elif defined(FIRSTORDER_FOR_NEON)

FIRSTORDER_INLINE Floats sqrt(Floats a) { return vsqrtq_f32(a); }
FIRSTORDER_INLINE Doubles sqrt(Doubles a) { return vsqrtq_f64(a); }
FIRSTORDER_INLINE bool any_differs(Floats a, Floats b) { return vminvq_u32(vceqq_f32(a, b)) == 0; }
FIRSTORDER_INLINE bool any_differs(Doubles a, Doubles b) {
  return vminvq_u32(vreinterpretq_u32_u64(vceqq_f64(a, b))) == 0;
}

#endif

FIRSTORDER_PATH_END
