#include "text/sizes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>

#include "numeric/failure.hpp"
#include "text/characters.hpp"
#include "text/number.hpp"

namespace toepeig::generator {
namespace {

/// Plain ASCII, with ^ for **, and without the spaces around operators and the underscores between digits.
std::string compact(std::string_view typed) {
  const std::string plain = plain_text(typed);
  const std::string_view text = trimmed(plain);
  std::string result;
  for (std::size_t k = 0; k < text.size(); ++k) {
    const char before = result.empty() ? '\0' : result.back();
    const char after = k + 1 < text.size() ? text[k + 1] : '\0';
    if (text[k] == '*' && before == '*') {
      result.back() = '^';
    } else if (is_space(text[k])) {
      // In a list, "1 -1" is two items.
      const bool joins = std::string_view("^*+-:,;").find(before) != npos || is_space(after) ||
                         std::string_view("^*:,;").find(after) != npos ||
                         ((after == '-' || after == '+') && k + 2 < text.size() && is_space(text[k + 2]));
      if (!joins) result += ' ';
    } else if (text[k] != '_' || !is_digit(before) || !is_digit(after)) {
      result += text[k];
    }
  }
  return result;
}

std::optional<Rational> take_decimal(std::string_view& text) {
  const std::string_view digits = text.substr(0, decimal_length(text));
  text.remove_prefix(digits.size());
  return read_number(digits);
}

bool take(std::string_view& text, char c) {
  if (!text.starts_with(c)) return false;
  text.remove_prefix(1);
  return true;
}

/// [factor "*"] base ["^" exponent] [("+" | "-") offset]. An offset needs a power before it: 10-20 is no size.
std::optional<Rational> evaluate(std::string_view text) {
  const bool has_power = text.find_first_of("^eE") != npos;
  Rational factor = 1;
  auto value = take_decimal(text);
  if (value && take(text, '*')) {
    factor = *value;
    value = take_decimal(text);
  }
  if (value && take(text, '^')) {
    const auto exponent = take_decimal(text);
    if (!exponent || denominator(*exponent) != 1 || denominator(*value) != 1) return std::nullopt;
    // 2^256 is as far out of range as any higher power.
    value = Rational(pow(numerator(*value), std::min(numerator(*exponent), Integer(256)).convert_to<unsigned>()));
  }
  if (!value) return std::nullopt;
  if (text.empty()) return factor * *value;
  const bool has_offset = has_power && (text.starts_with('-') || text.starts_with('+')) && text.find('/') == npos;
  const auto offset = has_offset ? read_number(text) : std::nullopt;
  return offset ? std::optional<Rational>(factor * *value + *offset) : std::nullopt;
}

Integer whole_number(std::string_view text) {
  std::string_view digits = text;
  const bool negative = take(digits, '-');
  if (!negative) take(digits, '+');
  const auto value = evaluate(digits);
  const bool grouped = digits.size() <= 7 && digits.ends_with(".000") && !digits.starts_with('0');
  if (!value || denominator(*value) != 1 || grouped || (negative && digits.find_first_of("+-") != npos)) {
    throw BadInput(
        fmt::format("{} is not a whole number; write one as 1000000, 1_000_000, 1e6, 10^6 or 2^20-1", in_quotes(text)));
  }
  return negative ? -numerator(*value) : numerator(*value);
}

std::vector<std::string> list_items(std::string_view typed) {
  std::string_view bare = trimmed(typed);
  for (const std::string_view pair : {"[]", "()", "{}"}) {
    if (bare.starts_with(pair[0]) && bare.ends_with(pair[1])) bare = bare.substr(1, bare.size() - 2);
  }
  const std::string text = compact(bare);
  if (text.empty()) throw BadInput("the list is empty");
  std::vector<std::string> items;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find_first_of(",; ", start), text.size());
    items.push_back(text.substr(start, end - start));
    const std::string& item = items.back();
    if (start > 0 && item.size() == 3 && item[0] == '0' && is_digit(item[1]) && is_digit(item[2])) {
      throw BadInput(
          fmt::format("{} looks like the thousands of a number, but separators part the items of this "
                      "list; write 1_000 or 1e3",
                      in_quotes(item)));
    }
    start = end + 1;
  }
  return items;
}

/// An index, or with `is_bound` the end of a range, which may be n.
std::uint64_t position(std::string_view text, std::uint64_t n, bool is_bound) {
  Integer index = whole_number(text);
  if (index < 0) index += n;
  if (index < 0 || index > n || (index == n && !is_bound)) {
    throw BadInput(fmt::format("{} is out of range: at n = {} the indices run from 0 to {}, and -1 is the last",
                               in_quotes(text), n, n - 1));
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
  const Integer value = whole_number(compact(text));
  if (value < least || value > most) {
    throw BadInput(fmt::format("{} is out of range; the limits are {} and {}", in_quotes(text), least, most));
  }
  return value.convert_to<std::uint64_t>();
}

std::vector<std::uint64_t> parse_sizes(std::string_view text, std::uint64_t most) {
  std::vector<std::uint64_t> sizes;
  for (const std::string& item : list_items(text)) sizes.push_back(parse_size(item, 1, most));
  std::ranges::sort(sizes);
  sizes.erase(std::unique(sizes.begin(), sizes.end()), sizes.end());
  return sizes;
}

std::vector<IndexRun> parse_indices(std::string_view text, std::uint64_t n) {
  std::vector<IndexRun> runs;
  for (const std::string& item : list_items(text)) {
    const std::size_t colon = item.find(':');
    if (colon == npos) {
      runs.push_back({position(item, n, false), 1});
      continue;
    }
    if (item.rfind(':') != colon) throw BadInput(fmt::format("the range {} has a step; write a:b", in_quotes(item)));
    const std::uint64_t first = colon == 0 ? 0 : position(item.substr(0, colon), n, true);
    const std::uint64_t last = colon + 1 == item.size() ? n : position(item.substr(colon + 1), n, true);
    if (last < first) {
      throw BadInput(
          fmt::format("the range {} runs backwards; a:b lists a up to b - 1, and a: up to the last", in_quotes(item)));
    }
    runs.push_back({first, last - first});
  }
  return runs;
}

}  // namespace toepeig::generator
