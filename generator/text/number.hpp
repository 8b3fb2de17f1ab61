// Numbers as text, read and written exactly: 0.1 is 1/10.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "numeric/rational.hpp"

namespace toepeig::generator {

inline constexpr std::size_t max_number_digits = 1000;
/// A nonzero number lies between 10^-this and 10^this.
inline constexpr long max_decimal_exponent = 1000;

/// The length of the unsigned decimal (`12`, `.5`, `2.`, `1e-3`, `1D-3`) that `text` starts with, or 0.
std::size_t decimal_length(std::string_view text);
/// Whether all of `text` is a signed decimal, or a fraction of two.
bool is_number(std::string_view text);
/// Whether all of `text` is digits, after a minus sign if any.
bool is_whole(std::string_view text);
/// The value of a number, or nothing. Throws BadInput past the limits and for a zero denominator.
std::optional<Rational> read_number(std::string_view text);

/// `x` as a decimal, if it has a finite one.
std::optional<std::string> exact_decimal(const Rational& x);
/// The shorter of the decimal and the fraction.
std::string exact_text(const Rational& x);

}  // namespace toepeig::generator
