// With Q the lower triangular Toeplitz matrix of an ARMA pencil's filter, Q L Q' and Q G Q' are banded, and Toeplitz
// but for their top corner. They have the same eigenvalues, and their eigenvector y gives x = Q' y, with the same
// scale.
#pragma once

#include <optional>
#include <vector>

#include "symbol/profile.hpp"

namespace toepeig::generator {

struct BandedTwin {
  Pencil pencil;
  Profile profile;
  std::vector<Rational> taps{1};  ///< x[i] = sum_r taps[r] y[i + r], where y is 0 past its end
};

/// For a monotone pencil. A banded one is its own twin. Empty unless the twin's band is narrow enough for a table.
std::optional<BandedTwin> banded_twin(const Pencil& pencil, const Profile& profile);

}  // namespace toepeig::generator
