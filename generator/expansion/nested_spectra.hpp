// Exact eigenvalues on the paper's nested grids, with the angles at which f takes them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "solve/solver.hpp"

namespace toepeig::generator {

/// Limits on the coarsest size n_1, the number of levels K, and the finest size 2^(K-1) (n_1 + 1) - 1.
inline constexpr int least_n1 = 10;
inline constexpr int most_n1 = 2000;
inline constexpr int most_levels = 10;
inline constexpr std::uint64_t most_dense_nested_size = 4095;

/// The eigenvalue that belongs to theta = pi j / (n + 1): the j-th smallest if f rises, the j-th largest if it falls.
struct Eigenpoint {
  Real value;
  Real angle;  ///< s, with f(s) = value
};

/// Level k, from 0, has n + 1 = 2^k (n_1 + 1).
class NestedSpectra {
 public:
  /// Throws BadInput past the limits.
  NestedSpectra(const Pencil& pencil, const Profile& profile, Solver solver, int n1, int levels,
                const Progress& progress = {});

  [[nodiscard]] const Quotient& f() const { return f_; }
  [[nodiscard]] std::size_t levels() const { return nodes_.front().size(); }
  /// n + 1.
  [[nodiscard]] std::uint64_t intervals(std::size_t level) const { return (nodes_.size() + 1) << level; }
  /// At the coarse node j_1 = 1..n_1, which is j = 2^level j_1.
  [[nodiscard]] const Eigenpoint& at_node(std::size_t j1, std::size_t level) const { return nodes_[j1 - 1][level]; }
  /// At any j, solved for if need be.
  [[nodiscard]] Eigenpoint at(std::uint64_t j, std::size_t level, int digits) const;

 private:
  [[nodiscard]] Eigenpoint solve(std::uint64_t j, std::size_t level, int digits, const std::optional<Hint>& hint) const;
  [[nodiscard]] Real angle_of(const Real& value, const Real& guess, const Real& step) const;

  Quotient f_;
  bool rising_;
  Solver solver_;
  std::vector<std::vector<Rational>> whole_;  ///< by level, for pencils whose spectra are cheaper whole
  std::vector<std::vector<Eigenpoint>> nodes_;
};

}  // namespace toepeig::generator
