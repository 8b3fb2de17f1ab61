// Where the values of a head come from.
#pragma once

#include <functional>

#include "table/plan.hpp"

namespace toepeig::generator {

/// The j-th eigenvalue from a side, as a function of n. The arguments must outlive it. For a dense symbol it throws
/// Shortfall at a size beyond the exact solver, if neither the model nor extrapolation is seen to hold.
std::function<Quad(std::uint64_t)> head_source(const Plan& plan, const Goal& goal, const Solver& solver, int side,
                                               std::uint64_t j);

}  // namespace toepeig::generator
