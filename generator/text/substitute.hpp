// Takes n, i and j out of a formula, which leaves one in its variable alone.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "text/formula.hpp"

namespace toepeig::generator {

Expression at_size(const Expression& formula, Variable variable, std::uint64_t n);

/// The formula without those of its outermost factors that have n and nothing else that varies. Each is added to
/// `factors` unless it is there, as `*(n + 1)` or `/n`.
Expression without_size_factors(const Expression& formula, Variable variable, std::vector<std::string>& factors);

/// An entry formula in k, for one that may have i and j. Throws BadInput unless it depends on i - j alone.
Expression along_diagonals(const Expression& formula);

}  // namespace toepeig::generator
