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

}  // namespace toepeig::generator
