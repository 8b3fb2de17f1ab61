#include "numeric/search.hpp"

#include <algorithm>
#include <boost/math/tools/toms748_solve.hpp>
#include <cstdint>
#include <utility>

namespace toepeig::generator {

Real crossing(const RealFunction& function, const Point& left, const Point& right, int bits) {
  std::uintmax_t evaluations = 2000;
  const auto close = [&](const Real& a, const Real& b) { return abs(b - a) <= ldexp(abs(a), -bits); };
  const auto [a, b] = boost::math::tools::toms748_solve(function, left.t, right.t, left.y, right.y, close, evaluations);
  return (a + b) / 2;
}

// Boost's minimiser takes no starting point and stops on the place alone. Here a dip may be far narrower than the
// bracket, and it is the value that must settle.
Point minimum(const RealFunction& function, const Real& left, const Point& start, const Real& right,
              const Real& floor) {
  constexpr double golden = 0.381966;
  constexpr int most_steps = 800;
  Point a{left, function(left)};
  Point b = start;
  Point c{right, function(right)};
  Real earlier_width = 4 * (right - left);
  Real last_width = earlier_width;
  for (int step = 0; step < most_steps && abs(b.y) > floor && isfinite(b.y) && c.t - a.t > 1e-60; ++step) {
    const Real below = b.t - a.t;
    const Real above = c.t - b.t;
    const Real p = (a.y - b.y) * above;
    const Real q = (c.y - b.y) * below;
    // If the function is convex here, it falls by no more than this below b.
    if (std::max(abs(p) / below, abs(q) / above) <= 1e-24 * abs(b.y)) break;
    const Real longer = above > below ? above : -below;
    Real move = (p * above - q * below) / (2 * (p + q));  // to the vertex of the parabola
    if (!(move > -below && move < above) || 2 * (c.t - a.t) > earlier_width) {
      // The vertex lands ever nearer to b, so the far side has to be brought in by a step of its own.
      const Real shorter = std::min(above, below);
      move = longer * std::min(Real(golden), sqrt(shorter / abs(longer)));
    } else if (abs(move) < 1e-6 * abs(longer)) {
      move = longer * 1e-6;
    }
    earlier_width = std::exchange(last_width, c.t - a.t);
    const Point next{b.t + move, function(b.t + move)};
    if (next.y < b.y) {
      (move > 0 ? a : c) = std::exchange(b, next);
    } else {
      (move > 0 ? c : a) = next;
    }
  }
  return b;
}

}  // namespace toepeig::generator
