#include "text/substitute.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>

#include "numeric/failure.hpp"
#include "text/print.hpp"

namespace toepeig::generator {
namespace {

/// Parses the nodes again, which drops those that are not used, and holds the rest to the limits.
Expression reparsed(const Expression& formula, Variable variable) {
  return parse_formula(print_formula(subformula(formula, formula.nodes.size() - 1).nodes, variable), variable);
}

/// What is known exactly of a node.
struct Drift {
  Rational step = 0;  ///< what it gains when i and j both gain 1
  std::optional<Rational> constant{};
};

/// Empty if that gain is not the same everywhere, or not plainly so.
std::optional<Drift> drift_of(const Node& node, const Drift& a, const Drift& b) {
  const auto scaled = [](const Drift& x, const Rational& factor) {
    return Drift{x.step * factor, x.constant ? std::optional(*x.constant * factor) : std::nullopt};
  };
  const auto plus = [&a](const Drift& x) {
    return Drift{a.step + x.step, a.constant && x.constant ? std::optional(*a.constant + *x.constant) : std::nullopt};
  };
  const Operation operation = node.operation;
  if (operation == Operation::number) return Drift{0, node.value};
  if (operation == Operation::row || operation == Operation::column) return Drift{1};
  if (operation == Operation::negate) return scaled(a, -1);
  if (operation == Operation::add) return plus(b);
  if (operation == Operation::subtract) return plus(scaled(b, -1));
  if (operation == Operation::multiply && a.constant) return scaled(b, *a.constant);
  if (operation == Operation::multiply && b.constant) return scaled(a, *b.constant);
  if (operation == Operation::divide && b.constant.value_or(0) != 0) return scaled(a, 1 / *b.constant);
  if ((operation == Operation::min || operation == Operation::max) && a.step == b.step) return Drift{a.step};
  return a.step == 0 && b.step == 0 ? std::optional(Drift{}) : std::nullopt;
}

bool is_constant_along_diagonals(const Expression& formula) {
  std::vector<Drift> drifts;
  for (const Node& node : formula.nodes) {
    const int operands = operand_count(node.operation);
    const auto drift =
        drift_of(node, operands > 0 ? drifts[node.left] : Drift{}, operands > 1 ? drifts[node.right] : Drift{});
    if (!drift) return false;
    drifts.push_back(*drift);
  }
  return drifts.back().step == 0;
}

}  // namespace

Expression at_size(const Expression& formula, Variable variable, std::uint64_t n) {
  Expression result = formula;
  for (Node& node : result.nodes) {
    if (node.operation == Operation::size) node = {Operation::number, n};
  }
  result = reparsed(result, variable);
  result.size = n;
  return result;
}

Expression without_size_factors(const Expression& formula, Variable variable, std::vector<std::string>& factors) {
  const std::vector<bool> sized = nodes_with(formula, Operation::size);
  std::string rest = "1";
  std::vector<std::pair<std::size_t, bool>> open{{formula.nodes.size() - 1, false}};  // and whether it divides
  while (!open.empty()) {
    const auto [index, divides] = open.back();
    open.pop_back();
    const Node& node = formula.nodes[index];
    if (sized[index] && (node.operation == Operation::multiply || node.operation == Operation::divide)) {
      open.insert(open.end(), {{node.right, divides != (node.operation == Operation::divide)}, {node.left, divides}});
    } else if (sized[index] && node.operation == Operation::negate) {
      rest += "*(-1)";
      open.emplace_back(node.left, divides);
    } else {
      const Expression part = subformula(formula, index);
      const bool bare = node.operation != Operation::add && node.operation != Operation::subtract && sized[index];
      const std::string printed = print_formula(part.nodes, variable);
      const std::string text = (divides ? "/" : "*") + (bare ? printed : "(" + printed + ")");
      if (!sized[index] || part.has(Operation::variable) || part.has(Operation::row) || part.has(Operation::column)) {
        rest += text;
      } else if (std::ranges::count(factors, text) == 0) {
        factors.push_back(text);
      }
    }
  }
  return parse_formula(rest.substr(rest.starts_with("1*") ? 2 : 0), variable);
}

Expression along_diagonals(const Expression& formula) {
  if (!formula.has(Operation::row) && !formula.has(Operation::column)) return formula;
  if (!is_constant_along_diagonals(formula)) {
    throw BadInput(
        "the entries must be the same along each diagonal, so write the formula in i - j alone, as in "
        "0.5^abs(i - j); give changed corners with `l_top` and `l_bottom`, and any other matrix to a general solver");
  }
  Expression result = formula;
  for (Node& node : result.nodes) {
    if (node.operation == Operation::row) node = {Operation::variable, 0};
    if (node.operation == Operation::column) node = {Operation::number, 0};
    if (node.operation != Operation::subtract) continue;
    const Operation left = formula.nodes[node.left].operation;
    const Operation right = formula.nodes[node.right].operation;
    if (left == Operation::row && right == Operation::column) node = {Operation::variable, 0};
    if (left == Operation::column && right == Operation::row) node = {Operation::negate, 0, node.right};
  }
  result = reparsed(result, Variable::diagonal);
  result.two_sided = true;
  result.size = formula.size;
  return result;
}

}  // namespace toepeig::generator
