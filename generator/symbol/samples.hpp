// A function's values on a grid, and what they hint at between the points.
#pragma once

#include <cstddef>
#include <vector>

#include "numeric/search.hpp"

namespace toepeig::generator {

/// Two values closer than this, relative to their size, may differ by rounding alone.
inline constexpr double noise = 1e-90;
/// A dip this far below the samples on either side is a zero.
inline constexpr double touching = 1e-30;

struct Samples {
  std::vector<Real> t;  ///< ascending
  std::vector<Real> y;

  /// Leaves out the angles where the function is undefined.
  Samples(const RealFunction& function, const std::vector<Real>& grid);

  /// Whether sign * y has a local minimum at the interior sample i.
  [[nodiscard]] bool dips(std::size_t i, int sign) const;
  /// Twice the most by which a convex dip at sample i can fall below it.
  [[nodiscard]] Real margin(std::size_t i) const;
  /// The bottom of the dip in sign * function at sample i: exactly 0 at a zero, and infinite at a pole.
  [[nodiscard]] Point bottom(const RealFunction& function, std::size_t i, int sign) const;
};

/// The points strictly inside the grid where the function is zero (y is then 0), or dips sharply toward zero.
std::vector<Point> near_zeros(const RealFunction& function, const std::vector<Real>& grid);

}  // namespace toepeig::generator
