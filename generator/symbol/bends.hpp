// Where a monotone f nearly turns or nearly jumps. Its expansion needs the largest n there.
#pragma once

#include <vector>

#include "symbol/symbol.hpp"

namespace toepeig::generator {

/// The angles inside (0, pi) at which the slope of f has a sharp minimum or maximum: the few sharpest.
std::vector<double> sharp_bends(const Pencil& pencil);

}  // namespace toepeig::generator
