#include "numeric/double_double.hpp"

#include <limits>

#include "catch.hpp"
#include "numeric/complex.hpp"

namespace toepeig::generator {
namespace {

Real wide(const DoubleDouble& x) { return rounded_to<Real>(x); }

double distance(const Complex<DoubleDouble>& z, const Real& real, const Real& imag) {
  return static_cast<double>(abs(wide(z.real) - real) + abs(wide(z.imag) - imag));
}

}  // namespace

TEST_CASE("double-double arithmetic keeps its epsilon, against MPFR") {
  const double epsilon = std::numeric_limits<DoubleDouble>::epsilon();
  for (int k = 1; k < 200; ++k) {
    const auto a = rounded_to<DoubleDouble>(exp(Real(k) / 7));
    const auto b = rounded_to<DoubleDouble>(tan(Real(k)));
    CHECK(abs(wide(a) / exp(Real(k) / 7) - 1) < epsilon);
    CHECK(abs(wide(a - b) - (wide(a) - wide(b))) < epsilon * (wide(a) + abs(wide(b))));
    CHECK(abs(wide(a * b) / (wide(a) * wide(b)) - 1) < epsilon);
    CHECK(abs(wide(a / b) / (wide(a) / wide(b)) - 1) < epsilon);
    CHECK(abs(wide(sqrt(a)) / sqrt(wide(a)) - 1) < epsilon);
  }
  CHECK(DoubleDouble(1) + 1e-25 > 1);
  CHECK(sqrt(DoubleDouble(0)) == 0);
}

TEST_CASE("complex functions in double-double, against MPFR") {
  for (const double x : {-3.0, -0.4, -1e-9, 0.0, 0.06, 1.0}) {
    for (const double y : {-3.1, -1e-20, 0.06, 1.5}) {
      CAPTURE(x, y);
      const Complex<DoubleDouble> z{x, y};
      const Real argument = atan2(Real(y), Real(x));
      CHECK(distance(exponential(z), exp(Real(x)) * cos(Real(y)), exp(Real(x)) * sin(Real(y))) < 1e-29);
      CHECK(distance(logarithm(z), log(Real(x) * x + Real(y) * y) / 2, argument) < 1e-28);
      CHECK(abs(wide(angle(z)) - argument) < 1e-29);
      CHECK(distance(square_root(z) * square_root(z), x, y) < 1e-29);
    }
  }
}

}  // namespace toepeig::generator
