#include "numeric/linear_system.hpp"

#include <cmath>
#include <cstddef>
#include <vector>

#include "catch.hpp"
#include "numeric/real.hpp"

namespace toepeig::generator {

TEST_CASE("a linear system of any size") {
  // The second difference of j (n + 1 - j) / 2 is -1. The rows are in reverse, so the diagonal has zeros.
  const std::size_t n = GENERATE(1U, 2U, 23U, 90U);
  std::vector<std::vector<Real>> rows(n, std::vector<Real>(n));
  for (std::size_t i = 0; i < n; ++i) {
    rows[n - 1 - i][i] = 2;
    if (i > 0) rows[n - 1 - i][i - 1] = rows[n - i][i] = -1;
  }
  const std::vector<Real> solution = LinearSystem(rows).solve(std::vector<Real>(n, 1));
  for (std::size_t j = 1; j <= n; ++j) CHECK(abs(2 * solution.at(j - 1) - j * (n + 1 - j)) < 1e-145);
}

TEST_CASE("the pivots show the condition of a system") {
  // The pivots are 4 and the determinant over 4.
  CHECK(LinearSystem<double>({{1, 2}, {2.125, 4}}).smallest_pivot() == 1.0 / 16);
}

TEST_CASE("a determinant keeps its sign through swaps of rows and columns") {
  CHECK(LinearSystem<double>({{4, 1}, {2, 1}}).determinant() == 2);
  CHECK(LinearSystem<double>({{2, 1}, {4, 1}}).determinant() == -2);
  CHECK(LinearSystem<double>({{1, 4}, {1, 2}}).determinant() == -2);
  CHECK(LinearSystem<double>({{1, 2}, {1, 4}}).determinant() == 2);
  CHECK(LinearSystem<double>({{1, 2, 4}, {2, 4, 8}, {4, 8, 16}}).determinant() == 0);
}

TEST_CASE("a system that is singular but for rounding gives NaN") {
  CHECK(std::isnan(LinearSystem<double>({{0.1, 0.3}, {0.7, 2.1}}).solve({1, 1})[0]));
}

}  // namespace toepeig::generator
