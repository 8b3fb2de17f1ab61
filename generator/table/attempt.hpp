// One try at a table, with the settings as they are.
#pragma once

#include "solve/solver.hpp"
#include "table/generate.hpp"

namespace toepeig::generator {

/// Plans, fits, verifies and refines. Throws Shortfall where other settings may do.
VerifiedTable attempt_table(const Pencil& pencil, const Profile& profile, const Solver& solver, const Request& request,
                            const Progress& progress);

}  // namespace toepeig::generator
