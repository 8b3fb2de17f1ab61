// Other ways to the same eigenvalues. Each returns them in ascending order, and builds its matrices on the clock.
#pragma once

#include <vector>

namespace toepeig::bench {

/// First rows; g is no wider than l.
struct Rows {
  std::vector<double> l;
  std::vector<double> g;
};

std::vector<double> lapack_dsbgv(const Rows& rows, int n);
/// The eigenvectors, one after another.
std::vector<double> lapack_dsbgvd(const Rows& rows, int n);
/// For g = 1.
std::vector<double> lapack_dsbev(const Rows& rows, int n);
/// The same for the beam's row, with the first end clamped and the last free.
std::vector<double> lapack_dsbev_cantilever(const Rows& rows, int n);
/// The smallest alone.
std::vector<double> lapack_dsbgvx(const Rows& rows, int n);
std::vector<double> eigen_dense(const Rows& rows, int n);
/// The four smallest, by shift and invert about 0.
std::vector<double> spectra_smallest(const Rows& rows, int n);

/// NAS on Example 1 as the paper writes it: interpolate each rho_k, sum, and apply f. `rho[k - 1]` is rho_k at the
/// coarse nodes, both ends included.
std::vector<double> nas_example1(const std::vector<std::vector<double>>& rho, int n);

}  // namespace toepeig::bench
