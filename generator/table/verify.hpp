// Holds a rounded table, through the real runtime, against the exact solver.
#pragma once

#include <map>

#include "table/generate.hpp"
#include "table/spots.hpp"

namespace toepeig::generator {

struct Verdict {
  std::vector<Check> checks;  ///< against the exact solver; errors are in the measure of the goal
  Check worst;                ///< of those and the checks against the model
};

/// Checks every value of the stored sizes, and the spots. `plan` may be null if there are no modelled spots.
Verdict verify(const Table& table, const Goal& goal, const Solver& solver,
               const std::map<std::uint64_t, std::vector<Quad>>& stored, const Spots& spots, const Plan* plan,
               const Progress& progress);

}  // namespace toepeig::generator
