// Numbers as text, read exactly: 0.1 is 1/10.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "numeric/rational.hpp"

namespace toepeig::generator {

inline constexpr std::size_t max_number_digits = 1000;
/// A nonzero number lies between 10^-this and 10^this.
inline constexpr long max_decimal_exponent = 1000;

/// The length of the unsigned decimal (`12`, `.5`, `2.`, `1e-3`, `1D-3`) that `text` starts with, or 0.
std::size_t decimal_length(std::string_view text);
/// The value of a signed decimal, or of a fraction of two. Throws BadInput past the limits and for a zero denominator.
std::optional<Rational> read_number(std::string_view text);

}  // namespace toepeig::generator
