// The value of a formula to a requested accuracy, with the working precision raised wherever digits cancel.
#pragma once

#include <limits>

#include "numeric/real.hpp"
#include "text/expression.hpp"

namespace toepeig::generator {

/// A value is good enough when its error is below 2^-bits of itself, or below 2^floor.
struct Accuracy {
  long bits = 0;
  double floor = -std::numeric_limits<double>::infinity();
};

/// Where the variable stands: at `offset`, or at pi + `offset`.
enum class Origin { zero, pi };

/// Sets `result` to the value: 0 if it cannot be told from 0, and NaN if it is not a finite real number.
/// At a removable singularity it is the limit, from above at Origin::zero and from below at Origin::pi.
void calculate(mpfr_ptr result, const Expression& formula, mpfr_srcptr offset, Origin origin, const Accuracy& accuracy);

template <class F, class X>
F calculate(const Expression& formula, const X& offset, const Accuracy& accuracy, Origin origin = Origin::zero) {
  F result;
  calculate(result.backend().data(), formula, offset.backend().data(), origin, accuracy);
  return result;
}

/// The whole part of log2 |x|, for a finite x that is not 0. MPFR's exponents fit in an int unless told otherwise.
template <class F>
int binary_exponent(const F& x) {
  return static_cast<int>(ilogb(x));
}

/// Values and constants must lie within 2^-max_exponent to 2^max_exponent, about 1e-4900 to 1e4900.
inline constexpr int max_exponent = 16384;

}  // namespace toepeig::generator
