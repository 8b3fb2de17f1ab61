// The bound is the `base`, up to the default bound, and the `spare` that `tolerance` adds. Rounding does not grow with
// the tolerance, so it has most of the base and little of the spare:
//
//                                   of the base     of the spare
//   the source                      1/8             3/4: NAS cannot be made better, and needs most
//   the fit                         1/6             3/5 of what the source leaves
//   rounding in a patch's terms     1/4             1/16
//   rounding in the power of u      1/2             The terms get half of what a low power leaves
//   rows skipped at a small y       1/8             1/32
//
// With the last addition, the shares of the base add up to 1.3. They are worst cases of independent errors, and those
// of the source and the fit are met at the smallest sizes, where no row is skipped: docs/accuracy.md has what is
// measured at every index.
// A smaller share for the source costs only a few more stored sizes, and for the fit a row of terms; those for rounding
// cost cells in inverse proportion, so they are the largest.
#include "table/budget.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

namespace toepeig::generator {
namespace {

/// Terms that add up to the size of the value cost about this many eps: half each for the coefficient, h, x and the
/// products and sums on the way to the result.
constexpr double eps_per_variation = 3.3;
/// Beyond this the coefficients of a loose fit are noise that cancels.
constexpr double most_variation = 100;

/// In eps. Up to order 4 the ratio, its square and each product are rounded; above, the square is rounded only once.
double rounding_in_power(int power) { return std::abs(power) * (std::abs(power) <= 4 ? 1.0 : 0.5); }

}  // namespace

Budget::Budget(const Goal& goal, double source_error)
    : fixed_(goal.type == NumberType::q31), firmware_(goal.type != NumberType::float64), epsilon_(goal.epsilon()) {
  const double spare = std::max(0.0, goal.bound - goal.default_bound);
  // Below the default bound, the roundings that no table can avoid take a growing part of it.
  const double base = std::min(goal.default_bound, goal.bound * goal.bound / goal.default_bound);
  source = base / 8 + 0.75 * spare;
  fit = base / 6 + 0.6 * std::max(0.0, spare - source_error);
  terms_ = base / 4 + spare / 16;
  power_ = fixed_ ? 0 : base / 2;
  skipped = base / 8 + spare / 32;
  // Three bits put the roundings of some tens of q31 terms below one unit; a spare of 256 units dwarfs them anyway.
  guard = fixed_ && spare <= 256 * goal.epsilon() ? 3 : 0;

  // Twelve powers of x reach 53 bits on a few cells, and eight reach 36. At n = 31, where the ready-made
  // tables take up to ten powers of h for 53 bits, each gains about six; fewer bits allow as much smaller an n.
  const int bits = std::max(15, static_cast<int>(-std::log2(goal.bound / 6)));
  blocks = bits > 36 ? 3 : 2;
  depth = (bits + 10) / 6;
  least_fitted = 3 * static_cast<std::uint64_t>(depth) + 1;
}

double Budget::variation(int power) const {
  if (fixed_) return std::ldexp(0.9, -guard);  // the terms must add up within 32 bits, with room for an x just over 1
  const double unused = std::max(0.0, power_ - rounding_in_power(power) * epsilon_);
  return std::min((terms_ + unused / 2) / epsilon_ / eps_per_variation, most_variation);
}

// More mixed terms save cells. But on firmware each takes instructions, which count for more than bytes.
int Budget::depth_of(int block, int count) const {
  return firmware_ ? std::max(1, depth * (count - block) / count) : depth;
}

bool Budget::affords(int power) const { return rounding_in_power(power) * epsilon_ <= power_; }

}  // namespace toepeig::generator
