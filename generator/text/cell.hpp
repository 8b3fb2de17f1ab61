// One entry of a list: a number as some language prints it, or a constant formula.
#pragma once

#include <optional>
#include <string>

#include "text/page.hpp"

namespace toepeig::generator {

/// In the spelling of `read_number`.
struct Scalar {
  std::string real;
  std::string imaginary{};  ///< empty if it has none
};

/// `-1.5`, `1 / 12`, `3//2`, `2,5`, `(2+1j)`, `np.float64(6.0)`, `Fraction(3, 2)` and their like.
std::optional<Scalar> scalar_of(Tokens cell);
inline bool is_number(Tokens cell) { return scalar_of(cell).has_value(); }
/// `-1,25` or `1,5E-3`.
bool has_decimal_comma(Tokens cell);
/// Digits, after a minus sign if any.
bool is_whole(Tokens cell);
/// Whether it is a constant formula. A number is not, and nor is `(5)`, which a spreadsheet writes for -5.
bool is_term(Tokens cell);
/// Whether it has no + or - between its outermost factors.
bool is_product(Tokens term);
inline bool is_quoted(Tokens cell) { return cell.begin()[-1].among("\"") && cell.end()->among("\""); }

/// Throws BadInput unless the cell is a number, or a formula with no other reading.
void check_entry(Page& page, Tokens cell);
/// The same, and gives the real or the imaginary part.
Rational value_of(Page& page, Tokens cell, std::string Scalar::*part = &Scalar::real);

}  // namespace toepeig::generator
