// Sine and exponential for vector lanes. tests/unit/approx_test.cpp holds each to its stated bound,
// a relative error in units of the lane type's epsilon.
#pragma once

#include <array>

#include "math/polynomials.h"
#include "simd/vector.h"

FIRSTORDER_PATH_BEGIN

// Horner's rule, without the last Dropped terms and divided by x to that power.
template <std::size_t Dropped = 0, class V, std::size_t Terms>
FIRSTORDER_INLINE V polynomial(const std::array<Lane<V>, Terms>& coefficients, V x) {
  V sum = splat<V>(coefficients[0]);
#pragma GCC unroll 32
  for (std::size_t i = 1; i < Terms - Dropped; ++i) {
    sum = sum * x + coefficients[i];
  }
  return sum;
}

// sin(pi f) for f from 0 to 1/2, within 2.
template <class V>
FIRSTORDER_INLINE V sin_pi(V f) {
  return f * polynomial(Polynomials<Lane<V>>::sine, f * f);
}

// sin_pi(f) / (pi f) - 1, with no cancellation.
template <class V>
FIRSTORDER_INLINE V sinc_less_one(V f) {
  constexpr auto& sine = Polynomials<Lane<V>>::sine;
  return (f * f) * polynomial<1>(sine, f * f) * (1 / sine.back());
}

// 1 - exp(-x) for x from 0 to pi/4, within 2.
template <class V>
FIRSTORDER_INLINE V small_one_minus_exp(V x) {
  return x * polynomial(Polynomials<Lane<V>>::one_minus_exp, x);
}

// x times the ratio of two polynomials, for a lone number. Each takes a lane, and two terms a step.
template <std::size_t Terms>
FIRSTORDER_INLINE float ratio_side_by_side(const std::array<float, Terms>& over,
                                           const std::array<float, Terms>& under, float x) {
  static_assert(Terms % 2 == 0);
  using V = typename VectorOf<float, 4>::Type;
  const V each = splat<V>(x);
  V sum = V{over[0], under[0]} * each + V{over[1], under[1]};
#pragma GCC unroll 32
  for (std::size_t i = 2; i < Terms; i += 2) {
    sum = sum * (each * each) + (V{over[i], under[i]} * each + V{over[i + 1], under[i + 1]});
  }
  return x * sum[0] / sum[1];
}

// The whole of k for one stage, in single precision and for f from 0 to 1/2, within 3. They spare
// the general formulas' square root or second sine.
template <class V>
FIRSTORDER_INLINE V one_pole_k(V f) {
  using Table = Polynomials<float>;
  if constexpr (lanes<V> == 1 && most_lanes<float> != 1) {
    return ratio_side_by_side(Table::one_pole_numerator, Table::one_pole_denominator, f);
  } else {
    return f * polynomial(Table::one_pole_numerator, f) /
           polynomial(Table::one_pole_denominator, f);
  }
}
template <class V>
FIRSTORDER_INLINE V bilinear_k(V f) {
  using Table = Polynomials<float>;
  return f * polynomial(Table::bilinear_numerator, f) / polynomial(Table::bilinear_denominator, f);
}

template <class V>
struct Fraction {
  V numerator;
  V denominator;
};

// tan(pi f) in double precision, within 8 for f from 0 to 0.45. Nearer to 1/2 the error is that of
// moving f by its last digit. It takes half the work of a sine and a cosine.
template <class V>
FIRSTORDER_INLINE Fraction<V> tan_pi(V f) {
  using Table = Polynomials<double>;
  const V square = f * f;
  return {f * polynomial(Table::tangent_numerator, square),
          (0.25 - square) * polynomial(Table::tangent_denominator, square)};
}

// Range reduction: exp(-x) = scale * exp(-rest), where scale is a power of two and rest runs from 0
// to ln 2.
template <class V>
struct Octaves {
  V scale;
  V rest;
};

template <class V>
FIRSTORDER_INLINE Octaves<V> split_octaves(V x) {
  using Real = Lane<V>;
  constexpr auto ln2 = static_cast<Real>(0.693147180559945309417);
  const V rounded = (x * (1 / ln2) - Real{0.5}) + rounder<Real>;
  return {power_of_half(rounded), x - (rounded - rounder<Real>)*ln2};
}

// Beyond this, 1 - exp(-x) is 1 even in double precision.
inline constexpr double largest_exponent = 40;

// 1 - exp(-x) for x from 0 to largest_exponent, within 2.
template <class V>
FIRSTORDER_INLINE V one_minus_exp(V x) {
  const Octaves<V> octaves = split_octaves(x);
  return (1 - octaves.scale) + octaves.scale * small_one_minus_exp(octaves.rest);
}

// exp(-x) for x from -6 to 6, within 5.
template <class V>
FIRSTORDER_INLINE V exp_minus(V x) {
  const Octaves<V> octaves = split_octaves(x);
  return octaves.scale * (1 - small_one_minus_exp(octaves.rest));
}

FIRSTORDER_PATH_END
