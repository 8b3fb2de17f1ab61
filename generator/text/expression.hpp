// A parsed formula in one variable.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "numeric/rational.hpp"

namespace toepeig::generator {

enum class Operation {
  number,
  variable,
  pi,
  add,
  subtract,
  multiply,
  divide,
  power,
  negate,
  cos,
  sin,
  exp,
  log,
  sqrt,
  abs
};

struct Node {
  Operation operation = Operation::number;
  Rational value;         ///< of a number
  std::size_t left = 0;   ///< the only or first operand: an index into `nodes`
  std::size_t right = 0;  ///< the second operand
};

struct Expression {
  std::vector<Node> nodes;  ///< operands come before their operation; the last node is the root
  std::string text;         ///< the formula printed from `nodes` in plain ASCII; parses back to the same nodes
};

}  // namespace toepeig::generator
