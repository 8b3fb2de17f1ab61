// Where a table is checked.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "table/grow.hpp"

namespace toepeig::generator {

struct Spots {
  /// For the exact solver: the first fitted sizes, both ends, the cells' corners, the largest size in reach and seeded
  /// random places. A wide band or a dense row gets as many of each as a fixed amount of work buys.
  std::vector<Spot> solved;
  /// For the source: what the solver could not afford, and many more random places.
  std::vector<Spot> modelled;
};

/// For the sizes from `cover.first` to the source's last.
Spots fitted_spots(const Cover& cover, const Source& source, const Solver& solver);

/// For the vectors of those sizes: the same kinds of place, all for the exact solver, where one vector has this cost.
std::vector<Spot> vector_spots(const Cover& cover, const Source& source,
                               const std::function<double(std::uint64_t)>& cost);

/// Stored values, mostly from a tridiagonal reduction, to confirm by inertia counts: all of them, or as many of each
/// size as a fixed amount of work buys, the two extremes first.
std::vector<Spot> stored_spots(const std::vector<std::uint64_t>& sizes, const Solver& solver);

}  // namespace toepeig::generator
