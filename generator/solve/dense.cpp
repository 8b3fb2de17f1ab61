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

/// In hardware types, the zeros beside a band would fill in with subnormal numbers, which are slow. This is far below
/// the rounding of entries near 1, and its fourth power is still in range.
constexpr double filler = 0x1p-200;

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
  if constexpr (in_hardware<F>) matrix.array() += F(filler);
  return matrix;
}

/// The whole matrix of l or of g, over 2^norm. Corners that differ leave it no symmetry to fold by.
template <class F>
Matrix<F> whole(const Matrices& matrices, const std::vector<Rational>& exact_row, Block Corner::*part, long norm) {
  const auto n = static_cast<Eigen::Index>(matrices.n);
  const std::vector<F> row = scaled_row<F>(exact_row, norm);
  Matrix<F> matrix = Matrix<F>::Constant(n, n, F(in_hardware<F> ? filler : 0));
  for (Eigen::Index a = 0; a < n; ++a) {
    for (Eigen::Index k = 0; k <= a && k < std::ssize(row); ++k)
      matrix(a, a - k) = matrix(a - k, a) += row[static_cast<std::size_t>(k)];
  }
  for (const std::size_t end : {0U, 1U}) {
    const auto place = [&](std::size_t k) {
      return end == 0 ? static_cast<Eigen::Index>(k) : n - 1 - static_cast<Eigen::Index>(k);
    };
    const Block& change = matrices.corners.at(end).*part;
    for (std::size_t a = 0; a < change.size(); ++a) {
      const std::vector<F> entries = scaled_row<F>(change[a], norm);
      for (std::size_t b = 0; b < entries.size(); ++b) matrix(place(a), place(b)) += entries[b];
    }
  }
  return matrix;
}

/// Makes `matrix` C^-1 matrix C^-T, where g = C C'. False if g is not positive definite.
template <class F>
bool divide_both_sides(Matrix<F>& matrix, Matrix<F> g) {
  if constexpr (in_hardware<F>) {
    const Eigen::LLT<Matrix<F>> cholesky(g);
    if (cholesky.info() != Eigen::Success) return false;
    cholesky.matrixL().solveInPlace(matrix);
    matrix.transposeInPlace();
    cholesky.matrixL().solveInPlace(matrix);
  } else {
    // Eigen's blocked kernels gain nothing in multiprecision, and take longer to compile than all the rest.
    const Eigen::Index n = g.rows();
    const auto eliminate = [&](Matrix<F>& target, Eigen::Index k, Eigen::Index column, Eigen::Index first) {
      check_stop();
      for (Eigen::Index a = first; a < n; ++a) target(a, column) -= g(a, k) * target(k, column);
    };
    for (Eigen::Index k = 0; k < n; ++k) {
      if (!(g(k, k) > 0)) return false;
      g(k, k) = sqrt(g(k, k));
      for (Eigen::Index a = k + 1; a < n; ++a) g(k, a) = (g(a, k) /= g(k, k));
      for (Eigen::Index b = k + 1; b < n; ++b) eliminate(g, k, b, b);
    }
    for (int side = 0; side < 2; ++side) {
      for (Eigen::Index b = 0; b < n; ++b) {
        for (Eigen::Index k = 0; k < n; ++k) {
          matrix(k, b) /= g(k, k);
          eliminate(matrix, k, b, k + 1);
        }
      }
      matrix.transposeInPlace();
    }
  }
  return true;
}

/// The eigenvalues with even vectors or with odd ones. With corners, all count as even.
template <class F>
std::vector<Rational> half_spectrum(const Matrices& matrices, bool even) {
  using std::abs;
  if (matrices.has_corners() && !even) return {};
  const auto assembled = [&](const std::vector<Rational>& row, Block Corner::*part, long norm) {
    return matrices.has_corners() ? whole<F>(matrices, row, part, norm)
                                  : folded(scaled_row<F>(row, norm), static_cast<Eigen::Index>(matrices.n), even);
  };
  Matrix<F> matrix = assembled(matrices.l, &Corner::l, matrices.l_norm);
  if (matrix.size() == 0) return {};
  if (matrices.g_is_diagonal) {
    matrix /= scaled_row<F>(matrices.g, matrices.g_norm)[0];
  } else {
    if (!divide_both_sides(matrix, assembled(matrices.g, &Corner::g, matrices.g_norm))) return {};
  }
  // These are the steps of `SelfAdjointEigenSolver::compute`, which would also compile its code for eigenvectors.
  F scale = 0;
  for (Eigen::Index b = 0; b < matrix.cols(); ++b) {
    for (Eigen::Index a = b; a < matrix.rows(); ++a) scale = std::max<F>(scale, abs(matrix(a, b)));
  }
  if (scale != 0) matrix /= scale;
  const Eigen::Tridiagonalization<Matrix<F>> reduced(matrix);
  Eigen::SelfAdjointEigenSolver<Matrix<F>> solver;
  solver.computeFromTridiagonal(reduced.diagonal(), reduced.subDiagonal(), Eigen::EigenvaluesOnly);
  if (solver.info() != Eigen::Success) return {};
  std::vector<Rational> values;
  for (const F& value : solver.eigenvalues()) {
    values.push_back(
        to_rational(ldexp(rounded_to<Wide<F>>(F(value * scale)), static_cast<int>(matrices.l_norm - matrices.g_norm))));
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
