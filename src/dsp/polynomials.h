// Written by scripts/derive_constants.py. Highest power first.
#pragma once

#include <array>

namespace firstorder {

template <class Real>
struct Polynomials;

// clang-format off
template <>
struct Polynomials<float> {
  // sin(pi f) / f in powers of f^2, for f up to 1/2; relative error 5.3e-09.
  static constexpr std::array<float, 5> sine{
      7.75603805e-02F,
      -5.98242124e-01F,
      2.55006973e+00F,
      -5.16770968e+00F,
      3.14159264e+00F,
  };
  // (1 - exp(-x)) / x in powers of x, for x up to pi/2; relative error 2.2e-09.
  static constexpr std::array<float, 8> rise{
      -1.24034412e-05F,
      1.70059244e-04F,
      -1.35273450e-03F,
      8.30697101e-03F,
      -4.16560177e-02F,
      1.66664519e-01F,
      -4.99999832e-01F,
      9.99999998e-01F,
  };
};

template <>
struct Polynomials<double> {
  // sin(pi f) / f in powers of f^2, for f up to 1/2; relative error 2.6e-19.
  static constexpr std::array<double, 9> sine{
      7.6947275591421024e-07,
      -2.1903185455087177e-05,
      4.6629968879309845e-04,
      -7.3704304787683850e-03,
      8.2145886569893578e-02,
      -5.9926452931873830e-01,
      2.5501640398772940e+00,
      -5.1677127800499694e+00,
      3.1415926535897931e+00,
  };
  // (1 - exp(-x)) / x in powers of x, for x up to pi/2; relative error 2.2e-18.
  static constexpr std::array<double, 14> rise{
      -5.5249301026149546e-12,
      1.3475532461496406e-10,
      -2.0170146032926483e-09,
      2.4922073853704569e-08,
      -2.7540636933467125e-07,
      2.7555803452863277e-06,
      -2.4801489647197952e-05,
      1.9841265434136502e-04,
      -1.3888888753266254e-03,
      8.3333333306173790e-03,
      -4.1666666666339329e-02,
      1.6666666666664598e-01,
      -4.9999999999999950e-01,
      1.0000000000000000e+00,
  };
};

// clang-format on

}  // namespace firstorder
