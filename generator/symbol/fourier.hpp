// The diagonals of a dense symbol: a_k = (1/pi) integral over [0, pi] of f(t) cos(k t).
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "symbol/survey.hpp"

namespace toepeig::generator {

/// The first `count`, within 10^-digits of the function's mean size. Throws Unservable if that cannot be reached.
std::vector<Rational> fourier_coefficients(const Expression& formula, const Survey& survey, std::size_t count,
                                           int digits);

/// The same for a function that the survey's own equal intervals resolve to that accuracy: then all the coefficients
/// that matter, and otherwise none.
std::vector<Rational> resolved_coefficients(const Expression& formula, const Survey& survey, int digits);

/// x as a whole multiple of 2^exponent, which keeps the fraction short and turns rounding noise into 0.
template <class F>
Rational quantised(const F& x, int exponent) {
  return to_rational(F(ldexp(round(ldexp(x, -exponent)), exponent)));
}

/// The number of bits that carry this many decimal digits.
constexpr int bits_for(int digits) { return digits * 3322 / 1000 + 1; }

}  // namespace toepeig::generator
