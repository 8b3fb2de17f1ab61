// Whether the parts of a table that came from outside fit together.
#pragma once

#include "table/generate.hpp"

namespace toepeig::generator {

/// If so, `Evaluator` and `VectorEvaluator::at` stay within its arrays at every size that it claims. That says nothing
/// of the values.
bool is_intact(const VerifiedTable& verified);

}  // namespace toepeig::generator
