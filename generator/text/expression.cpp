#include "text/expression.hpp"

#include <algorithm>

namespace toepeig::generator {

int operand_count(Operation operation) {
  return operation < Operation::negate ? 0 : operation < Operation::add ? 1 : 2;
}

std::vector<bool> nodes_with(const Expression& formula, Operation leaf) {
  std::vector<bool> found;
  for (const Node& node : formula.nodes) {
    const int operands = operand_count(node.operation);
    found.push_back(node.operation == leaf || (operands > 0 && found[node.left]) ||
                    (operands > 1 && found[node.right]));
  }
  return found;
}

Expression subformula(const Expression& formula, std::size_t root) {
  std::vector<std::size_t> kept{root};
  for (std::size_t i = 0; i < kept.size(); ++i) {
    const Node& node = formula.nodes[kept[i]];
    if (operand_count(node.operation) > 0) kept.push_back(node.left);
    if (operand_count(node.operation) > 1) kept.push_back(node.right);
  }
  std::ranges::sort(kept);
  const auto renumbered = [&](std::size_t index) {
    return static_cast<std::size_t>(std::ranges::lower_bound(kept, index) - kept.begin());
  };
  Expression part;
  for (const std::size_t index : kept) {
    const Node& node = formula.nodes[index];
    part.nodes.push_back({node.operation, node.value, renumbered(node.left), renumbered(node.right)});
  }
  return part;
}

}  // namespace toepeig::generator
