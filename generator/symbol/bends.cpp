#include "symbol/bends.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "symbol/profile.hpp"
#include "symbol/samples.hpp"

namespace toepeig::generator {

std::vector<double> sharp_bends(const Pencil& pencil) {
  constexpr std::size_t intervals = 256;
  // A bend is sharp if the slope is twice or half as large this many intervals away, on both sides.
  constexpr std::size_t aside = 16;
  constexpr std::size_t most_bends = 4;
  const Quotient f(pencil);
  const RealFunction slope = [&](const Real& t) { return abs(f(t + 1e-30) - f(t)) * 1e30; };
  std::vector<Real> grid;
  for (std::size_t k = 1; k < intervals; ++k) grid.push_back(pi<Real>() * k / intervals);
  const Samples samples(slope, grid);

  std::vector<std::pair<double, double>> found;  // sharpness, angle
  for (std::size_t i = 1; i + 1 < samples.t.size(); ++i) {
    for (const int sign : {1, -1}) {
      if (!samples.dips(i, sign)) continue;
      const auto rise = [&](std::size_t k) { return sign * static_cast<double>(log2(samples.y[k] / samples.y[i])); };
      const double sharpness = std::min(rise(i - std::min(i, aside)), rise(std::min(i + aside, samples.t.size() - 1)));
      if (sharpness > 1) found.emplace_back(sharpness, static_cast<double>(samples.bottom(slope, i, sign).t));
    }
  }
  std::ranges::sort(found, std::greater());
  std::vector<double> angles;
  for (std::size_t k = 0; k < std::min(found.size(), most_bends); ++k) angles.push_back(found[k].second);
  return angles;
}

}  // namespace toepeig::generator
