// The paper's matrix-less methods. With h = 1 / (n + 1) and theta = pi j h, each expands a quantity in powers of h,
//
//   NAS:      s_j = theta + sum_k rho_k(theta) h^k, where lambda_j = f(s_j)
//   MNA, NA:  lambda_j = f(theta) + sum_k c_k(theta) h^k
//
// finds the coefficients at n_1 coarse nodes from K nested sizes, and interpolates between the nodes.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "expansion/model.hpp"
#include "expansion/nested_spectra.hpp"
#include "numeric/newton_polynomial.hpp"

namespace toepeig::generator {

struct Scheme {
  bool in_angle = true;          ///< whether s is expanded, rather than lambda
  bool zero_ends = true;         ///< whether 0 and pi are nodes too, at which every coefficient is 0
  std::size_t extra_points = 5;  ///< coefficient k is interpolated through the K - k + `extra_points` nearest nodes
};

inline constexpr Scheme nas_scheme{true, true, 5};
inline constexpr Scheme mna_scheme{false, true, 5};
inline constexpr Scheme na_scheme{false, false, 1};

class Extrapolation {
 public:
  Extrapolation(const NestedSpectra& spectra, const Scheme& scheme);

  /// rho_k or c_k, for k = 1..K.
  [[nodiscard]] Real coefficient(std::size_t k, const Real& theta) const;
  /// The sums up to h^0, h^1, ..., h^K, without the leading theta or f(theta).
  [[nodiscard]] std::vector<Real> corrections(const Real& theta, const Real& h) const;
  /// The eigenvalue that one of those sums gives.
  [[nodiscard]] Real eigenvalue(const Real& theta, const Real& correction) const;

 private:
  Quotient f_;
  Scheme scheme_;
  std::size_t intervals_;                                      ///< n_1 + 1
  std::vector<std::vector<NewtonPolynomial<Real>>> stencils_;  ///< by k - 1: one for each run of neighbouring nodes
};

/// NAS with all its terms, for a strictly monotone f. Where the coefficients do not vanish at an end, as for a rough
/// symbol, a flat end or a pole, it has the end layers of expansion/end_layer.hpp. Throws BadInput past the limits.
std::unique_ptr<Model> nas_model(const Pencil& pencil, const Profile& profile, const Solver& solver, int n1, int levels,
                                 const Progress& progress = {});

}  // namespace toepeig::generator
