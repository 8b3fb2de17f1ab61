// Exact numbers.
#pragma once

#include <boost/multiprecision/gmp.hpp>
#include <optional>
#include <string>

namespace toepeig::generator {

using Integer = boost::multiprecision::number<boost::multiprecision::gmp_int, boost::multiprecision::et_off>;
using Rational = boost::multiprecision::number<boost::multiprecision::gmp_rational, boost::multiprecision::et_off>;

/// Rounds towards zero.
inline double truncated(const Rational& x) { return mpq_get_d(x.backend().data()); }

/// The fraction with the least denominator from `low` to `high`.
Rational simplest_between(Rational low, Rational high);
/// `x` to the fewest decimal digits that keep it within `radius`, which is positive.
Rational shortest_decimal(const Rational& x, const Rational& radius);

/// `x` as a decimal, if it has a finite one.
std::optional<std::string> exact_decimal(const Rational& x);
/// The shorter of the decimal and the fraction.
std::string exact_text(const Rational& x);

}  // namespace toepeig::generator
