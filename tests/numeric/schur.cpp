#include "numeric/schur.hpp"

#include "catch.hpp"

namespace toepeig::generator {

TEST_CASE("Schur's pivots are ratios of leading minors") {
  // The minor of size k is k + 1 for the second difference, and (1 - q^2)^(k - 1) for the entries q^k.
  SchurRecursion<Quad> band({2, -1});
  SchurRecursion<Quad> dense({1, 0.5, 0.25, 0.125, 0.0625});
  for (unsigned k = 2; k <= 5; ++k) {
    band.advance(6 - k);
    dense.advance(6 - k);
    CHECK(abs(band.pivot() - Quad(k + 1) / k) < 1e-35);
    CHECK(dense.pivot() == 0.75);
  }
}

}  // namespace toepeig::generator
