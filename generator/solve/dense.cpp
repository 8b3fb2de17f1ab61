#include "solve/dense.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <limits>

#include "numeric/double_double.hpp"
#include "numeric/eigen_scalar.hpp"
#include "numeric/parallel.hpp"

namespace toepeig::generator {
namespace {

template <class F>
using Matrix = Eigen::Matrix<F, Eigen::Dynamic, Eigen::Dynamic>;

/// A `Float` that holds an F.
template <class F>
using Wide = std::conditional_t<in_hardware<F>, Quad, F>;

/// The row over 2^norm, which keeps `double` in range.
template <class F>
std::vector<F> scaled_row(const std::vector<Rational>& row, long norm) {
  std::vector<F> result;
  result.reserve(row.size());
  for (const Rational& entry : row) {
    result.push_back(rounded_to<F>(ldexp(to_float<Wide<F>>(entry), static_cast<int>(-norm))));
  }
  return result;
}

/// The matrix on even vectors or on odd ones: every eigenvector is one or the other.
template <class F>
Matrix<F> folded(const std::vector<F>& row, Eigen::Index n, bool even) {
  using std::sqrt;
  const auto diagonal = [&](Eigen::Index k) { return k < std::ssize(row) ? row[static_cast<std::size_t>(k)] : F(0); };
  const Eigen::Index half = n / 2;
  const Eigen::Index size = even ? n - half : half;
  Matrix<F> matrix(size, size);
  for (Eigen::Index a = 0; a < half; ++a) {
    for (Eigen::Index b = 0; b < half; ++b) {
      matrix(a, b) = diagonal(std::abs(a - b)) + (even ? diagonal(n - 1 - a - b) : -diagonal(n - 1 - a - b));
    }
    if (size > half) matrix(half, a) = matrix(a, half) = sqrt(F(2)) * diagonal(half - a);
  }
  if (size > half) matrix(half, half) = row[0];
  // The zeros beside a band would fill in with subnormal numbers, which are slow. This is far below the rounding of
  // entries near 1, and its fourth power is still in range.
  if constexpr (in_hardware<F>) matrix.array() += F(0x1p-200);
  return matrix;
}

template <class F>
std::vector<Rational> half_spectrum(const Matrices& matrices, bool even) {
  const auto n = static_cast<Eigen::Index>(matrices.n);
  const std::vector<F> g = scaled_row<F>(matrices.g, matrices.g_norm);
  Matrix<F> matrix = folded(scaled_row<F>(matrices.l, matrices.l_norm), n, even);
  if (matrix.size() == 0) return {};
  if (matrices.g_is_diagonal) {
    matrix /= g[0];
  } else {
    const Eigen::LLT<Matrix<F>> cholesky(folded(g, n, even));
    if (cholesky.info() != Eigen::Success) return {};
    cholesky.matrixL().solveInPlace(matrix);
    matrix.transposeInPlace();
    cholesky.matrixL().solveInPlace(matrix);
  }
  const Eigen::SelfAdjointEigenSolver<Matrix<F>> solver(matrix, Eigen::EigenvaluesOnly);
  if (solver.info() != Eigen::Success) return {};
  std::vector<Rational> values;
  for (const F& value : solver.eigenvalues()) {
    values.push_back(
        to_rational(ldexp(rounded_to<Wide<F>>(value), static_cast<int>(matrices.l_norm - matrices.g_norm))));
  }
  return values;
}

template <class F>
DenseSpectrum spectrum_in(const Matrices& matrices) {
  std::array<std::vector<Rational>, 2> halves;
  parallel_for(2, [&](std::size_t part) { halves.at(part) = half_spectrum<F>(matrices, part == 0); });
  DenseSpectrum result{{}, std::numeric_limits<F>::digits};
  if (halves[0].size() + halves[1].size() == matrices.n) {
    std::merge(halves[0].begin(), halves[0].end(), halves[1].begin(), halves[1].end(),
               std::back_inserter(result.values));
  }
  return result;
}

}  // namespace

DenseSpectrum dense_spectrum(const Matrices& matrices, int working_digits) {
  // Fewer steps than `with_digits` has, since Eigen is slow to compile for each.
  if (working_digits <= std::numeric_limits<double>::digits10) return spectrum_in<double>(matrices);
  if (working_digits <= std::numeric_limits<DoubleDouble>::digits10) return spectrum_in<DoubleDouble>(matrices);
  if (working_digits <= std::numeric_limits<Quad>::digits10) return spectrum_in<Quad>(matrices);
  if (working_digits <= std::numeric_limits<Real>::digits10) return spectrum_in<Real>(matrices);
  return spectrum_in<Float<max_working_digits>>(matrices);
}

}  // namespace toepeig::generator
