// A small dense linear system in multiprecision, factored once.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "numeric/real.hpp"

namespace toepeig::generator {

class LinearSystem {
 public:
  static constexpr std::size_t max_unknowns = 22;

  /// The rows of a square, nonsingular matrix.
  explicit LinearSystem(const std::vector<std::vector<Real>>& rows);
  [[nodiscard]] std::vector<Real> solve(const std::vector<Real>& right_side) const;

 private:
  struct Factors;
  std::shared_ptr<const Factors> factors_;
};

}  // namespace toepeig::generator
