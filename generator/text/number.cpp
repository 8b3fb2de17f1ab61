#include "text/number.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "numeric/failure.hpp"
#include "text/characters.hpp"

namespace toepeig::generator {
namespace {

std::size_t digits_end(std::string_view text, std::size_t position) {
  while (position < text.size() && is_digit(text[position])) ++position;
  return position;
}

std::string_view without_sign(std::string_view text) {
  if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
  return text;
}

bool is_signed_decimal(std::string_view text) {
  text = without_sign(text);
  return !text.empty() && decimal_length(text) == text.size();
}

Integer power_of_ten(long exponent) { return pow(Integer(10), static_cast<unsigned>(exponent)); }

/// Saturates far beyond any limit, so that it cannot overflow.
long read_exponent(std::string_view text) {
  long value = 0;
  for (const char c : without_sign(text)) value = std::min(value * 10 + (c - '0'), 100'000'000L);
  return text.starts_with('-') ? -value : value;
}

Rational read_decimal(std::string_view text) {
  const std::size_t mark = std::min(text.find_first_of("eEdD"), text.size());
  long exponent = mark < text.size() ? read_exponent(text.substr(mark + 1)) : 0;
  std::string digits(without_sign(text.substr(0, mark)));
  if (const std::size_t point = digits.find('.'); point != npos) {
    digits.erase(point, 1);
    exponent -= static_cast<long>(digits.size() - point);
  }
  digits.erase(0, digits.find_first_not_of('0'));  // a leading zero would be taken for octal
  if (digits.empty()) return 0;
  for (; digits.back() == '0'; ++exponent) digits.pop_back();
  if (digits.size() > max_number_digits) {
    throw BadInput(fmt::format("the number {} has {} digits, and the limit is {}; round it", in_quotes(text),
                               digits.size(), max_number_digits));
  }
  if (std::abs(exponent + static_cast<long>(digits.size()) - 1) > max_decimal_exponent) {
    throw BadInput(fmt::format("the exponent of {0} is past the limit, 1e-{1} to 1e{1}; rescale the matrix",
                               in_quotes(text), max_decimal_exponent));
  }
  Rational value{Integer(digits)};
  if (text.starts_with('-')) value = -value;
  const Rational scale(power_of_ten(std::abs(exponent)));
  return exponent < 0 ? value / scale : value * scale;
}

}  // namespace

std::size_t decimal_length(std::string_view text) {
  std::size_t end = digits_end(text, 0);
  if (end < text.size() && text[end] == '.') {
    const std::size_t fraction_end = digits_end(text, end + 1);
    if (fraction_end > 1) end = fraction_end;
  }
  if (end == 0 || end == text.size() || std::string_view("eEdD").find(text[end]) == npos) return end;
  const std::size_t first = text.size() - without_sign(text.substr(end + 1)).size();
  const std::size_t last = digits_end(text, first);
  return last > first ? last : end;
}

bool is_number(std::string_view text) {
  const std::size_t slash = text.find('/');
  if (slash == npos) return is_signed_decimal(text);
  return is_signed_decimal(trimmed(text.substr(0, slash))) && is_signed_decimal(trimmed(text.substr(slash + 1)));
}

bool is_whole(std::string_view text) { return all_digits(text.starts_with('-') ? text.substr(1) : text); }

std::optional<Rational> read_number(std::string_view text) {
  if (!is_number(text)) return std::nullopt;
  const std::size_t slash = text.find('/');
  if (slash == npos) return read_decimal(text);
  const Rational divisor = read_decimal(trimmed(text.substr(slash + 1)));
  if (divisor == 0) throw BadInput(fmt::format("the fraction {} divides by zero", in_quotes(text)));
  return read_decimal(trimmed(text.substr(0, slash))) / divisor;
}

std::optional<std::string> exact_decimal(const Rational& x) {
  if (x == 0) return "0";
  // A denominator 2^a 5^b has more than max(a, b) bits.
  const Integer bottom = denominator(x);
  long exponent = -static_cast<long>(msb(bottom));
  const Integer scaled = abs(numerator(x)) * power_of_ten(-exponent);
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
