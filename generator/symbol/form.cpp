#include "symbol/form.hpp"

#include <algorithm>

namespace toepeig::generator {

std::vector<Real> Terrain::grid() const {
  constexpr int end_octaves = 48;
  constexpr int landmark_octaves = 24;
  const Real end = pi<Real>();
  const Real step = end / intervals;
  std::vector<Real> points;
  for (std::size_t j = 0; j <= intervals; ++j) points.push_back(step * j);
  const auto close_in = [&](const Real& centre, int octaves, double ratio) {
    const Real nearest = ldexp(step, -octaves);
    for (Real d = step * 3.3; d > nearest; d *= ratio) {
      if (centre - d > 0) points.push_back(centre - d);
      if (centre + d < end) points.push_back(centre + d);
    }
  };
  close_in(0, end_octaves, 0.7);
  close_in(end, end_octaves, 0.7);
  for (const Real& landmark : landmarks) {
    points.push_back(landmark);
    close_in(landmark, landmark_octaves, landmarks.size() > 16 ? 0.1 : 0.6);
  }
  std::ranges::sort(points);
  const auto coincide = [](const Real& a, const Real& b) { return abs(b - a) < 1e-24; };
  points.erase(std::unique(points.begin(), points.end(), coincide), points.end());
  return points;
}

}  // namespace toepeig::generator
