#include "expansion/extrapolation.hpp"

#include <algorithm>
#include <cmath>

#include "numeric/linear_system.hpp"

namespace toepeig::generator {

Extrapolation::Extrapolation(const NestedSpectra& spectra, const Scheme& scheme)
    : f_(spectra.f()), scheme_(scheme), coefficients_(spectra.levels(), std::vector<Real>(spectra.intervals(0) + 1)) {
  const std::size_t levels = spectra.levels();
  std::vector<std::vector<Real>> powers(levels);
  for (std::size_t level = 0; level < levels; ++level) {
    const Real h = Real(1) / spectra.intervals(level);
    for (std::size_t k = 1; k <= levels; ++k) powers[level].push_back(pow(h, k));
  }
  const LinearSystem vandermonde(powers);
  for (std::size_t node = 1; node < spectra.intervals(0); ++node) {
    const Real theta = pi<Real>() * node / spectra.intervals(0);
    const Real leading = scheme.in_angle ? theta : f_(theta);
    std::vector<Real> rest;
    for (std::size_t level = 0; level < levels; ++level) {
      const Eigenpoint& point = spectra.at_node(node, level);
      rest.push_back((scheme.in_angle ? point.angle : point.value) - leading);
    }
    const std::vector<Real> solution = vandermonde.solve(rest);
    for (std::size_t k = 0; k < levels; ++k) coefficients_[k][node] = solution[k];
  }
}

Real Extrapolation::coefficient(std::size_t k, const Real& theta) const {
  const std::vector<Real>& values = coefficients_[k - 1];
  const std::size_t first = scheme_.zero_ends ? 0 : 1;
  const std::size_t end = values.size() - first;
  const std::size_t points = std::min(coefficients_.size() - k + scheme_.extra_points, end - first);
  const Real x = theta / pi<Real>() * (values.size() - 1);
  const double nearest = std::floor(x.convert_to<double>() + 1 - static_cast<double>(points) / 2);
  const auto start =
      static_cast<std::size_t>(std::clamp(nearest, static_cast<double>(first), static_cast<double>(end - points)));
  // Newton's forward differences.
  std::vector<Real> differences(&values[start], &values[start] + points);
  for (std::size_t order = 1; order < points; ++order) {
    for (std::size_t i = points - 1; i >= order; --i) differences[i] -= differences[i - 1];
  }
  Real sum = differences.back();
  for (std::size_t order = points - 1; order > 0; --order) {
    sum = differences[order - 1] + sum * (x - (start + order - 1)) / order;
  }
  return sum;
}

std::vector<Real> Extrapolation::corrections(const Real& theta, const Real& h) const {
  std::vector<Real> sums{Real(0)};
  Real power = 1;
  for (std::size_t k = 1; k <= coefficients_.size(); ++k) {
    power *= h;
    sums.push_back(sums.back() + coefficient(k, theta) * power);
  }
  return sums;
}

Real Extrapolation::eigenvalue(const Real& theta, const Real& correction) const {
  if (!scheme_.in_angle) return f_(theta) + correction;
  // f is even about both ends.
  const Real s = abs(theta + correction);
  return f_(s > pi<Real>() ? abs(2 * pi<Real>() - s) : s);
}

}  // namespace toepeig::generator
