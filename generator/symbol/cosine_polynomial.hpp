// Recognising a formula that is a finite sum of cosines.
#pragma once

#include <optional>
#include <vector>

#include "numeric/real.hpp"
#include "text/expression.hpp"

namespace toepeig::generator {

/// An irrational number in a row is right to 600 digits; it is calculated to this many bits.
inline constexpr long constant_bits = 2112;
using Constant = Float<max_working_digits>;

struct RecognisedRow {
  std::vector<Rational> row;
  bool exact = true;
};

/// Multiplies the formula out. Empty if that takes more than sums, products, exact quotients and whole powers of
/// cos(a t + b) and sin(a t + b), or leaves a sine or a fractional frequency. Throws BadInput past the limits.
std::optional<RecognisedRow> expand_into_row(const Expression& formula);

/// Repairs a row that is right to 600 digits: simple fractions are restored, and so are zeros at 0 and pi.
RecognisedRow restored(std::vector<Rational> row);

}  // namespace toepeig::generator
