#include "structure/least_change.hpp"

#include "catch.hpp"

namespace toepeig::generator {

TEST_CASE("the simplest fraction and the shortest decimal in an interval") {
  const Rational hundredth = Rational(1) / 100;
  CHECK(simplest_between(33 * hundredth, 34 * hundredth) == Rational(1) / 3);
  CHECK(simplest_between(-315 * hundredth, -314 * hundredth) == Rational(-22) / 7);
  CHECK(simplest_between(-hundredth, hundredth) == 0);
  CHECK(simplest_between(hundredth, hundredth) == hundredth);
  CHECK(shortest_decimal(Rational(-2) / 3, hundredth) == -67 * hundredth);
}

TEST_CASE("values share a change by the squares of their radii") {
  // x + y + z = 0 from 1000, -400, -595: the 5 that is left goes as 1 : 4 : 0.
  const std::vector<Rational> values{1000, -400, -595};
  const std::vector<Rational> expected{999, -404, -595};
  const auto sum = [](int x, int y, int z) { return Condition{{0, x}, {1, y}, {2, z}}; };
  CHECK(least_change(values, {3, 6, 0}, {sum(1, 1, 1)}) == expected);
  CHECK(least_change(values, {3, 6, 0}, {sum(1, 1, 1), sum(2, 2, 2)}) == expected);
  CHECK_FALSE(least_change(values, {1, 2, 0}, {sum(1, 1, 1)}));
  CHECK_FALSE(least_change(values, {3, 6, 0}, {sum(1, 1, 1), sum(1, 1, 2)}));
}

}  // namespace toepeig::generator
