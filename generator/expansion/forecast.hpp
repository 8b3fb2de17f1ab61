// The error of NAS on a dense symbol, at sizes that the exact solver does not reach.
#pragma once

#include <vector>

#include "expansion/source_steps.hpp"

namespace toepeig::generator {

struct SizeError {
  std::uint64_t n;
  double error;
};

/// Estimates, which never fall, at sizes from beyond the last one `measured` up to the largest demanded. `measured` has
/// at least two sizes, ascending.
std::vector<SizeError> forecast_errors(const Model& nas, const Subject& subject,
                                       const std::vector<SizeError>& measured);

}  // namespace toepeig::generator
