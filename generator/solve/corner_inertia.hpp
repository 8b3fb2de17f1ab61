// The inertia of a banded matrix that is Toeplitz but for a block at each end.
//
// The rows between the two blocks are a Toeplitz matrix, which doubling reduces to its first and last m rows. What is
// left, with the blocks attached, is small enough to eliminate whole.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "solve/inertia.hpp"

namespace toepeig::generator {

/// What the top and the bottom add to the matrix, each counted from its own end.
template <class F>
using Changes = std::array<std::vector<std::vector<F>>, 2>;

/// The row has at least two entries, and n has room for both changes. Empty if a pivot is zero.
template <class F>
std::optional<Inertia<F>> corner_inertia(const std::vector<F>& row, const Changes<F>& changes, std::uint64_t n) {
  const std::size_t m = row.size() - 1;
  const std::size_t top = changes[0].size();
  const std::uint64_t between = n - top - changes[1].size();
  const std::size_t size = between < 2 * m ? n : n - between + 2 * m;
  std::vector<F> matrix(size * size);  // the lower triangle
  for (std::size_t a = 0; a < size; ++a) {
    for (std::size_t b = a > m ? a - m : 0; b <= a; ++b) matrix[a * size + b] = row[a - b];
  }

  Inertia<F> result;
  if (between >= 2 * m) {
    Doubling<F> doubling(row);
    const std::optional<Inertia<F>> inner = doubling.inertia(between, m);
    if (!inner) return std::nullopt;
    result = *inner;
    const std::size_t last = top + 2 * m - 1;
    for (std::size_t a = 0; a < m; ++a) {
      for (std::size_t b = 0; b <= a; ++b) {
        const auto [near, far] = doubling.kept(a, b);
        matrix[(top + a) * size + top + b] = matrix[(last - b) * size + last - a] = near;
        matrix[(last - a) * size + top + b] = matrix[(last - b) * size + top + a] = far;
      }
    }
  }
  for (std::size_t end = 0; end < 2; ++end) {
    const std::vector<std::vector<F>>& change = changes.at(end);
    for (std::size_t a = 0; a < change.size(); ++a) {
      for (std::size_t b = 0; b <= a; ++b)
        matrix[end == 0 ? a * size + b : (size - 1 - b) * size + size - 1 - a] += change[a][b];
    }
  }
  for (const F& entry : matrix) result.growth = std::max(result.growth, exponent_of(entry));
  if (!eliminate(matrix, size, size, 0, result)) return std::nullopt;
  result.normalise();
  result.growth += std::lround(2 * std::log2(static_cast<double>(size))) + 3;
  return result;
}

}  // namespace toepeig::generator
