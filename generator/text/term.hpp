// Constant formulas in a list, such as `sqrt(2)`, `(n + 1)^2` or `besselj(0, 1)`.
#pragma once

#include <string>
#include <string_view>

namespace toepeig::generator {

/// Hides the spaces, commas and brackets of each such formula behind control characters, so that the readers of lists
/// take it for one word. The text keeps its length.
void mask_terms(std::string& text);
/// What was typed.
std::string unmasked(std::string_view text);

/// Whether the text, masked or not, is one constant formula that cannot be read as several entries. A plain number is
/// not, and nor is `(5)`, which a spreadsheet writes for -5.
bool is_term(std::string_view text);
/// Whether it has no + or - between its outermost factors.
bool is_product(std::string_view term);
/// What else a term could be, such as a date, with advice; empty if nothing.
std::string_view other_reading(std::string_view term, bool beside_comma);

}  // namespace toepeig::generator
