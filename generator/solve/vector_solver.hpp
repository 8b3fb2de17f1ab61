// Exact eigenvectors of one pencil. No form is assumed for them, so this is the judge of every table of vectors.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "solve/cluster.hpp"

namespace toepeig::generator {

/// Vectors have x' G x = 1, and the sign of `sign_of`. Safe to share between threads.
class VectorSolver {
 public:
  VectorSolver(const Pencil& pencil, const Profile& profile);

  /// To `digits` digits of the vector's largest component, at ascending rows. `estimates` are as for `Clusters::find`.
  [[nodiscard]] std::vector<Rational> components(std::uint64_t n, std::uint64_t index,
                                                 std::span<const std::uint64_t> rows, int digits,
                                                 std::span<const std::optional<Rational>> estimates = {}) const;
  /// The same, for an index whose cluster is known.
  [[nodiscard]] std::vector<Rational> components(const Cluster& cluster, std::uint64_t index,
                                                 std::span<const std::uint64_t> rows) const;

  [[nodiscard]] const Clusters& clusters() const { return clusters_; }
  /// These eigenvalues and their neighbours as `components` takes them, if that saves time; otherwise empty.
  [[nodiscard]] std::vector<std::optional<Rational>> estimates(std::uint64_t n,
                                                               std::span<const std::uint64_t> indices) const;
  /// Multiprecision multiply-adds for one vector at so many rows, about.
  [[nodiscard]] double cost(std::uint64_t n, std::uint64_t rows) const;

 private:
  [[nodiscard]] double resolvent_cost(std::uint64_t n) const;
  [[nodiscard]] bool iterates(std::uint64_t n) const;

  Pencil pencil_;
  Profile profile_;
  Clusters clusters_;
};

/// Ascending rows that show a vector's size and each of its parts: all of a small matrix, and otherwise the outermost,
/// distances from each end that grow by half, and some between that `seed` picks.
std::vector<std::uint64_t> telling_rows(std::uint64_t n, std::uint64_t seed);

}  // namespace toepeig::generator
