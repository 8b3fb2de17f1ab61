#include "numeric/linear_system.hpp"

#include <Eigen/Core>
#include <Eigen/LU>
#include <cstddef>
#include <iterator>
#include <limits>

#include "numeric/eigen_scalar.hpp"

namespace toepeig::generator {

template <class F>
struct LinearSystem<F>::Factors {
  using Matrix = Eigen::Matrix<F, Eigen::Dynamic, Eigen::Dynamic>;
  using Vector = Eigen::Matrix<F, Eigen::Dynamic, 1>;

  explicit Factors(const Matrix& matrix) : lu(matrix) { lu.setThreshold(rounding_noise<F>()); }
  Eigen::FullPivLU<Matrix> lu;
};

template <class F>
LinearSystem<F>::LinearSystem(const std::vector<std::vector<F>>& rows) {
  typename Factors::Matrix matrix(std::ssize(rows), std::ssize(rows));
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t k = 0; k < rows.size(); ++k) {
      matrix(static_cast<Eigen::Index>(i), static_cast<Eigen::Index>(k)) = rows[i][k];
    }
  }
  factors_ = std::make_shared<const Factors>(matrix);
}

template <class F>
std::vector<F> LinearSystem<F>::solve(const std::vector<F>& right_side) const {
  using Vector = typename Factors::Vector;
  std::vector<F> solution(right_side.size(), std::numeric_limits<F>::quiet_NaN());
  if (factors_->lu.isInvertible()) {
    Eigen::Map<Vector>(solution.data(), std::ssize(solution)) =
        factors_->lu.solve(Eigen::Map<const Vector>(right_side.data(), std::ssize(right_side)));
  }
  return solution;
}

template <class F>
F LinearSystem<F>::smallest_pivot() const {
  return factors_->lu.matrixLU().diagonal().cwiseAbs().minCoeff();
}

template <class F>
F LinearSystem<F>::determinant() const {
  return factors_->lu.determinant();
}

template class LinearSystem<double>;
template class LinearSystem<DoubleDouble>;
template class LinearSystem<Float<76>>;
template class LinearSystem<Real>;
template class LinearSystem<Float<307>>;
template class LinearSystem<Float<max_working_digits>>;

}  // namespace toepeig::generator
