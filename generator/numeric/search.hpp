// Zeros and minima of a function of one real variable.
#pragma once

#include <functional>

#include "numeric/real.hpp"

namespace toepeig::generator {

using RealFunction = std::function<Real(const Real&)>;

struct Point {
  Real t;
  Real y;
};

/// A place where the function changes sign between two points of opposite sign, to `bits` relative bits.
Real crossing(const RealFunction& function, const Point& left, const Point& right, int bits);

/// A local minimum between `left` and `right`, no higher than `start`, which lies between them. The search ends when
/// the value has settled to 24 digits, or is within `floor` of zero, or the place is known to 60 decimals.
Point minimum(const RealFunction& function, const Real& left, const Point& start, const Real& right, const Real& floor);

}  // namespace toepeig::generator
