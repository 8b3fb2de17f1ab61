// A dense linear system, factored once by Gaussian elimination with full pivoting.
#pragma once

#include <memory>
#include <vector>

namespace toepeig::generator {

/// For `double`, `DoubleDouble`, and each type of `with_digits` but `Quad`.
template <class F>
class LinearSystem {
 public:
  /// The rows of a square matrix, at least one.
  explicit LinearSystem(const std::vector<std::vector<F>>& rows);
  /// All NaN if a pivot is no more than `rounding_noise` beside the largest.
  [[nodiscard]] std::vector<F> solve(const std::vector<F>& right_side) const;
  [[nodiscard]] F determinant() const;
  /// In magnitude. With entries near 1, it is about the reciprocal of the condition number.
  [[nodiscard]] F smallest_pivot() const;

 private:
  struct Factors;
  std::shared_ptr<const Factors> factors_;
};

}  // namespace toepeig::generator
