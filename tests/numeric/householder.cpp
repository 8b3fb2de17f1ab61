#include "numeric/householder.hpp"

#include "catch.hpp"

namespace toepeig::generator {

TEST_CASE("least squares for each leading set of columns") {
  // 1, x and x^2 at x = -10..10, against x^2: its mean is 110/3, and it has no slope.
  constexpr std::size_t height = 21;
  std::vector<std::vector<double>> columns(3, std::vector<double>(height + 3));
  for (std::size_t i = 0; i < height; ++i) {
    const double x = static_cast<double>(i) - 10;
    columns[0][i] = 1;
    columns[1][i] = x;
    columns[2][i] = x * x;
  }
  const Householder factors(columns, height);
  CHECK_THAT(factors.solve(columns[2], 2), Catch::Matchers::Approx<double>({110.0 / 3, 0}).margin(1e-13).epsilon(0));
  CHECK_THAT(factors.solve(columns[2], 3), Catch::Matchers::Approx<double>({0, 0, 1}).margin(1e-13).epsilon(0));
}

TEST_CASE("a ridge shares a value between equal columns") {
  const std::vector<double> weights = Householder({{1, 1e-6, 0}, {1, 0, 1e-6}}, 1).solve({1, 0, 0}, 2);
  CHECK_THAT(weights, Catch::Matchers::Approx<double>({0.5, 0.5}).epsilon(1e-9));
}

}  // namespace toepeig::generator
