// Rounded entries that stand for one factor times small fractions, such as 6/h^4, -4/h^4 and 1/h^4.
#pragma once

#include <optional>

#include "numeric/rational.hpp"
#include "text/band.hpp"

namespace toepeig::generator {

struct Restoration {
  Rational factor;  ///< the entries are whole multiples of it
  double change;    ///< the most that one moved, over the largest
};

/// Puts the fractions in place of the entries if each is within its own rounding of one, and says so if that changed
/// any. `scatter` is the widest gap seen between entries that should be equal, over the stencil's largest entry.
std::optional<Restoration> restore_fractions(Band& band, double scatter);

/// Whether `restore_fractions` would change whole numbers, were they rounded. They count as exact, but %g prints
/// 143353.
bool could_be_rounded_to_whole(Band band);

}  // namespace toepeig::generator
