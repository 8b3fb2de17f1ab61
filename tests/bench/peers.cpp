#include "peers.hpp"

#include <Spectra/MatOp/SparseSymMatProd.h>
#include <Spectra/MatOp/SymShiftInvert.h>
#include <Spectra/SymGEigsShiftSolver.h>

#include <Eigen/Core>
#include <Eigen/Eigenvalues>
#include <Eigen/SparseCore>
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <stdexcept>
#include <utility>

#define LAPACK_COMPLEX_CPP
#define HAVE_LAPACK_CONFIG_H
#include <lapacke.h>

namespace toepeig::bench {
namespace {

int bandwidth(const std::vector<double>& row) { return static_cast<int>(row.size()) - 1; }

/// LAPACK's lower band storage.
std::vector<double> band(const std::vector<double>& row, int n) {
  std::vector<double> result;
  for (int column = 0; column < n; ++column) result.insert(result.end(), row.begin(), row.end());
  return result;
}

Eigen::SparseMatrix<double> sparse(const std::vector<double>& row, int n) {
  Eigen::SparseMatrix<double> matrix(n, n);
  matrix.reserve(Eigen::VectorXi::Constant(n, 2 * bandwidth(row) + 1));
  for (int column = 0; column < n; ++column) {
    for (int k = std::max(0, column - bandwidth(row)); k <= std::min(n - 1, column + bandwidth(row)); ++k) {
      matrix.insert(k, column) = row[static_cast<std::size_t>(std::abs(k - column))];
    }
  }
  matrix.makeCompressed();
  return matrix;
}

void succeed(bool success) {
  if (!success) throw std::runtime_error("a peer's solver failed");
}

std::vector<double> dsbev(std::vector<double> matrix, int kd, int n) {
  std::vector<double> values(static_cast<std::size_t>(n));
  succeed(LAPACKE_dsbev(LAPACK_COL_MAJOR, 'N', 'L', n, kd, matrix.data(), kd + 1, values.data(), nullptr, 1) == 0);
  return values;
}

}  // namespace

std::vector<double> lapack_dsbgv(const Rows& rows, int n) {
  std::vector<double> values(static_cast<std::size_t>(n));
  const int ka = bandwidth(rows.l);
  const int kb = bandwidth(rows.g);
  succeed(LAPACKE_dsbgv(LAPACK_COL_MAJOR, 'N', 'L', n, ka, kb, band(rows.l, n).data(), ka + 1, band(rows.g, n).data(),
                        kb + 1, values.data(), nullptr, 1) == 0);
  return values;
}

std::vector<double> lapack_dsbgvd(const Rows& rows, int n) {
  std::vector<double> values(static_cast<std::size_t>(n));
  std::vector<double> vectors(values.size() * values.size());
  const int ka = bandwidth(rows.l);
  const int kb = bandwidth(rows.g);
  succeed(LAPACKE_dsbgvd(LAPACK_COL_MAJOR, 'V', 'L', n, ka, kb, band(rows.l, n).data(), ka + 1, band(rows.g, n).data(),
                         kb + 1, values.data(), vectors.data(), n) == 0);
  return vectors;
}

std::vector<double> lapack_dsbev(const Rows& rows, int n) { return dsbev(band(rows.l, n), bandwidth(rows.l), n); }

std::vector<double> lapack_dsbev_cantilever(const Rows& rows, int n) {
  std::vector<double> matrix = band(rows.l, n);
  matrix.front() = 7;
  std::ranges::copy(std::vector<double>{5, -2, 0, 1}, matrix.end() - 6);
  return dsbev(std::move(matrix), bandwidth(rows.l), n);
}

std::vector<double> lapack_dsbgvx(const Rows& rows, int n) {
  std::vector<double> values(static_cast<std::size_t>(n));
  std::vector<int> failed(values.size());
  const int ka = bandwidth(rows.l);
  const int kb = bandwidth(rows.g);
  int found = 0;
  succeed(LAPACKE_dsbgvx(LAPACK_COL_MAJOR, 'N', 'I', 'L', n, ka, kb, band(rows.l, n).data(), ka + 1,
                         band(rows.g, n).data(), kb + 1, nullptr, 1, 0, 0, 1, 1, 2 * LAPACKE_dlamch('S'), &found,
                         values.data(), nullptr, 1, failed.data()) == 0);
  return {values.front()};
}

std::vector<double> eigen_dense(const Rows& rows, int n) {
  const Eigen::GeneralizedSelfAdjointEigenSolver<Eigen::MatrixXd> solver(
      Eigen::MatrixXd(sparse(rows.l, n)), Eigen::MatrixXd(sparse(rows.g, n)), Eigen::EigenvaluesOnly);
  succeed(solver.info() == Eigen::Success);
  return {solver.eigenvalues().begin(), solver.eigenvalues().end()};
}

std::vector<double> spectra_smallest(const Rows& rows, int n) {
  using Invert = Spectra::SymShiftInvert<double, Eigen::Sparse, Eigen::Sparse>;
  using Multiply = Spectra::SparseSymMatProd<double>;
  const Eigen::SparseMatrix<double> l = sparse(rows.l, n);
  const Eigen::SparseMatrix<double> g = sparse(rows.g, n);
  Invert invert(l, g);
  Multiply multiply(g);
  Spectra::SymGEigsShiftSolver<Invert, Multiply, Spectra::GEigsMode::ShiftInvert> solver(invert, multiply, 4, 12, 0.0);
  solver.init();
  solver.compute(Spectra::SortRule::LargestMagn, 1000, 1e-10, Spectra::SortRule::SmallestAlge);
  succeed(solver.info() == Spectra::CompInfo::Successful);
  const Eigen::VectorXd values = solver.eigenvalues();
  return {values.begin(), values.end()};
}

std::vector<double> nas_example1(const std::vector<std::vector<double>>& rho, int n) {
  const int levels = static_cast<int>(rho.size());
  const int nodes = static_cast<int>(rho.front().size());
  const double h = 1.0 / (n + 1);
  std::vector<double> values;
  for (int j = 1; j <= n; ++j) {
    const double position = j * h * (nodes - 1);
    double correction = 0;
    for (int k = levels - 1; k >= 1; --k) {
      const int points = levels - k + 5;
      const int first = std::clamp(static_cast<int>(std::lround(position - (points - 1) / 2.0)), 0, nodes - points);
      const double* at_nodes = rho[static_cast<std::size_t>(k - 1)].data() + first;
      double value = 0;
      for (int a = 0; a < points; ++a) {  // Lagrange's form
        double above = 1;
        double below = 1;
        for (int b = 0; b < points; ++b) {
          above *= b == a ? 1 : position - first - b;
          below *= b == a ? 1 : a - b;
        }
        value += at_nodes[a] * above / below;
      }
      correction = (correction + value) * h;
    }
    values.push_back(1 - std::cos(M_PI * j * h + correction));
  }
  return values;
}

}  // namespace toepeig::bench
