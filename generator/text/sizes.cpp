#include "text/sizes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>

#include "numeric/failure.hpp"
#include "text/lexer.hpp"
#include "text/number.hpp"

namespace toepeig::generator {
namespace {

/// A number, whose digits may be grouped by underscores.
std::optional<Rational> take_digits(Tokens& rest) {
  if (rest[0].kind != Token::number) return std::nullopt;
  std::string digits(rest.take_first(1).text());
  while (rest[0].among("_") && rest[1].kind == Token::number && rest[0].blanks + rest[1].blanks == 0)
    digits += rest.take_first(2)[1].text();
  return read_number(digits);
}

/// [factor "*"] base ["^" exponent] [("+" | "-") offset]. An offset needs a power before it: 10-20 is no size.
std::optional<Rational> evaluate(Tokens rest, bool negative) {
  const bool has_power = rest.text().find_first_of("^eE") != npos || rest.text().find("**") != npos;
  Rational factor = 1;
  auto value = take_digits(rest);
  if (value && rest[0].among("*") && !rest[1].among("*")) {
    factor = *value;
    value = take_digits(rest = rest.from(1));
  }
  if (value && (rest.take("^") || rest.take("**"))) {
    const auto exponent = take_digits(rest);
    if (!exponent || denominator(*exponent) != 1 || denominator(*value) != 1) return std::nullopt;
    // 2^256 is as far out of range as any higher power.
    value = Rational(pow(numerator(*value), std::min(numerator(*exponent), Integer(256)).convert_to<unsigned>()));
  }
  const int sign = !has_power || negative ? 0 : rest.take("+") ? 1 : rest.take("-") ? -1 : 0;
  const auto offset = sign == 0 ? Rational(0) : take_digits(rest);
  return value && offset && rest.empty() ? std::optional<Rational>(factor * *value + sign * *offset) : std::nullopt;
}

Integer whole_number(Tokens tokens) {
  Tokens rest = tokens;
  const bool negative = rest.take("-");
  if (!negative) rest.take("+");
  const auto value = evaluate(rest, negative);
  const std::string_view digits = rest.text();
  if (!value || denominator(*value) != 1 || (digits.size() <= 7 && digits.ends_with(".000") && digits[0] != '0')) {
    throw BadInput(fmt::format("{} is not a whole number; write one as 1000000, 1_000_000, 1e6, 10^6 or 2^20-1",
                               in_quotes(tokens.text())));
  }
  return negative ? -numerator(*value) : numerator(*value);
}

std::uint64_t size_within(Tokens tokens, std::uint64_t least, std::uint64_t most) {
  const Integer value = whole_number(tokens);
  if (value >= least && value <= most) return value.convert_to<std::uint64_t>();
  throw BadInput(fmt::format("{} is out of range; the limits are {} and {}", in_quotes(tokens.text()), least, most));
}

/// The items between commas, semicolons and gaps. A colon joins its neighbours.
Cells list_items(Tokens list) {
  if (!list.empty() && list.group_size() == list.size()) list = list.first(list.size() - 1).from(1);
  if (list.empty()) throw BadInput("the list is empty");
  Cells items;
  while (!list.empty()) {
    std::size_t size = 0;
    while (size < list.size() && !list[size].among(",;") &&
           (!list.has_gap(size) || list[size].among(":") || list[size - 1].among(":")))
      ++size;
    const std::string_view item = items.emplace_back(list.take_first(size)).text();
    if (list[0].among(",;")) list.take_first(1);
    if (items.size() > 1 && item.size() == 3 && item[0] == '0' && all_digits(item)) {
      throw BadInput(fmt::format(
          "{} looks like the thousands of a number, but separators part the items of this list; write 1_000 or 1e3",
          in_quotes(item)));
    }
  }
  return items;
}

/// An index, or with `is_bound` the end of a range, which may be n.
std::uint64_t position(Tokens item, std::uint64_t n, bool is_bound) {
  Integer index = whole_number(item);
  if (index < 0) index += n;
  if (index < 0 || index > n || (index == n && !is_bound)) {
    throw BadInput(fmt::format("{} is out of range: at n = {} the indices run from 0 to {}, and -1 is the last",
                               in_quotes(item.text()), n, n - 1));
  }
  return index.convert_to<std::uint64_t>();
}

}  // namespace

double count_of(const std::vector<IndexRun>& runs) {
  double count = 0;
  for (const IndexRun& run : runs) count += static_cast<double>(run.count);
  return count;
}

std::vector<std::uint64_t> indices_of(const std::vector<IndexRun>& runs) {
  std::vector<std::uint64_t> indices;
  for (const IndexRun& run : runs) {
    for (std::uint64_t k = 0; k < run.count; ++k) indices.push_back(run.first + k);
  }
  return indices;
}

std::uint64_t parse_size(std::string_view text, std::uint64_t least, std::uint64_t most) {
  return size_within(Lexed(text).all(), least, most);
}

std::vector<std::uint64_t> parse_sizes(std::string_view text, std::uint64_t most) {
  std::vector<std::uint64_t> sizes;
  const Lexed lexed(text);
  for (const Tokens item : list_items(lexed.all())) sizes.push_back(size_within(item, 1, most));
  std::ranges::sort(sizes);
  sizes.erase(std::unique(sizes.begin(), sizes.end()), sizes.end());
  return sizes;
}

std::vector<IndexRun> parse_indices(std::string_view text, std::uint64_t n) {
  std::vector<IndexRun> runs;
  const Lexed lexed(text);
  for (const Tokens item : list_items(lexed.all())) {
    const Cells bounds = split(item, ':');
    const std::string range = in_quotes(item.text());
    if (bounds.size() > 2) throw BadInput(fmt::format("the range {} has a step; write a:b", range));
    const bool single = bounds.size() == 1;
    const std::uint64_t first = bounds[0].empty() && !single ? 0 : position(bounds[0], n, !single);
    const std::uint64_t last = single ? first + 1 : bounds[1].empty() ? n : position(bounds[1], n, true);
    if (last < first)
      throw BadInput(fmt::format("the range {} runs backwards; a:b lists a up to b - 1, and a: up to the last", range));
    runs.push_back({first, last - first});
  }
  return runs;
}

}  // namespace toepeig::generator
