// Double-double numbers, about 31 digits (Dekker, 1971). The published formulas cancel too badly to
// be evaluated in less, and long double is only a double on some of our platforms.
#pragma once

#include <cmath>

namespace precise {

struct Number {
  double high;
  double low;
  constexpr Number(double value = 0, double remainder = 0) : high(value), low(remainder) {}
};

inline constexpr Number pi{3.141592653589793, 1.2246467991473532e-16};
inline constexpr Number ln2{0.6931471805599453, 2.3190468138462996e-17};
inline constexpr Number ln10{2.302585092994046, -2.1707562233822494e-16};

inline Number exact_sum(double a, double b) {
  const double sum = a + b;
  const double b_part = sum - a;
  return {sum, (a - (sum - b_part)) + (b - b_part)};
}

inline Number exact_product(double a, double b) {
  const auto top_half = [](double value) {
    const double spread = value * 134217729.0;
    return spread - (spread - value);
  };
  const double a1 = top_half(a);
  const double b1 = top_half(b);
  return {a * b, ((a1 * b1 - a * b) + a1 * (b - b1) + (a - a1) * b1) + (a - a1) * (b - b1)};
}

inline Number operator-(Number a) { return {-a.high, -a.low}; }
inline Number operator+(Number a, Number b) {
  const Number sum = exact_sum(a.high, b.high);
  return exact_sum(sum.high, sum.low + a.low + b.low);
}
inline Number operator-(Number a, Number b) { return a + -b; }
inline Number operator*(Number a, Number b) {
  const Number product = exact_product(a.high, b.high);
  return exact_sum(product.high, product.low + a.high * b.low + a.low * b.high);
}
inline Number operator/(Number a, Number b) {
  const double first = a.high / b.high;
  return exact_sum(first, (a - b * first).high / b.high);
}
inline bool operator<(Number a, Number b) { return (a - b).high < 0; }

inline Number abs(Number a) { return a.high < 0 ? -a : a; }
inline Number sqrt(Number a) {
  const double root = a.high > 0 ? std::sqrt(a.high) : 0;
  return root == 0 ? 0 : root + (a - exact_product(root, root)) / (2 * root);
}

inline Number exp(Number x) {
  if (x.high < -500) {
    return 0;
  }
  const double octaves = std::round(x.high / ln2.high);
  const Number remainder = x - ln2 * octaves;
  Number sum = 1;
  for (int n = 22; n > 0; --n) {
    sum = 1 + sum * remainder / n;
  }
  return sum * std::ldexp(1.0, static_cast<int>(octaves));
}

// Both for angles from 0 to pi.
inline Number sin(Number x) {
  const Number folded = x.high > 1.6 ? pi - x : x;
  const Number square = folded * folded;
  Number sum = 1;
  for (int n = 32; n > 0; n -= 2) {
    sum = 1 - sum * square / (n * (n + 1));
  }
  return sum * folded;
}
inline Number cos(Number x) { return sin(pi * 0.5 - x); }

}  // namespace precise
