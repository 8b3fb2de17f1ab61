// Complex numbers over `double`, `DoubleDouble` and the `Float`s. The standard specifies std::complex for the first
// alone, and there leaves the rounding of a quotient or a root to the platform.
#pragma once

#include <cmath>
#include <vector>

#include "numeric/double_double.hpp"

namespace toepeig::generator {

template <class F>
struct Complex {
  F real = 0;
  F imag = 0;

  friend Complex operator-(const Complex& a) { return {-a.real, -a.imag}; }
  friend Complex operator+(const Complex& a, const Complex& b) { return {a.real + b.real, a.imag + b.imag}; }
  friend Complex operator-(const Complex& a, const Complex& b) { return {a.real - b.real, a.imag - b.imag}; }
  friend Complex operator+(const F& a, const Complex& b) { return {a + b.real, b.imag}; }
  friend Complex operator-(const F& a, const Complex& b) { return {a - b.real, -b.imag}; }
  friend Complex operator*(const F& a, const Complex& b) { return {a * b.real, a * b.imag}; }
  friend Complex operator*(const Complex& a, const Complex& b) {
    return {a.real * b.real - a.imag * b.imag, a.real * b.imag + a.imag * b.real};
  }

  /// |z|^2.
  friend F norm(const Complex& z) { return z.real * z.real + z.imag * z.imag; }
  friend Complex conj(const Complex& z) { return {z.real, -z.imag}; }
  friend Complex inverse(const Complex& z) { return 1 / norm(z) * conj(z); }
};

template <class To, class From>
std::vector<Complex<To>> all_rounded_to(const std::vector<Complex<From>>& values) {
  std::vector<Complex<To>> result;
  result.reserve(values.size());
  for (const Complex<From>& z : values) result.push_back({rounded_to<To>(z.real), rounded_to<To>(z.imag)});
  return result;
}

/// One of the two square roots of a nonzero z.
template <class F>
Complex<F> square_root(const Complex<F>& z) {
  using std::abs, std::sqrt;
  const F larger = sqrt((sqrt(norm(z)) + abs(z.real)) / 2);
  const F smaller = z.imag / (2 * larger);
  return z.real < 0 ? Complex<F>{smaller, larger} : Complex<F>{larger, smaller};
}

/// In hardware types the relative error is some units times 1 + 8 |z|.
template <class F>
Complex<F> exponential(const Complex<F>& z) {
  if constexpr (in_hardware<F>) {
    // exp(z) = exp(z / 2^k)^(2^k). Below 1/8, the Taylor series is good to 1e-34 at degree 18, and 18! times its
    // coefficients are integers that a double holds.
    constexpr int degree = 18;
    const double size = std::abs(rounded_to<double>(z.real)) + std::abs(rounded_to<double>(z.imag));
    const int halvings = size >= 0.125 && std::isfinite(size) ? std::ilogb(size) + 4 : 0;
    const Complex<F> small = std::ldexp(1.0, -halvings) * z;
    Complex<F> sum{1};
    double coefficient = 1;
    for (int k = degree; k > 0; --k) sum = (coefficient *= k) + sum * small;
    sum = {sum.real / coefficient, sum.imag / coefficient};
    for (int k = 0; k < halvings; ++k) sum = sum * sum;
    return sum;
  } else {
    Complex<F> turn;
    mpfr_sin_cos(turn.imag.backend().data(), turn.real.backend().data(), z.imag.backend().data(), MPFR_RNDN);
    return exp(z.real) * turn;
  }
}

/// The principal value.
template <class F>
Complex<F> logarithm(const Complex<F>& z) {
  if constexpr (in_hardware<F>) {
    // log(z) = guess + 2 atanh(x), with x = (z - e^guess) / (z + e^guess). The guess is cut to 22 binary places, which
    // hides the last bits of the platform's libm, and leaves x^5 / 5 below 1e-34.
    const auto cut = [](double x) { return std::round(x * 0x1p22) * 0x1p-22; };
    const Complex<double> rough{rounded_to<double>(z.real), rounded_to<double>(z.imag)};
    const Complex<F> guess{cut(std::log(norm(rough)) / 2), cut(std::atan2(rough.imag, rough.real))};
    const Complex<F> near = exponential(guess);
    const Complex<F> x = (z - near) * inverse(z + near);
    return guess + x * (2 + F(2) / 3 * x * x);
  } else {
    return {log(norm(z)) / 2, atan2(z.imag, z.real)};
  }
}

/// The argument, to no more than the digits of a `Quad`.
template <class F>
F angle(const Complex<F>& z) {
  if constexpr (in_hardware<F>) {
    return logarithm(1 / F(std::abs(rounded_to<double>(z.real)) + std::abs(rounded_to<double>(z.imag))) * z).imag;
  } else {
    return to_float<F>(atan2(to_float<Quad>(z.imag), to_float<Quad>(z.real)));
  }
}

}  // namespace toepeig::generator
