// Pencils that a diagonal scaling makes real and symmetric. That keeps their eigenvalues; row weights also keep
// their vectors.
#pragma once

#include <optional>
#include <string>

#include "structure/band.hpp"

namespace toepeig::generator {

/// The digits of an irrational square root: the most that can be printed, and 100 for eigenvalues that nearly cancel.
inline constexpr unsigned root_digits = 600;

/// What was done to a pencil.
struct Scaling {
  bool similarity = false;    ///< l and g, both tridiagonal, became D^-1 l D and D^-1 g D for a diagonal D
  bool rounded_root = false;  ///< that took a square root, which is cut to `root_digits`
  bool weights = false;       ///< then some rows of the blocks, in both matrices, were multiplied by positive weights
  std::optional<std::string> doubt;  ///< a warning, if symmetry then held only to a coarse rounding

  [[nodiscard]] bool any() const { return similarity || weights; }
};

/// Leaves both matrices real and symmetric. Throws BadInput, with the cause, if one scaling does not do that.
Scaling symmetrise(Band& l, Band& g);

}  // namespace toepeig::generator
