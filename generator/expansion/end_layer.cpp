#include "expansion/end_layer.hpp"

#include <algorithm>
#include <numeric>

#include "numeric/linear_system.hpp"

namespace toepeig::generator {
namespace {

constexpr std::size_t layer_degree = 6;
constexpr int layer_digits = 20;

struct Shift {
  Real u;
  Real h;
  Real theta;
  Real correction;
};

/// The exact corrections in the layer and a little beyond it.
std::vector<Shift> shifts_near(const NestedSpectra& spectra, std::size_t end) {
  std::vector<Shift> shifts;
  for (std::size_t level = 0; level < spectra.levels(); ++level) {
    const std::uint64_t intervals = spectra.intervals(level);
    const std::size_t first = shifts.size();
    shifts.resize(first + static_cast<std::size_t>(1.1 * EndLayer::width * static_cast<double>(intervals)));
    parallel_for(shifts.size() - first, [&](std::size_t i) {
      const std::uint64_t j = end == 0 ? i + 1 : intervals - 1 - i;
      const Real h = Real(1) / intervals;
      const Real theta = pi<Real>() * j * h;
      shifts[first + i] = {h * (i + 1), h, theta, spectra.at(j, level, layer_digits).angle - theta};
    });
  }
  return shifts;
}

}  // namespace

EndLayer::EndLayer(std::size_t levels) : degree_in_u_(std::min<std::size_t>(3, levels - 1)) {}

std::vector<Real> EndLayer::monomials(const Real& u, const Real& h) const {
  const Real inverse_j = h / u;
  std::vector<Real> result;
  for (std::size_t a = 0; a <= degree_in_u_; ++a) {
    result.push_back(pow(u, a));
    for (std::size_t b = 1; a + b <= layer_degree; ++b) result.push_back(result.back() * inverse_j);
  }
  return result;
}

Real EndLayer::correction(const Real& u, const Real& h) const {
  const std::vector<Real> terms = monomials(u, h);
  return h * std::inner_product(terms.begin(), terms.end(), coefficients_.begin(), Real(0));
}

std::optional<EndLayer> EndLayer::fit(const NestedSpectra& spectra, const Extrapolation& interior, std::size_t end) {
  EndLayer layer(spectra.levels());
  const std::vector<Shift> shifts = shifts_near(spectra, end);
  const std::size_t unknowns = layer.monomials(1, 1).size();
  if (shifts.size() < 2 * unknowns) return std::nullopt;
  // The working precision has digits to spare for the normal equations.
  std::vector<std::vector<Real>> gram(unknowns, std::vector<Real>(unknowns));
  std::vector<Real> moments(unknowns);
  for (const Shift& shift : shifts) {
    const std::vector<Real> terms = layer.monomials(shift.u, shift.h);
    for (std::size_t i = 0; i < unknowns; ++i) {
      moments[i] += terms[i] * shift.correction / shift.h;
      for (std::size_t k = 0; k < unknowns; ++k) gram[i][k] += terms[i] * terms[k];
    }
  }
  layer.coefficients_ = LinearSystem(gram).solve(moments);

  // An error in s counts in proportion to the distance from the end.
  Real with_layer = 0;
  Real without = 0;
  for (const Shift& shift : shifts) {
    with_layer = std::max(with_layer, abs(layer.correction(shift.u, shift.h) - shift.correction) / shift.u);
    without = std::max(without, abs(interior.corrections(shift.theta, shift.h).back() - shift.correction) / shift.u);
  }
  return with_layer < without ? std::optional(layer) : std::nullopt;
}

}  // namespace toepeig::generator
