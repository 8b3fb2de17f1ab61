// An eigenvector of a Toeplitz pencil with a long row, in O(n^2).
#pragma once

#include <cstdint>
#include <vector>

#include "solve/cluster.hpp"

namespace toepeig::generator {

/// All the components of vector `member` of the cluster, with their sign. Its residual has vouched for the digits.
std::vector<Rational> iterate_inverse(const Pencil& pencil, const Cluster& cluster, std::uint64_t member);

}  // namespace toepeig::generator
