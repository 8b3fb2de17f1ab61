// Formulas as people type them, in Python, MATLAB, Mathematica or LaTeX notation.
#pragma once

#include <cstddef>
#include <string_view>

#include "text/expression.hpp"

namespace toepeig::generator {

inline constexpr std::size_t max_formula_bytes = 20'000;
inline constexpr std::size_t max_formula_nesting = 200;
/// Bounds a constant exponent, and the product of exponents in a power of a power.
inline constexpr double max_power = 1000;

enum class Variable {
  angle,     ///< t, x, theta or omega; printed as t
  diagonal,  ///< k, or else i and j
  none       ///< a constant
};

/// Any formula may have n. Number nodes are finite decimals, never negative. Throws BadInput, with a caret under the
/// place, for a syntax error, for a formula that can be read in two ways, and past the limits.
Expression parse_formula(std::string_view text, Variable variable);

}  // namespace toepeig::generator
