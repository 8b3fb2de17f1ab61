// Where a fitted table is checked.
#pragma once

#include "table/fit.hpp"

namespace toepeig::generator {

struct Spots {
  /// For the exact solver: the first sizes after the stored ones, both ends, the patches' corners, the largest size in
  /// reach and seeded random places. A wide band or a dense row gets as many of each as a fixed amount of work buys.
  std::vector<Spot> exact;
  /// For the model: what the solver could not afford, and many more random places. None is one that the model misses.
  std::vector<Spot> modelled;
};

Spots choose_spots(const Plan& plan, const Goal& goal, const Solver& solver, const std::vector<Spot>& corners);

/// Stored values, mostly from a tridiagonal reduction, to confirm by inertia counts: all of them, or as many of each
/// size as a fixed amount of work buys, the two extremes first.
std::vector<Spot> stored_spots(const std::vector<std::uint64_t>& sizes, const Solver& solver);

}  // namespace toepeig::generator
