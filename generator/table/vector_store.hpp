// The sizes whose vectors a table does not fit: it holds their channels, or else the vectors whole.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "modes/mode_source.hpp"
#include "table/goal.hpp"
#include "table/vector_judge.hpp"

namespace toepeig::generator {

/// The bytes of whole vectors at these sizes.
double whole_bytes(const std::vector<std::uint64_t>& sizes, const Goal& goal);

/// Appends all the vectors of each size to `stored`, and returns the most that rounding moved one.
double store_whole(VectorTable& table, const std::vector<std::uint64_t>& sizes, const VectorSolver& solver,
                   const Goal& goal, const Progress& progress);

/// Each size is solved for once.
class VectorStore {
 public:
  /// `goal.bound` is that of a vector.
  VectorStore(const ModeSource& modes, const ExactVectors& exact, const Goal& goal, const Progress& progress);

  /// About the bytes of the goal's sizes below `end`; infinite if they are too many, or take too long to solve.
  [[nodiscard]] double bytes_below(std::uint64_t end) const;
  /// Puts those sizes in the table, and returns the largest error that any of their vectors has. A size is kept as
  /// channels if they are fewer than its rows, and it and all larger ones are then within the bound.
  double add_below(std::uint64_t end, VectorTable& table);

 private:
  struct Mode {
    Layout layout;
    std::vector<double> channels;
  };
  struct Size {
    std::vector<Mode> modes;
    double error = 0;
  };

  [[nodiscard]] Size solve(std::uint64_t n) const;
  static void add_modes(VectorTable& table, const std::vector<const Size*>& sizes);

  const ModeSource& modes_;
  const ExactVectors& exact_;
  const Goal& goal_;
  const Progress& progress_;
  std::uint64_t channels_;  ///< of a typical vector
  std::map<std::uint64_t, Size> sizes_;
};

}  // namespace toepeig::generator
