// A dense linear system, factored once by Gaussian elimination with full pivoting. Eigen's `FullPivLU` does the same,
// but takes three seconds to compile for each number type.
#pragma once

#include <cstddef>
#include <vector>

namespace toepeig::generator {

/// For `double`, `DoubleDouble`, and each type of `with_digits` but `Quad`.
template <class F>
class LinearSystem {
 public:
  /// The rows of a square matrix, at least one.
  explicit LinearSystem(std::vector<std::vector<F>> rows);
  /// All NaN if a pivot is no more than `rounding_noise` beside the largest.
  [[nodiscard]] std::vector<F> solve(std::vector<F> right_side) const;
  [[nodiscard]] F determinant() const;
  /// In magnitude. With entries near 1, it is about the reciprocal of the condition number.
  [[nodiscard]] F smallest_pivot() const { return smallest_pivot_; }

 private:
  struct Position {
    std::size_t row;
    std::size_t column;
  };

  std::vector<std::vector<F>> factors_;  ///< L below the diagonal, and U from it on
  std::vector<Position> pivots_;         ///< where each was before it was swapped to the diagonal
  F smallest_pivot_ = 0;
  F largest_pivot_ = 0;
};

}  // namespace toepeig::generator
