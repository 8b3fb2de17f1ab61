// What rounding hides: a zero of the symbol at 0 or pi, with its order, and the zero modes that the corners admit.
// To miss one by a rounding changes the extreme eigenvalues wholly at large n.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "structure/band.hpp"

namespace toepeig::generator {

// Here `band` is real and symmetric, and `letter` is "l" or "g".

/// Restores them where the radii allow it and the entries have a double's digits: by fractions, or else by the least
/// change. If that changed an entry, returns a note that says so.
std::optional<std::string> restore_zeros(Band& band, std::string_view letter);

/// Which entries may move: those with a double's digits, by their radii; or all, by their leeway.
enum class Radii { fine, leeway };

/// The nearest taps with the zeros that these may have, if they are others. A filter has a zero of order p where the
/// sums of s^k k^j h_k vanish for j < p, and its autocorrelation has that zero twice.
std::optional<std::vector<Entry>> nearest_filter(const std::vector<Entry>& taps, Radii kind);

struct NearMiss {
  std::string cause;
  std::optional<Band> cure;  ///< the nearest matrix with those zeros, if it was found
};

/// One that is missed by no more than the entries' leeway.
std::optional<NearMiss> find_near_miss(const Band& band, std::string_view letter);

}  // namespace toepeig::generator
