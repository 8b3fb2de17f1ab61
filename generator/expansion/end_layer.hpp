// The eigenvalues near an end at which no expansion in h alone is uniform.
//
// At a zero like |t|^1.5 or t^4, the phase shift (s_j - theta) / h tends, as n grows, to a limit that is not 0 and
// that depends on j, counted from that end. It is a smooth function of u = j h and 1 / j together, so it is fitted as a
// polynomial in those two to the eigenvalues of the nested sizes.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "expansion/extrapolation.hpp"

namespace toepeig::generator {

class EndLayer {
 public:
  /// It serves u below this.
  static constexpr double width = 0.125;

  /// For the end at 0 or at pi (`end` 1). Empty if there are too few eigenvalues, or if `interior` fits them better.
  static std::optional<EndLayer> fit(const NestedSpectra& spectra, const Extrapolation& interior, std::size_t end);

  /// s - theta.
  [[nodiscard]] Real correction(const Real& u, const Real& h) const;

 private:
  explicit EndLayer(std::size_t levels);
  [[nodiscard]] std::vector<Real> monomials(const Real& u, const Real& h) const;

  std::size_t degree_in_u_;
  std::vector<Real> coefficients_;
};

}  // namespace toepeig::generator
