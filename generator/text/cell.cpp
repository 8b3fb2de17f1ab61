#include "text/cell.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <string_view>

#include "numeric/failure.hpp"
#include "text/notation.hpp"
#include "text/number.hpp"

namespace toepeig::generator {
namespace {

/// Empty unless a number comes next, with no space after its sign.
std::string take_signed(Tokens& rest) {
  const std::size_t sign = rest[0].among("+-") && rest[1].blanks == 0 ? 1 : 0;
  if (rest[sign].kind != Token::number) return {};
  const Tokens taken = rest.take_first(sign + 1);
  return (taken[0].among("-") ? "-" : "") + taken.back().decimal();
}

bool take_unit(Tokens& rest) {
  constexpr std::array<std::string_view, 7> units = {"im", "*im", "i", "j", "J", "*I", "I"};
  return !rest.empty() && (rest[0].blanks == 0 || rest[0].text() == "I") &&
         std::ranges::any_of(units, [&rest](std::string_view unit) { return rest.take(unit); });
}

std::optional<Scalar> take_complex(Tokens& rest) {
  const std::string real = take_signed(rest);
  if (real.empty()) return std::nullopt;
  if (take_unit(rest)) return Scalar{"0", real};
  Tokens after = rest;
  const bool minus = after.take("+-") || after.take("-");
  if (!(minus || after.take("+")) || after[0].kind != Token::number) return Scalar{real};
  const std::string imaginary = (minus ? "-" : "") + take_signed(after);
  if (!take_unit(after)) return Scalar{real};
  rest = after;
  return Scalar{real, imaginary};
}

/// A number alone, or in the name of its type. Python puts a complex one in brackets; around any other they make a
/// list.
std::optional<Scalar> take_typed(Tokens& rest) {
  constexpr auto types = std::to_array<std::string_view>({"float", "double", "longdouble", "single", "half", "complex",
                                                          "cdouble", "clongdouble", "decimal", "mpf", "fraction",
                                                          "rational", "int", "uint", "intc", "longlong", "integer"});
  const std::string_view name = rest.take_name();
  if (!rest.take("(")) return name.empty() ? take_complex(rest) : std::nullopt;
  std::string type = lower_case(name.substr(name.rfind('.') + 1));
  type.erase(type.find_last_not_of("0123456789") + 1);
  const bool quoted = rest.take("'");
  const Tokens inside = rest;
  auto scalar = take_complex(rest);
  if (!scalar || (quoted && !rest.take("'"))) return std::nullopt;
  if ((type == "fraction" || type == "rational") && rest.take(",")) scalar->real += "/" + take_signed(rest);
  const bool whole = type.find("int") != npos || type == "longlong";
  const bool known = name.empty() ? !scalar->imaginary.empty()
                                  : std::ranges::count(types, type) != 0 &&
                                        (!whole || is_whole({inside.begin(), rest.begin() - (quoted ? 1 : 0)}));
  return known && !scalar->real.ends_with('/') && rest.take(")") ? scalar : std::nullopt;
}

std::string_view advice_on(std::string_view cell) {
  const std::string lower = lower_case(cell.substr(0, 80));
  const auto has = [&lower](std::string_view part) { return lower.find(part) != npos; };
  if (has("..") || has("…") || has("⋮") || has("⋯") || has("⋱") || has("<<"))
    return "entries are left out here, so write every entry out; trailing zeros may be left off";
  if (has("```")) return "give one code block, with nothing after it";
  if (has("//")) return "write a fraction as 3/2, and put a space before a comment";
  if (has("nan") || has("inf") || lower.starts_with('#')) return "every entry must be finite";
  if (has("cos") || has("^") || has("sqrt") || has("pi"))
    return "an entry may be a constant formula, with * in its products; give a formula in t or k as `l` or `l_entry`";
  if (lower.ends_with('j') || lower.ends_with('i')) return "write a complex entry with decimals, as in 2-0.5i";
  if (has(",") || has("'")) return "write it with no thousands separator";
  if (lower.starts_with('(') || (lower.size() > 1 && lower.ends_with('-'))) return "write a minus sign before it";
  return "write entries such as -2, 0.5, 1e-3 or 1/12, with a sign directly before its number";
}

/// What else a term could be, with advice; empty if nothing.
std::string_view other_reading(Tokens term) {
  const auto is_date = [term](std::string_view sign) {
    return term.size() == 5 && term[1].among(sign) && term[3].among(sign) && term.text().find(' ') == npos &&
           all_digits(term[0].text()) && all_digits(term[2].text()) && all_digits(term[4].text());
  };
  if (is_date("/") || is_date("-"))
    return "a date, which a spreadsheet makes of a fraction; write the number, or put a formula in brackets";
  const bool only_numbers = term.text().find_first_not_of("0123456789.eEdD+-*/^ `") == npos;
  bool tight_minus = false;
  for (std::size_t k = 1; k < term.size(); ++k) {
    if (term[k - 1].kind != Token::number || term[k].blanks > 0) continue;
    const std::string_view rest = term.from(k).text();
    if (term[k].among("(") && all_digits(term[k + 1].text()) && term[k + 2].among(")") &&
        (term[k - 2].kind != Token::word || term[k - 1].blanks > 0))
      return "a number with its uncertainty or its repeating digits; write the number alone, or * in a product";
    if (only_numbers && (rest.starts_with("e^") || rest.starts_with("*10-") ||
                         (rest.size() == 4 && rest.front() == '+' && all_digits(rest.substr(1)))))
      return "a number with an exponent; write 1.5e-3, or put a formula in brackets";
    tight_minus = tight_minus || term[k].among("-");
  }
  const bool beside_comma = term.begin()[-1].among(",") || term.end()->among(",");
  if (only_numbers && !term.has("*^") && !is_product(term) &&
      (tight_minus || (!beside_comma && term.text().find(' ') != npos))) {
    return "one entry or two; put a sum in brackets, or write a sign directly before its number, with a space or a "
           "comma before that";
  }
  return {};
}

}  // namespace

std::optional<Scalar> scalar_of(Tokens cell) {
  if (has_decimal_comma(cell)) {
    const std::string whole = take_signed(cell);
    return Scalar{whole + "." + cell.back().decimal()};
  }
  auto scalar = take_typed(cell);
  if (!scalar || cell.empty()) return scalar;
  const bool julia = cell.take("//");
  const auto bottom = julia || cell.take("/") ? take_typed(cell) : std::nullopt;
  if (!bottom || !cell.empty() || !scalar->imaginary.empty() || !bottom->imaginary.empty()) return std::nullopt;
  const std::string fraction = scalar->real + "/" + bottom->real;
  const bool plain = std::ranges::count(fraction, '/') == 1 && !(julia && fraction.find_first_of(".eEdD") != npos);
  return plain ? std::optional(Scalar{fraction}) : std::nullopt;
}

bool has_decimal_comma(Tokens cell) {
  const Tokens digits = cell.from(cell[0].among("+-") ? 1 : 0);
  return digits.size() == 3 && digits[1].among(",") && all_digits(digits[0].text()) &&
         digits[2].kind == Token::number && cell.text().find_first_of(". \t") == npos && is_digit(*digits[2].start);
}

bool is_whole(Tokens cell) { return all_digits(cell.text().substr(cell[0].among("-") ? 1 : 0)); }

bool is_term(Tokens cell) {
  const bool accounted = cell.size() == 3 && cell[0].among("(") && cell[1].kind == Token::number;
  return !accounted && !is_number(cell) && term_of(cell) != TermKind::none;
}

bool is_product(Tokens term) {
  for (Tokens rest = term; !rest.empty(); rest = rest.from(std::max<std::size_t>(rest.group_size(), 1))) {
    if (rest[0].among("+-") && rest.begin() != term.begin() && !rest.begin()[-1].among("+-*/^")) return false;
  }
  return true;
}

void check_entry(Page& page, Tokens cell) {
  if (cell.empty()) page.fail(cell, "an entry is missing; write 0 for a zero");
  if (is_number(cell)) return;
  const std::string typed = in_quotes(cell.text());
  if (!is_term(cell)) page.fail(cell, fmt::format("{} is not a number; {}", typed, advice_on(cell.text())));
  const std::string_view other = other_reading(cell);
  if (!other.empty()) page.weigh(Odds::even, cell, fmt::format("{} could be {}", typed, other));
}

Rational value_of(Page& page, Tokens cell, std::string Scalar::*part) {
  const auto scalar = scalar_of(cell);
  if (!scalar) check_entry(page, cell);
  if (!scalar) return part == &Scalar::real ? page.evaluated(cell.text(), cell) : 0;
  const std::string& spelling = (*scalar).*part;
  try {
    if (const auto value = spelling.empty() ? Rational(0) : read_number(spelling)) return *value;
  } catch (const BadInput& error) {
    page.fail(cell, error.what());
  }
  page.fail(cell, in_quotes(cell.text()) + " has two exponents; write it with one");
}

}  // namespace toepeig::generator
