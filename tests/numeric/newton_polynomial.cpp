#include "numeric/newton_polynomial.hpp"

#include "catch.hpp"
#include "numeric/rational.hpp"

namespace toepeig::generator {

TEST_CASE("a polynomial through points that are uneven and out of order") {
  // x^3 - 2x + 5.
  const NewtonPolynomial<Rational> cubic({2, -1, 0, 5}, {9, 6, 5, 120});
  CHECK(cubic(10) == 985);
  CHECK(cubic(Rational(1) / 2) == Rational(33) / 8);
  // Its first points lie on 9, on x + 7, and on x^2 + 5.
  CHECK(cubic.through_first(1, 10) == 9);
  CHECK(cubic.through_first(2, 10) == 17);
  CHECK(cubic.through_first(3, 10) == 105);
}

TEST_CASE("one point gives a constant") { CHECK(NewtonPolynomial<double>({3}, {7})(-1) == 7); }

}  // namespace toepeig::generator
