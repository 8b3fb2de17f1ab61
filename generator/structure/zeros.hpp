// What rounding hides: a zero of the symbol at 0 or pi, with its order, and the zero modes that the corners admit.
// To miss one by a rounding changes the extreme eigenvalues wholly at large n.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "structure/band.hpp"

namespace toepeig::generator {

// In both, `band` is real and symmetric, and `letter` is "l" or "g".

/// Restores them where the radii allow it and the entries have a double's digits: by fractions, or else by the least
/// change. If that changed an entry, returns a note that says so.
std::optional<std::string> restore_zeros(Band& band, std::string_view letter);

/// The same for the taps of a filter, whose zeros are those of its autocorrelation.
std::optional<std::string> restore_filter_zeros(std::vector<Entry>& taps);

struct NearMiss {
  std::string cause;
  std::optional<Band> cure;  ///< the nearest matrix with those zeros, if it was found
};

/// One that is missed by no more than the entries' leeway.
std::optional<NearMiss> find_near_miss(const Band& band, std::string_view letter);

}  // namespace toepeig::generator
