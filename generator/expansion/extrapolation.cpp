#include "expansion/extrapolation.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "numeric/linear_system.hpp"

namespace toepeig::generator {

Extrapolation::Extrapolation(const NestedSpectra& spectra, const Scheme& scheme)
    : f_(spectra.f()), scheme_(scheme), intervals_(spectra.intervals(0)), stencils_(spectra.levels()) {
  const std::size_t levels = spectra.levels();
  std::vector<std::vector<Real>> powers(levels);
  for (std::size_t level = 0; level < levels; ++level) {
    const Real h = Real(1) / spectra.intervals(level);
    for (std::size_t k = 1; k <= levels; ++k) powers[level].push_back(pow(h, k));
  }
  const LinearSystem vandermonde(powers);
  std::vector<std::vector<Real>> coefficients(levels, std::vector<Real>(intervals_ + 1));  // by k - 1, then by node
  for (std::size_t node = 1; node < intervals_; ++node) {
    const Real theta = pi<Real>() * node / intervals_;
    const Real leading = scheme.in_angle ? theta : f_(theta);
    std::vector<Real> rest;
    for (std::size_t level = 0; level < levels; ++level) {
      const Eigenpoint& point = spectra.at_node(node, level);
      rest.push_back((scheme.in_angle ? point.angle : point.value) - leading);
    }
    const std::vector<Real> solution = vandermonde.solve(rest);
    for (std::size_t k = 0; k < levels; ++k) coefficients[k][node] = solution[k];
  }
  const std::size_t first = scheme.zero_ends ? 0 : 1;
  const std::size_t end = intervals_ + 1 - first;
  for (std::size_t k = 1; k <= levels; ++k) {
    std::vector<Real> nodes(std::min(levels - k + scheme.extra_points, end - first));
    for (std::size_t start = first; start + nodes.size() <= end; ++start) {
      std::iota(nodes.begin(), nodes.end(), start);
      const Real* values = &coefficients[k - 1][start];
      stencils_[k - 1].emplace_back(nodes, std::vector(values, values + nodes.size()));
    }
  }
}

Real Extrapolation::coefficient(std::size_t k, const Real& theta) const {
  const std::vector<NewtonPolynomial<Real>>& stencils = stencils_[k - 1];
  const Real x = theta / pi<Real>() * intervals_;
  // The runs' centres are a step apart, and symmetric about the middle node.
  const auto count = static_cast<double>(stencils.size());
  const double nearest = std::floor(x.convert_to<double>() + (count - static_cast<double>(intervals_)) / 2);
  return stencils[static_cast<std::size_t>(std::clamp(nearest, 0.0, count - 1))](x);
}

std::vector<Real> Extrapolation::corrections(const Real& theta, const Real& h) const {
  std::vector<Real> sums{Real(0)};
  Real power = 1;
  for (std::size_t k = 1; k <= stencils_.size(); ++k) {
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
