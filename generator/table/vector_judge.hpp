// Holds the vectors of a rounded table, through the real runtime, against the exact solver.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "solve/banded_twin.hpp"
#include "solve/vector_solver.hpp"
#include "table/evaluate_vectors.hpp"
#include "table/generate.hpp"

namespace toepeig::generator {

/// An eigenvector at some rows. Twins may come in either order, so each of a cluster has the others' components too.
struct ExactVector {
  Spot spot;
  std::vector<std::uint64_t> rows;
  std::vector<std::vector<Quad>> choices;
};

struct VectorVerdict {
  ComponentCheck worst;
  double error = 0;  ///< beside the largest component at the rows checked
};

/// By `v[row]` at every row, and by `fill` and `fill_row` at each vector width around some of them.
VectorVerdict judge(const VectorEvaluator& table, const ExactVector& exact, double bound);

/// The exact vectors of a pencil that has a banded twin. Safe to share between threads.
class ExactVectors {
 public:
  ExactVectors(const Pencil& pencil, const Profile& profile, const BandedTwin& twin);

  /// At the telling rows. The cluster is the twin's.
  [[nodiscard]] ExactVector by_twin(const Spot& spot, const Cluster& cluster) const;
  /// The same from the pencil itself, which is slow for a dense one.
  [[nodiscard]] ExactVector by_pencil(const Spot& spot) const;

  [[nodiscard]] const VectorSolver& twin() const { return twin_; }
  [[nodiscard]] const VectorSolver& pencil() const { return pencil_; }

 private:
  VectorSolver pencil_;
  VectorSolver twin_;
  std::vector<Rational> taps_;
};

}  // namespace toepeig::generator
