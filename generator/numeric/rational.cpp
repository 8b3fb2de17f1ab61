#include "numeric/rational.hpp"

#include <fmt/format.h>

#include <cstddef>
#include <utility>

namespace toepeig::generator {

Rational simplest_between(Rational low, Rational high) {
  if (high < 0) return -simplest_between(-high, -low);
  if (low <= 0) return 0;
  // The continued fraction that the two ends share, with its last two convergents.
  std::pair<Integer, Integer> top(1, 0);
  std::pair<Integer, Integer> bottom(0, 1);
  for (;;) {
    const Integer whole = numerator(low) / denominator(low);
    const bool last = Rational(whole) == low || Rational(whole + 1) <= high;
    const Integer term = last && Rational(whole) != low ? whole + 1 : whole;
    top = {term * top.first + top.second, top.first};
    bottom = {term * bottom.first + bottom.second, bottom.first};
    if (last) return Rational(top.first) / Rational(bottom.first);
    low = 1 / (std::exchange(high, 1 / (low - Rational(whole))) - Rational(whole));
  }
}

Rational shortest_decimal(const Rational& x, const Rational& radius) {
  Rational unit = 1;
  while (unit < abs(x)) unit *= 10;
  for (;; unit /= 10) {
    const Rational units = abs(x) / unit + Rational(1) / 2;
    Rational rounded = Rational(numerator(units) / denominator(units)) * unit * x.sign();
    if (abs(rounded - x) <= radius) return rounded;
  }
}

std::optional<std::string> exact_decimal(const Rational& x) {
  if (x == 0) return "0";
  // A denominator 2^a 5^b has more than max(a, b) bits.
  const Integer bottom = denominator(x);
  long exponent = -static_cast<long>(msb(bottom));
  const Integer scaled = abs(numerator(x)) * pow(Integer(10), static_cast<unsigned>(-exponent));
  if (scaled % bottom != 0) return std::nullopt;
  std::string digits = (scaled / bottom).str();
  for (; digits.back() == '0'; ++exponent) digits.pop_back();
  const long whole = static_cast<long>(digits.size()) + exponent;  // the number of digits before the point
  if (exponent > 6 || whole < -5) {
    if (digits.size() > 1) digits.insert(1, ".");
    digits += fmt::format("e{}", whole - 1);
  } else if (exponent >= 0) {
    digits.append(static_cast<std::size_t>(exponent), '0');
  } else if (whole > 0) {
    digits.insert(static_cast<std::size_t>(whole), ".");
  } else {
    digits.insert(0, "0." + std::string(static_cast<std::size_t>(-whole), '0'));
  }
  return x < 0 ? "-" + digits : digits;
}

std::string exact_text(const Rational& x) {
  std::string fraction = x.str();
  const auto decimal = exact_decimal(x);
  return decimal && decimal->size() < fraction.size() ? *decimal : fraction;
}

}  // namespace toepeig::generator
