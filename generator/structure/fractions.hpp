// Rounded entries that stand for one factor times small fractions, such as 6/h^4, -4/h^4 and 1/h^4.
#pragma once

#include <optional>
#include <string>

#include "structure/band.hpp"

namespace toepeig::generator {

/// Puts the fractions in place of the entries if each is within its own rounding of one. If that changed any, returns
/// the rest of a sentence on "the entries".
std::optional<std::string> restore_fractions(Band& band);

}  // namespace toepeig::generator
