#include "text/literal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "text/characters.hpp"
#include "text/formula.hpp"
#include "text/number.hpp"
#include "text/term.hpp"

namespace toepeig::generator {
namespace {

constexpr std::string_view openers = "([{";
constexpr std::string_view closers = ")]}";
constexpr std::string_view brackets = "([{)]}";

bool opens(std::string_view text) { return !text.empty() && openers.find(text.front()) != npos; }

std::string_view leading_name(std::string_view text) {
  std::size_t end = 0;
  while (end < text.size() &&
         (is_letter(text[end]) || (end > 0 && (is_digit(text[end]) || text[end] == '_' || text[end] == '.')))) {
    ++end;
  }
  return text.substr(0, end);
}

/// `text` without the element type of Julia's `Float32[...]` or `Rational{Int64}[...]`.
std::string_view without_element_type(std::string_view text) {
  constexpr std::array<std::string_view, 11> types = {"Float",   "Int",      "UInt", "BigFloat", "BigInt", "Rational",
                                                      "Complex", "ComplexF", "Real", "Number",   "Any"};
  const std::string_view name = leading_name(text);
  if (std::ranges::count(types, name.substr(0, name.find_last_not_of("0123456789") + 1)) == 0) return text;
  const std::size_t end = text.substr(name.size()).starts_with('{') ? text.find("}[") + 1 : name.size();
  return text.substr(end).starts_with('[') ? text.substr(end) : text;
}

/// `text` without the name of a function or type that returns its argument as an array or a Toeplitz matrix.
std::string_view without_constructor(std::string_view text) {
  constexpr std::array<std::string_view, 6> constructors = {"array", "asarray", "matrix", "tensor", "toeplitz", "c"};
  const std::string_view name = leading_name(text);
  const std::string_view last = name.substr(name.rfind('.') + 1);
  const std::string_view rest = text.substr(name.size());
  // With a capital, as JAX and SymPy print it, a name without an array after it is more likely a title.
  if (std::ranges::count(constructors, rest.starts_with("([") ? lower_case(last) : std::string(last)) == 0) {
    return without_element_type(text);
  }
  return rest.starts_with('(') ? rest : text;
}

/// The arguments of a constructor without those, such as `dtype=float32`, that only say how the array is stored.
std::string_view without_keywords(const Page& page, std::string_view arguments) {
  constexpr std::array<std::string_view, 7> keywords = {"dtype",   "shape",         "order",    "device",
                                                        "grad_fn", "requires_grad", "weak_type"};
  for (std::size_t count = 0; count < keywords.size(); ++count) {
    const std::size_t equals = arguments.rfind('=');
    const std::size_t comma = arguments.rfind(',', equals);
    if (equals == npos || comma == npos) break;
    const std::string_view keyword = trimmed(arguments.substr(comma + 1, equals - comma - 1));
    std::string_view value = trimmed(arguments.substr(equals + 1));
    if (value.ends_with(',')) value.remove_suffix(1);
    const bool one_value = keyword == "shape" ? value.starts_with('(') && value.find(')') + 1 == value.size()
                                              : value.find_first_of(",;)]} \n") == npos;
    if (std::ranges::count(keywords, keyword) == 0 || !one_value) break;
    arguments = arguments.substr(0, comma);
    if (keyword != "dtype") continue;
    const bool whole = value.find("int") != npos;
    if (value.find("bool") != npos || (whole && arguments.find_first_of("./", arguments.find('[')) != npos)) {
      page.fail(value, "this type would change the entries; remove it, or give the entries that it leaves");
    }
  }
  return arguments;
}

/// The `1/12` of `1/12 * [...]` or the `(n + 1)` of `(n + 1)*[...]`, and the rest; no factor if there is none.
std::pair<std::string_view, std::string_view> leading_factor(std::string_view text) {
  constexpr int most_tries = 8;
  const std::string_view start = text.substr(0, std::min(text.find_first_of("\n;"), max_formula_bytes));
  std::size_t star = start.size();
  for (int tries = 0; tries < most_tries && (star = start.substr(0, star).rfind('*')) != npos;) {
    const std::string_view rest = trimmed(text.substr(star + 1));
    if (!opens(without_constructor(rest))) continue;
    std::string_view factor = trimmed(text.substr(0, star));
    if (factor.ends_with('.') && !is_number(factor)) factor.remove_suffix(1);  // MATLAB's .*
    if (is_term(factor) && is_product(factor)) return {factor, rest};
    if (factor.starts_with('(') && factor.ends_with(')')) factor = trimmed(factor.substr(1, factor.size() - 2));
    if (is_number(factor)) return {factor, rest};
    ++tries;
  }
  return {{}, text};
}

/// The position of the bracket that closes the one at the start of `text`.
std::size_t closing_bracket(const Page& page, std::string_view text) {
  constexpr std::size_t max_depth = 8;
  std::string wanted;
  for (std::size_t k = text.find_first_of(brackets); k != npos; k = text.find_first_of(brackets, k + 1)) {
    if (const std::size_t kind = openers.find(text[k]); kind != npos) {
      wanted += closers[kind];
      if (wanted.size() > max_depth) page.fail(text.substr(k), "the brackets are nested deeper than a matrix needs");
    } else {
      if (text[k] != wanted.back()) page.fail(text.substr(k), "this bracket does not match the one that it closes");
      wanted.pop_back();
      if (wanted.empty()) return k;
    }
  }
  page.fail(text, "this bracket is never closed");
}

/// The factor that the text after an array stands for: 1 for a transpose or a semicolon, 1/12 for `/12`.
Rational trailing_factor(const Page& page, std::string_view text) {
  text = trimmed(text);
  if (text.ends_with(';') || text.ends_with(',')) text = trimmed(text.substr(0, text.size() - 1));
  if (text.empty() || text == "'" || text == ".'" || text == ".T") return 1;
  if (text.starts_with("./") || text.starts_with(".*")) text.remove_prefix(1);
  if (text.starts_with("//")) text.remove_prefix(1);
  const std::string_view operand = trimmed(text.substr(1));
  if (is_number(operand) && text.starts_with('*')) return page.number(operand);
  if (is_number(operand) && text.starts_with('/') && operand.find('/') == npos) {
    const Rational divisor = page.number(operand);
    if (divisor == 0) page.fail(operand, "the list is divided by zero");
    return 1 / divisor;
  }
  const std::string whole = "1" + std::string(text);
  // Julia's /3//2 has been respelt /3/2, and means another thing.
  const bool product = is_among(text.front(), "*/") && !text.starts_with("**") && !is_number(operand);
  if (product && is_term(whole) && is_product(whole)) return page.evaluated(whole, text);
  page.fail(text, "only a factor such as /12 or /0.1^2 may follow the closing bracket; give one list");
}

/// `[2, -1], [-1, 2]`: each group is a row.
void add_groups(const Page& page, std::string_view text, Grid& grid) {
  while (!text.empty()) {
    if (text.starts_with("...")) page.check_number(text.substr(0, 3));
    if (!opens(text)) page.fail(text, "each row of a matrix needs its own brackets");
    const std::size_t close = closing_bracket(page, text);
    const std::string_view row = text.substr(1, close - 1);
    if (trimmed(row).empty()) page.check_number(trimmed(row));
    grid.add(split_list(page, row, text.front() == '['));
    text = trimmed(text.substr(close + 1));
    if (text.starts_with(',') || text.starts_with(';')) text = trimmed(text.substr(1));
  }
}

/// Whether the second line starts as that of a symmetric or a Toeplitz matrix does, to two digits.
bool starts_as_matrix(const Page& page, const Cells& first, const Cells& second) {
  const auto alike = [&page](std::string_view a, std::string_view b) {
    return 100 * abs(page.number(a) - page.number(b)) <= abs(page.number(a));
  };
  return first.size() > 1 && (alike(first[1], second[0]) || (second.size() > 1 && alike(first[0], second[1])));
}

/// Whether the lines in a pair of brackets are one list that was wrapped at a margin, rather than a matrix's rows.
bool is_wrapped(const Page& page, Grid& grid) {
  constexpr std::ptrdiff_t shortest_full_line = 50;
  const std::vector<Cells>& rows = grid.rows;
  const Cells& first = rows.front();
  const bool even = grid.is_rectangular();
  if (rows.size() == 1 || (even && first.size() == 1)) return false;
  const bool full = first.back().data() + first.back().size() - first.front().data() >= shortest_full_line;
  const bool square = rows.size() == first.size();
  // NumPy's own layout: full lines, then a shorter one.
  const auto is_full = [&first](const Cells& row) { return row.size() == first.size(); };
  if (full && !square && rows.back().size() < first.size() && std::all_of(rows.begin(), rows.end() - 1, is_full)) {
    return true;
  }
  if (starts_as_matrix(page, first, rows[1])) return false;
  if (even && square && !full) {
    page.fail(
        rows[1].front(),
        "these lines could be one wrapped list, or a matrix that is not symmetric Toeplitz; put a list on one line");
  }
  if (even && (square || !full)) {
    grid.doubts.push_back(fmt::format(
        "the {} lines of {} entries are taken as one wrapped list, not as a matrix's rows", rows.size(), first.size()));
  }
  return true;
}

/// `2 -1; -1 2`: a semicolon ends a row, and so does a line that has no comma at its end.
void add_flat(const Page& page, std::string_view text, Grid& grid) {
  const bool square = trimmed(page.above(text)).ends_with('[');
  const bool has_semicolon = text.find(';') != npos;
  char last = ';';  // the last character that is not white space
  std::size_t start = 0;
  for (std::size_t k = 0; k <= text.size(); ++k) {
    if (k == text.size() || text[k] == ';' || (text[k] == '\n' && last != ',' && last != ';')) {
      const std::string_view row = trimmed(text.substr(start, k - start));
      if (row.empty() && k < text.size() && text[k] == ';') page.check_number(row);
      grid.add(split_list(page, row, square));
      start = k + 1;
      last = ';';
    } else if (!is_space(text[k])) {
      last = text[k];
    }
  }
  if (has_semicolon || grid.rows.empty() || !is_wrapped(page, grid)) return;
  grid.rows.clear();
  grid.add(split_list(page, text, square));
}

}  // namespace

std::string_view without_assignment(std::string_view text) {
  text = trimmed(text);
  const std::string_view name = leading_name(text);
  const std::string_view rest = trimmed(text.substr(name.size()));
  if (name.empty()) return text;
  return rest.starts_with('=') ? trimmed(rest.substr(1)) : rest.starts_with("<-") ? trimmed(rest.substr(2)) : text;
}

bool starts_literal(std::string_view line) {
  const std::string_view text = without_constructor(leading_factor(without_assignment(line)).second);
  if (!opens(text)) return false;
  const std::string_view inside = without_constructor(trimmed(text.substr(1)));
  // [volts] is a header
  return inside.empty() || !is_letter(inside.front()) || is_term(inside.substr(0, inside.find_first_of(" \t,;)]}")));
}

Grid literal_grid(const Page& page, std::string_view text) {
  Grid grid;
  grid.separator = ',';
  const auto [factor, array] = leading_factor(without_assignment(text));
  if (!factor.empty()) grid.scale = page.number(factor);
  for (text = without_constructor(array); opens(text); text = without_constructor(trimmed(text))) {
    const std::size_t close = closing_bracket(page, text);
    const std::string_view rest = text.substr(close + 1);
    if (rest.find_first_of(openers) != npos && !is_among(trimmed(rest).front(), "*/")) {
      add_groups(page, text, grid);
      return grid;
    }
    grid.scale *= trailing_factor(page, rest);
    text = text.starts_with('(') ? without_keywords(page, text.substr(1, close - 1)) : text.substr(1, close - 1);
  }
  add_flat(page, text, grid);
  return grid;
}

}  // namespace toepeig::generator
