// A formula's nodes as plain ASCII.
#pragma once

#include <string>
#include <vector>

#include "text/formula.hpp"

namespace toepeig::generator {

/// Has every product sign, and the brackets that the order of the nodes needs. Each node is used once.
std::string print_formula(const std::vector<Node>& nodes, Variable variable);

}  // namespace toepeig::generator
