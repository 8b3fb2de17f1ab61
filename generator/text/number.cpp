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
  const Rational scale(pow(Integer(10), static_cast<unsigned>(std::abs(exponent))));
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

std::optional<Rational> read_number(std::string_view text) {
  const std::size_t slash = text.find('/');
  const std::string_view top = trimmed(text.substr(0, slash));
  const std::string_view bottom = slash == npos ? "1" : trimmed(text.substr(slash + 1));
  if (!is_signed_decimal(top) || !is_signed_decimal(bottom)) return std::nullopt;
  if (slash == npos) return read_decimal(top);
  const Rational divisor = read_decimal(bottom);
  if (divisor == 0) throw BadInput(fmt::format("the fraction {} divides by zero", in_quotes(text)));
  return read_decimal(top) / divisor;
}

}  // namespace toepeig::generator
