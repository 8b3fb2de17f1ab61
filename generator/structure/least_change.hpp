// The nearest numbers that meet some linear conditions exactly.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include "numeric/rational.hpp"

namespace toepeig::generator {

/// The coefficients of a sum that is to be 0, by the position of their values.
using Condition = std::map<std::size_t, Rational>;

/// The values moved by the least sum of squares, each in units of its radius, and then rounded as far as the conditions
/// let them be. Empty if that moves them by more than their radii, in the mean. A value with no radius stays.
std::optional<std::vector<Rational>> least_change(std::vector<Rational> values, const std::vector<Rational>& radii,
                                                  std::vector<Condition> conditions);

}  // namespace toepeig::generator
