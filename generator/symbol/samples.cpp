#include "symbol/samples.hpp"

#include <algorithm>
#include <limits>

namespace toepeig::generator {

Samples::Samples(const RealFunction& function, const std::vector<Real>& grid) {
  for (const Real& angle : grid) {
    const Real value = function(angle);
    if (isnan(value)) continue;
    t.push_back(angle);
    y.push_back(value);
  }
}

bool Samples::dips(std::size_t i, int sign) const {
  const Real left = (y[i - 1] - y[i]) * sign;
  const Real right = (y[i + 1] - y[i]) * sign;
  return left >= 0 && right >= 0 && left + right > noise * abs(y[i]);
}

Real Samples::margin(std::size_t i) const {
  const Real ratio = (t[i + 1] - t[i]) / (t[i] - t[i - 1]);
  return 2 * std::max(abs(y[i - 1] - y[i]) * ratio, abs(y[i + 1] - y[i]) / ratio);
}

Point Samples::bottom(const RealFunction& function, std::size_t i, int sign) const {
  const RealFunction oriented = [&](const Real& angle) { return function(angle) * sign; };
  const Real rim = std::max(abs(y[i - 1]), abs(y[i + 1]));
  Point point = minimum(oriented, t[i - 1], {t[i], y[i] * sign}, t[i + 1], touching * touching * rim);
  if (abs(point.y) < touching * touching * rim) point.y = 0;
  if (abs(point.y) * touching > rim) point.y *= std::numeric_limits<Real>::infinity();
  return {point.t, point.y * sign};
}

std::vector<Point> near_zeros(const RealFunction& function, const std::vector<Real>& grid) {
  constexpr int root_bits = 440;
  const Samples samples(function, grid);
  const auto at = [&](std::size_t i) { return Point{samples.t[i], samples.y[i]}; };
  // Across a pole the function changes sign too, and is undefined at the very point.
  const RealFunction defined = [&](const Real& t) {
    const Real value = function(t);
    return isnan(value) ? Real(0) : value;
  };
  std::vector<Point> found;
  for (std::size_t i = 1; i < samples.t.size(); ++i) {
    const int sign = samples.y[i].sign();
    if (sign * samples.y[i - 1].sign() < 0) found.push_back({crossing(defined, at(i - 1), at(i), root_bits), 0});
    if (i + 1 == samples.t.size()) break;
    if (sign == 0 && (samples.y[i - 1] != 0 || samples.y[i + 1] != 0)) found.push_back(at(i));
    if (sign == 0 || !samples.dips(i, sign) || abs(samples.y[i]) > 4 * samples.margin(i)) continue;
    const RealFunction oriented = [&](const Real& t) { return defined(t) * sign; };
    const Point least = minimum(oriented, samples.t[i - 1], {samples.t[i], abs(samples.y[i])}, samples.t[i + 1], 0);
    if (least.y < 0) {
      found.push_back({crossing(defined, at(i - 1), {least.t, least.y * sign}, root_bits), 0});
      found.push_back({crossing(defined, {least.t, least.y * sign}, at(i + 1), root_bits), 0});
    } else {
      found.push_back({least.t, least.y < touching * samples.margin(i) ? Real(0) : least.y});
    }
  }
  return found;
}

}  // namespace toepeig::generator
