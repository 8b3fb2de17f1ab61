// A parsed formula in one variable.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "numeric/rational.hpp"

namespace toepeig::generator {

/// By the number of operands.
enum class Operation {
  number,
  variable,
  size,    ///< n, which text/substitute.hpp takes out before the formula is evaluated
  row,     ///< i, likewise
  column,  ///< j, likewise
  pi,

  negate,
  cos,
  sin,
  tan,
  atan,
  cosh,
  sinh,
  tanh,
  exp,
  log,
  sqrt,
  abs,
  erf,
  gamma,

  add,
  subtract,
  multiply,
  divide,
  power,
  min,
  max,
  binomial,
  comb,      ///< SciPy's binomial, which is 0 unless 0 <= b <= a
  choose,    ///< R's, which rounds b to a whole number
  bessel_j,  ///< of an order and an argument
  bessel_i,
  bessel_k
};

/// 0, 1 or 2.
int operand_count(Operation operation);

struct Node {
  Operation operation = Operation::number;
  Rational value;         ///< of a number
  std::size_t left = 0;   ///< the only or first operand: an index into `nodes`
  std::size_t right = 0;  ///< the second operand
};

struct Expression {
  std::vector<Node> nodes;  ///< operands come before their operation; the last node is the root
  std::string text;         ///< the formula printed from `nodes` in plain ASCII; parses back to the same nodes
  bool two_sided = false;   ///< whether the variable is i - j, in which the formula has yet to be seen to be even
  std::uint64_t size = 0;   ///< what n stood for, if the formula had it. Entries from that k on need have no value
  std::vector<std::string> doubts{};  ///< a warning if it was typed in a form that has another reading

  [[nodiscard]] bool has(Operation operation) const {
    return std::ranges::count(nodes, operation, &Node::operation) != 0;
  }
};

/// For each node, whether it is that leaf or has it among its operands, however deep.
std::vector<bool> nodes_with(const Expression& formula, Operation leaf);
/// The part of a formula whose root is node `root`, without text.
Expression subformula(const Expression& formula, std::size_t root);

}  // namespace toepeig::generator
