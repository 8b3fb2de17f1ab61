// Which eigenvalues of a pencil with corners are negative, and which are 0.
#pragma once

#include <cstdint>

#include "symbol/symbol.hpp"

namespace toepeig::generator {

struct NearZero {
  std::uint64_t negatives = 0;
  /// Those that are exactly 0, and any that are below 1e-330, and as far below where they were expected.
  std::uint64_t zeros = 0;

  [[nodiscard]] int sign_of(std::uint64_t index) const {
    return index < negatives ? -1 : (index < negatives + zeros ? 0 : 1);
  }
};

/// At size n. The eigenvalues nearest to 0 are expected at about n^-order of the largest. `g_floor` is that of
/// smallest_eigenvalue_exponent.
NearZero count_near_zero(const Pencil& pencil, std::uint64_t n, int order, long g_floor);

}  // namespace toepeig::generator
