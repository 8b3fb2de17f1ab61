// The error of NAS on a dense symbol, at sizes that the exact solver does not reach.
#pragma once

#include <vector>

#include "expansion/model.hpp"
#include "numeric/parallel.hpp"
#include "table/goal.hpp"

namespace toepeig::generator {

struct SizeError {
  std::uint64_t n;
  double error;
};

/// Estimates, which never fall, at sizes from beyond the last one `measured` up to the goal's last. `measured` has at
/// least two sizes, ascending.
std::vector<SizeError> forecast_errors(const Model& nas, const Pencil& pencil, const Profile& profile, const Goal& goal,
                                       const std::vector<SizeError>& measured, const Progress& progress);

}  // namespace toepeig::generator
