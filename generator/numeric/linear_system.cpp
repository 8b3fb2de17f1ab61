#include "numeric/linear_system.hpp"

#include <Eigen/LU>
#include <algorithm>

#include "numeric/eigen_scalar.hpp"

namespace toepeig::generator {

// Every system is padded with the identity to one fixed size, since each size costs seconds to compile.
struct LinearSystem::Factors {
  using Matrix = Eigen::Matrix<Real, max_unknowns, max_unknowns>;
  using Vector = Eigen::Matrix<Real, max_unknowns, 1>;
  Eigen::FullPivLU<Matrix> lu;
};

LinearSystem::LinearSystem(const std::vector<std::vector<Real>>& rows) {
  Factors::Matrix matrix = Factors::Matrix::Identity();
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t k = 0; k < rows.size(); ++k) {
      matrix(static_cast<Eigen::Index>(i), static_cast<Eigen::Index>(k)) = rows[i][k];
    }
  }
  const auto factors = std::make_shared<Factors>();
  factors->lu.compute(matrix);
  factors_ = factors;
}

std::vector<Real> LinearSystem::solve(const std::vector<Real>& right_side) const {
  Factors::Vector padded = Factors::Vector::Zero();
  std::copy(right_side.begin(), right_side.end(), padded.data());
  const Factors::Vector solution = factors_->lu.solve(padded);
  return {solution.data(), solution.data() + right_side.size()};
}

}  // namespace toepeig::generator
