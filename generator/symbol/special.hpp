// The special functions of a formula, at exact arguments and any precision.
#pragma once

#include "numeric/mp_number.hpp"
#include "text/expression.hpp"

namespace toepeig::generator {

/// Sets `result`, to NaN if there is no real value or it is out of reach. Returns the base-2 logarithm of its error.
/// `b` is for an operation with two operands. `comb` and `choose` are left to the caller, who knows their errors.
double special_function(mpfr_ptr result, Operation operation, mpfr_srcptr a, mpfr_srcptr b);

/// Whether gamma has a pole at x.
bool is_pole_of_gamma(mpfr_srcptr x);

}  // namespace toepeig::generator
