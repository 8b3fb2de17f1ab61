#include "numeric/linear_system.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "numeric/double_double.hpp"

namespace toepeig::generator {

template <class F>
LinearSystem<F>::LinearSystem(std::vector<std::vector<F>> rows) : factors_(std::move(rows)) {
  using std::abs;
  const std::size_t n = factors_.size();
  pivots_.reserve(n);
  for (std::size_t k = 0; k < n; ++k) {
    Position& pivot = pivots_.emplace_back(Position{k, k});
    F size = abs(factors_[k][k]);
    for (std::size_t column = k; column < n; ++column) {
      for (std::size_t row = k; row < n; ++row) {
        if (const F candidate = abs(factors_[row][column]); candidate > size) {
          size = candidate;
          pivot = {row, column};
        }
      }
    }
    if (k == 0 || !(size >= smallest_pivot_)) smallest_pivot_ = size;
    largest_pivot_ = std::max(largest_pivot_, size);
    if (size == 0) return;
    std::swap(factors_[k], factors_[pivot.row]);
    if (pivot.column != k) {
      for (std::vector<F>& row : factors_) std::swap(row[k], row[pivot.column]);
    }
    for (std::size_t row = k + 1; row < n; ++row) {
      const F& multiplier = factors_[row][k] /= factors_[k][k];
      for (std::size_t column = k + 1; column < n; ++column) factors_[row][column] -= multiplier * factors_[k][column];
    }
  }
}

template <class F>
std::vector<F> LinearSystem<F>::solve(std::vector<F> right_side) const {
  const std::size_t n = factors_.size();
  if (!(smallest_pivot_ > rounding_noise<F>() * largest_pivot_))
    return std::vector<F>(n, std::numeric_limits<F>::quiet_NaN());
  std::vector<F> x = std::move(right_side);
  for (std::size_t k = 0; k < n; ++k) std::swap(x[k], x[pivots_[k].row]);
  for (std::size_t k = 0; k < n; ++k) {
    if (x[k] == 0) continue;
    for (std::size_t row = k + 1; row < n; ++row) x[row] -= x[k] * factors_[row][k];
  }
  for (std::size_t k = n; k-- > 0;) {
    if (x[k] == 0) continue;
    x[k] /= factors_[k][k];
    for (std::size_t row = 0; row < k; ++row) x[row] -= x[k] * factors_[row][k];
  }
  for (std::size_t k = n; k-- > 0;) std::swap(x[k], x[pivots_[k].column]);
  return x;
}

template <class F>
F LinearSystem<F>::determinant() const {
  F product = 1;
  for (std::size_t k = 0; k < pivots_.size(); ++k) {
    product *= factors_[k][k];
    if ((pivots_[k].row == k) != (pivots_[k].column == k)) product = -product;
  }
  return product;
}

template class LinearSystem<double>;
template class LinearSystem<DoubleDouble>;
template class LinearSystem<Float<76>>;
template class LinearSystem<Real>;
template class LinearSystem<Float<307>>;
template class LinearSystem<Float<max_working_digits>>;

}  // namespace toepeig::generator
