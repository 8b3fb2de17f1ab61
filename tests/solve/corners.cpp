#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "catch.hpp"
#include "reference.hpp"
#include "solve/nullity.hpp"
#include "solve/solver.hpp"

namespace toepeig::generator {
namespace {

using Catch::Matchers::ContainsSubstring;

Solver solver_of(const Pencil& pencil) { return {pencil, classify(pencil)}; }

}  // namespace

TEST_CASE("every reference value with corners to 24 digits") {
  const std::string name = GENERATE("ar1_precision", "cantilever", "fd4_fixed", "free_bar", "free_beam", "impurity",
                                    "late_outlier", "pinned_beam", "pinned_clamped_buckling", "shear_building",
                                    "soft_spring", "spline2_free", "spline3_fixed", "tip_mass", "twin_impurities");
  const Reference reference("corners/" + name);
  const Solver solver = solver_of(reference.pencil);
  REQUIRE(reference.points.size() > 100);
  const std::vector<Rational> whole = solver.spectrum(16, 25);
  for (const Reference::Point& point : reference.points) {
    CAPTURE(name, point.n, point.index);
    CHECK(abs(to_float<Real>(solver.eigenvalue(point.n, point.index, 25)) - point.value) <= 1e-24 * abs(point.value));
    if (point.n == 16) CHECK(abs(to_float<Real>(whole.at(point.index)) - point.value) <= 1e-24 * abs(point.value));
  }
}

TEST_CASE("a zero mode is told from an eigenvalue that is merely tiny") {
  // With a first entry of 1 - 1/k, the second difference has the determinant 1 - n/k.
  const Pencil crossing = typed::cornered(typed::rows("2,-1"), "[0.999999999999]");
  constexpr std::uint64_t k = 1'000'000'000'000;
  CHECK((nullity(crossing, k - 1) == 0 && nullity(crossing, k) == 1 && nullity(crossing, k + 1) == 0));
  CHECK(solver_of(crossing).eigenvalue(k - 1, 0, 20) > 0);
  CHECK(solver_of(crossing).eigenvalue(k, 0, 20) == 0);
  CHECK(solver_of(crossing).eigenvalue(k + 1, 0, 20) < 0);

  // A spring of stiffness e on a free chain gives e/n, to first order.
  const Solver weak = solver_of(typed::cornered(typed::rows("2,-1"), "[1." + std::string(199, '0') + "1]", "[1]"));
  CHECK(abs(to_float<Real>(weak.eigenvalue(1000, 0, 30)) / Real("1e-203") - 1) < 1e-30);

  // D'D for the rows 2, -1 has the null vector 2^i, whose entries no type could hold.
  const Pencil growing = typed::cornered(typed::rows("5,-2"), "[4]", "[1]");
  CHECK((solver_of(growing).eigenvalue(max_size, 0, 20) == 0 && solver_of(growing).eigenvalue(max_size, 1, 3) > 0.99));
  CHECK(nullity(typed::cornered(typed::rows("0"), "[1 1; 1 1]", "[3]"), 1000) == 998);
}

TEST_CASE("the corners of a penalty give the spectrum of DD' after its zeros") {
  const unsigned order = GENERATE(1U, 3U, 6U);
  Pencil plain = penalty_pencil(order);
  plain.penalty = 0;
  for (const std::uint64_t n : {std::uint64_t{2} * order + 1, std::uint64_t{1000}, max_size}) {
    CHECK(nullity(plain, n) == order);
    const Rational expected = solver_of(plain.toeplitz()).eigenvalue(n - order, 0, 20);
    CHECK(abs(solver_of(plain).eigenvalue(n, order, 20) / expected - 1) < 1e-20);
  }
}

TEST_CASE("a constant f keeps the eigenvalues of its corners") {
  const Solver solver = solver_of(typed::cornered(typed::rows("3"), "[5]", "[0 1; 1 0]"));
  const std::vector<Rational> values = solver.spectrum(6, 20);
  const std::vector<int> expected{-1, 1, 3, 3, 3, 5};
  for (std::size_t k = 0; k < 6; ++k) CHECK(abs(values[k] - expected[k]) < 1e-19);
  CHECK(abs(solver.eigenvalue(max_size, max_size - 1, 20) - 5) < 1e-19);
}

TEST_CASE("corners that do not fit, or that spoil g, are refused") {
  CHECK_THROWS_WITH(solver_of(Reference("corners/cantilever").pencil).eigenvalue(2, 0, 10),
                    ContainsSubstring("n = 3 or more"));
  const Pencil singular = typed::cornered(typed::rows("1", "2,-1"), "", "", "[1]", "[1]");
  CHECK_THROWS_WITH(solver_of(singular).eigenvalue(50, 0, 10), ContainsSubstring("indefinite or singular at n = 50"));
  // The determinant of this g is 1 - n/100.
  const Solver late = solver_of(typed::cornered(typed::rows("1", "2,-1"), "", "", "[0.99]"));
  CHECK(late.eigenvalue(99, 0, 10) > 0);
  CHECK_THROWS_AS(late.spectrum(101, 10), BadInput);
  CHECK_THROWS_WITH(typed::cornered({typed::entries("0.5^k"), {}}, "[2]"), ContainsSubstring("dense"));
}

}  // namespace toepeig::generator
