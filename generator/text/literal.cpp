// `a = [30 -16 1]/12;`, `np.array([[2., -1.], [-1., 2.]])`, `{2, -1}`.
#include <algorithm>
#include <array>
#include <string>
#include <string_view>
#include <utility>

#include "text/cell.hpp"
#include "text/dialects.hpp"
#include "text/notation.hpp"

namespace toepeig::generator {
namespace {

/// Without Julia's element type, as in `Rational{Int64}[...]`, or the name of a function that returns its argument as
/// an array or a Toeplitz matrix.
Tokens without_constructor(Tokens tokens) {
  constexpr auto functions = std::to_array<std::string_view>({"array", "asarray", "matrix", "tensor", "toeplitz", "c"});
  constexpr auto types = std::to_array<std::string_view>(
      {"Float", "Int", "UInt", "BigFloat", "BigInt", "Rational", "Complex", "ComplexF", "Real", "Number", "Any"});
  Tokens rest = tokens;
  const std::string_view name = rest.take_name();
  const std::string last(name.substr(name.rfind('.') + 1));
  // With a capital, as JAX and SymPy print it, a name without an array after it is more likely a title.
  if (std::ranges::count(functions, rest[1].among("[") ? lower_case(last) : last) != 0)
    return rest[0].among("(") && rest[0].blanks == 0 ? rest : tokens;
  if (std::ranges::count(types, tokens[0].text()) == 0) return tokens;
  if (rest[0].among("{")) rest.take_first(rest.group_size());
  return rest[0].among("[") && rest[0].blanks == 0 ? rest : tokens;
}

/// Whether the tokens start with an array, and not with an entry that has brackets, such as `(n + 1)^2` or `(2+0j)`.
bool opens_array(Tokens tokens) {
  const Tokens group = tokens.first(tokens.group_size());
  return without_constructor(tokens)[0].opens() &&
         !(is_number(group) || is_term(group) || (group.size() == 3 && group[0].among("(") && tokens[3].among("*/^")));
}

/// The `1/12` of `1/12 * [...]` or the `(n + 1)` of `(n + 1)*[...]`, and the rest; no factor if there is none.
std::pair<Tokens, Tokens> leading_factor(Tokens tokens) {
  for (Tokens rest = tokens; rest[0].kind != Token::end && !rest[0].among(",;");) {
    if (opens_array(rest) && !(rest[0].among("(") && is_number(rest.first(rest.group_size() - 1).from(1)))) break;
    Tokens factor(tokens.begin(), rest.begin());
    if (!rest.take_first(std::max<std::size_t>(rest.group_size(), 1))[0].among("*") || !opens_array(rest)) continue;
    if (factor.back().among(".")) factor = factor.first(factor.size() - 1);  // MATLAB's .*
    const Tokens inside = factor.first(factor.size() - 1).from(1);
    if (factor[0].among("(") && factor.group_size() == factor.size() && is_number(inside)) return {inside, rest};
    if (is_number(factor) || (is_term(factor) && is_product(factor) && split(factor, ' ').size() == 1))
      return {factor, rest};
    break;
  }
  return {{}, tokens};
}

/// Takes a group off the front, and gives what is inside its brackets.
Tokens take_group(const Page& page, Tokens& rest) {
  constexpr std::size_t max_depth = 12;
  std::string wanted;
  for (std::size_t k = 0; k < rest.size(); ++k) {
    if (rest[k].opens()) wanted += rest[k].sign == '(' ? ')' : rest[k].sign == '[' ? ']' : '}';
    if (wanted.size() > max_depth && !rest[k].among("("))
      page.fail(rest.from(k), "the brackets are nested deeper than a matrix needs");
    if (wanted.size() > 20 * max_depth) page.fail(rest.from(k), "the brackets are nested past the limit");
    if (!rest[k].closes()) continue;
    if (rest[k].sign != wanted.back()) page.fail(rest.from(k), "this bracket does not match the one that it closes");
    wanted.pop_back();
    if (wanted.empty()) return rest.take_first(k + 1).first(k).from(1).trimmed();
  }
  page.fail(rest, "this bracket is never closed");
}

/// The arguments of a constructor without those, such as `dtype=float32`, that only say how the array is stored.
Tokens without_keywords(const Page& page, Tokens arguments) {
  constexpr auto keywords =
      std::to_array<std::string_view>({"dtype", "shape", "order", "device", "grad_fn", "requires_grad", "weak_type"});
  if (!arguments.has("=")) return arguments;
  Cells parts = split(arguments.trimmed(","), ',');
  for (; parts.size() > 1; parts.pop_back()) {
    Tokens value = parts.back();
    const std::string_view keyword = value.take_name();
    if (std::ranges::count(keywords, keyword) == 0 || !value.take("=")) break;
    const bool whole = value.text().find("int") != npos &&
                       parts.front().text().find_first_of("./", parts.front().text().find('[')) != npos;
    if (keyword == "dtype" && (whole || value.text().find("bool") != npos))
      page.fail(value, "this type would change the entries; remove it, or give the entries that it leaves");
  }
  return span_of(parts);
}

/// The factor that the text after an array stands for: 1 for a transpose or a semicolon, 1/12 for `/12`.
Rational trailing_factor(Page& page, Tokens rest) {
  if (rest.back().among(";,")) rest = rest.first(rest.size() - 1).trimmed();
  if (rest.empty() || rest.text() == "'" || rest.text() == ".'" || rest.text() == ".T") return 1;
  Tokens operand = rest.from(rest[0].among(".") ? 1 : 0);
  const bool divides = operand.take("//") || operand.take("/");
  if (divides || (operand[0].among("*") && !operand.take_first(1).empty())) {
    if (is_number(operand) && !(divides && operand.has("/"))) {
      const Rational value = value_of(page, operand);
      if (divides && value == 0) page.fail(operand, "the list is divided by zero");
      if (value_of(page, operand, &Scalar::imaginary) == 0) return divides ? 1 / value : value;
    } else if (!is_number(operand) && !operand[0].among("*") && term_of(operand) != TermKind::none &&
               is_product(operand) && split(operand, ' ').size() == 1) {
      return page.evaluated((divides ? "1/" : "1*") + std::string(operand.text()), operand);
    }
  }
  page.fail(rest, "only a factor such as /12 or /0.1^2 may follow the closing bracket; give one list");
}

/// `[2, -1], [-1, 2]`: each group is a row.
void add_groups(Page& page, Tokens rest, Grid& grid) {
  while (!rest.empty()) {
    if (rest.text().starts_with("...")) check_entry(page, rest.first(3));
    if (!rest[0].opens()) page.fail(rest, "each row of a matrix needs its own brackets");
    const char bracket = rest[0].sign;
    const Tokens row = take_group(page, rest);
    if (row.empty()) check_entry(page, row);
    grid.add(split_list(page, row, bracket));
    rest = rest.trimmed();
    if (rest.take(",") || rest.take(";")) rest = rest.trimmed();
  }
}

/// `2 -1; -1 2`: a semicolon ends a row, and so does a line that has no comma at its end.
void add_flat(Page& page, Tokens inside, char bracket, Grid& grid) {
  std::size_t start = 0;
  for (std::size_t k = 0; k <= inside.size(); ++k) {
    if (k < inside.size() && !inside[k].among(";") &&
        (inside[k].kind != Token::end || inside[k - 1].among(",;") || inside[k + 1].among(",")))
      continue;
    const Tokens row = inside.first(k).from(start).trimmed();
    if (row.empty() && inside[k].among(";")) check_entry(page, row);
    grid.add(split_list(page, row, bracket));
    start = k + 1;
  }
  constexpr std::size_t shortest_full_line = 50;
  if (!inside.has(";") && !grid.rows.empty())
    join_wrapped(page, grid, span_of(grid.rows.front()).text().size() >= shortest_full_line);
}

}  // namespace

Tokens without_assignment(Tokens tokens) {
  Tokens rest = tokens;
  return !rest.take_name().empty() && (rest.take("=") || rest.take("<-")) ? rest : tokens;
}

bool starts_literal(Tokens line) {
  const Tokens array = leading_factor(without_assignment(line)).second;
  const Tokens inside = without_constructor(without_constructor(array).from(1));
  if (!opens_array(array)) return false;
  const Cells fields = split(inside.first(inside.size() - (inside.back().closes() ? 1 : 0)), ',', 1);
  const Cells words = split(fields.front().first(fields.front().find(";")), ' ', 1);
  // [volts] is a header.
  return inside[0].kind != Token::word || words.empty() || is_number(words.front()) || is_term(words.front()) ||
         is_term(words.front().first(words.front().find(")]}")));
}

std::optional<Grid> read_literal(Page& page, const Frame& frame) {
  if (!starts_literal(frame.body.front())) return std::nullopt;
  Grid grid;
  grid.separator = ',';
  const Tokens whole = span_of(frame.body);
  auto [factor, rest] = leading_factor(without_assignment(whole));
  if (!factor.empty()) grid.scale = value_of(page, factor);
  if (!factor.empty() && value_of(page, factor, &Scalar::imaginary) != 0) page.fail(factor, "a factor must be real");
  char bracket = 0;
  bool called = false;  // by a function of Python or R, where a space parts no entries
  while (opens_array(rest)) {
    const std::string_view name = Tokens(rest).take_name();
    const auto* slashes =
        std::ranges::adjacent_find(whole, [](const Token& a, const Token& b) { return a.among("/") && b.among("/"); });
    called = called || (without_constructor(rest)[0].among("(") && !name.empty() && name != "toeplitz");
    if (slashes != whole.end() && called) {
      page.weigh(Odds::even, {slashes, slashes + 2},
                 "in Python // rounds down, and in Julia it makes a fraction; write one /, or give the entries that it "
                 "leaves");
    }
    rest = without_constructor(rest);
    Tokens after = rest;
    const Tokens inside = take_group(page, after);
    after = after.trimmed();
    if (after.has("([{") && !after[after[0].among(".") ? 1 : 0].among("*/")) {
      add_groups(page, rest, grid);
      return grid;
    }
    grid.scale *= trailing_factor(page, after);
    bracket = rest[0].sign;
    rest = bracket == '(' ? without_keywords(page, inside) : inside;
  }
  add_flat(page, rest, called ? '(' : bracket, grid);
  return grid;
}

}  // namespace toepeig::generator
