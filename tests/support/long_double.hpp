// Exact values in the widest built-in type, in which a test can take the error of a double.
#pragma once

#include "numeric/real.hpp"

namespace toepeig::generator {

inline long double to_long_double(const Rational& x) {
  return mpfr_get_ld(to_float<Quad>(x).backend().data(), MPFR_RNDN);
}

}  // namespace toepeig::generator
