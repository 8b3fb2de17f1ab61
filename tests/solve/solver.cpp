#include "solve/solver.hpp"

#include "catch.hpp"
#include "reference.hpp"
#include "solve/dense.hpp"

namespace toepeig::generator {
namespace {

Solver solver_for(const Pencil& pencil) { return {pencil, classify(pencil)}; }

double distance(const Rational& computed, const Real& exact) {
  return static_cast<double>(abs(to_float<Real>(computed) / exact - 1));
}

Real second_difference(std::uint64_t n, std::uint64_t index) {
  return 4 * pow(sin(pi<Real>() * (index + 1) / (2 * n + 2)), 2);
}

}  // namespace

TEST_CASE("every banded reference value to 24 digits") {
  const std::string name =
      GENERATE("beam", "buckling", "chain", "example1", "example2", "example3", "fd4", "fd8", "fem1", "flat_top",
               "gapped", "hp_filter", "laplace", "ma2", "mass2", "sixth", "stiff_string", "two_minima", "unbounded");
  const Reference reference(name);
  const Solver solver = solver_for(reference.pencil);
  std::vector<Real> values(reference.points.size());
  parallel_for(values.size(), [&](std::size_t k) {
    values[k] = to_float<Real>(solver.eigenvalue(reference.points[k].n, reference.points[k].index, 25));
  });
  REQUIRE(values.size() > 100);
  for (std::size_t k = 0; k < values.size(); ++k) {
    const Reference::Point& point = reference.points[k];
    CAPTURE(name, point.n, point.index);
    CHECK(abs(values[k] - point.value) <= 1e-24 * abs(point.value));
  }
}

TEST_CASE("a hundred digits and more") {
  const Solver solver = solver_for(typed::rows("2,-1"));
  for (const std::uint64_t n : {std::uint64_t{5}, std::uint64_t{1023}, max_size}) {
    // With n + 1 a power of two, every leading block of the halving shares the middle eigenvalue.
    for (const std::uint64_t index : {std::uint64_t{0}, n / 3, n / 2, n - 1}) {
      CHECK(distance(solver.eigenvalue(n, index, 140), second_difference(n, index)) < 1e-140);
    }
  }
}

TEST_CASE("an eigenvalue that is zero") {
  const Solver solver = solver_for(typed::rows("0,-1"));
  CHECK(solver.eigenvalue(1, 0, 20) == 0);
  CHECK(solver.eigenvalue(1'000'001, 500'000, 20) == 0);
  CHECK(solver.spectrum(21, 20)[10] == 0);
  CHECK(distance(solver.eigenvalue(1'000'001, 500'001, 20), second_difference(1'000'001, 500'001) - 2) < 1e-20);
}

TEST_CASE("a wrong hint changes nothing") {
  const Solver solver = solver_for(typed::rows("2,-1"));
  for (const Hint& hint : {Hint{3, 1e-18}, Hint{-5, 0}, Hint{Rational(1e-40), 1}, Hint{1000, 1e-3}}) {
    CHECK(distance(solver.eigenvalue(100'000, 17, 20, hint), second_difference(100'000, 17)) < 1e-20);
  }
}

TEST_CASE("dense spectra, whole and singly") {
  const Reference reference("ar1_095");
  const Solver solver = solver_for(reference.pencil);
  const std::vector<Rational> whole = solver.spectrum(100, 25);
  for (const Reference::Point& point : reference.points) {
    if (point.n == 100) CHECK(distance(whole[point.index], point.value) < 1e-24);
    if (point.n == 64) CHECK(distance(solver.eigenvalue(64, point.index, 25), point.value) < 1e-24);
  }
  CHECK_THROWS_AS(solver.eigenvalue(solver.reach() + 1, 0, 10), Unservable);
}

TEST_CASE("a dense reduction past double has 30 digits on every platform") {
  // The pencil of linear finite elements has the eigenvalues d / (6 - d), for those d of the second difference.
  const std::uint64_t n = 101;
  const DenseSpectrum dense = dense_spectrum(matrices_at(typed::rows("2,-1", "4,1"), n, 24), 18);
  CHECK(dense.precision == 102);
  for (std::uint64_t index = 0; index < n; ++index) {
    const Real d = second_difference(n, index);
    CHECK(abs(to_float<Real>(dense.values.at(index)) - d / (6 - d)) < 1e-28);
  }
}

TEST_CASE("an ARMA symbol is solved through its recurrence") {
  const Reference reference("ar1_095");
  const Solver solver = solver_for(reference.pencil);
  CHECK(solver.trial_cost(4000) < 5 * solver.trial_cost(1000));
  for (const Reference::Point& point : reference.points) {
    if (point.n < 200 || point.n > solver.reach()) continue;
    CHECK(distance(solver.eigenvalue(point.n, point.index, 25), point.value) < 1e-24);
  }
}

TEST_CASE("an ARMA pencil agrees with its dense reduction") {
  const Pencil pencil = typed::formulas("(1+cos(3t))/(1.9801-1.98cos(t))^2", "(2-cos(t))/(1.81+1.8cos(2t))");
  const Solver solver = solver_for(pencil);
  const std::uint64_t n = 160;
  REQUIRE(solver.trial_cost(1000) < 1e5);
  const std::vector<Rational> whole = dense_spectrum(matrices_at(pencil, n, 72), 72).values;
  for (const std::uint64_t index : {0U, 1U, 80U, 159U}) {
    CHECK(distance(solver.eigenvalue(n, index, 40), to_float<Real>(whole.at(index))) < 1e-40);
  }
}

TEST_CASE("a wrong filter is not used") {
  const Pencil pencil{typed::entries("0.9^k + 1e-30*0.95^k"), {}};
  const Filter filter{{Real(1), Real(-9) / 10}, 5};
  CHECK(matrices_at(pencil, 500, 24, filter).filtered);
  CHECK(!matrices_at(pencil, 500, 48, filter).filtered);
}

TEST_CASE("the precision follows a tiny eigenvalue") {
  // The determinant of the matrix with entries q^(k^2) is the product of (1 - q^(2k))^(n - k).
  const std::uint64_t n = 40;
  const Real q = Real(99) / 100;
  Real exact = 1;
  for (unsigned k = 1; k < n; ++k) exact *= pow(1 - pow(q, 2 * k), n - k);
  Rational product = 1;
  const std::vector<Rational> values = solver_for({typed::entries("0.99^(k^2)"), {}}).spectrum(n, 20);
  for (const Rational& value : values) product *= value;
  CHECK(values.front() < Rational(1e-25));
  CHECK(distance(product, exact) < 1e-18);
}

TEST_CASE("a g that is known by its entries need be definite only at the size asked for") {
  const std::string g = "1/(1+k) + 5*exp(-1000*(k-140)^2)";
  const Solver solver = solver_for({typed::entries("3*(" + g + ")"), typed::entries(g)});
  CHECK(distance(solver.eigenvalue(140, 7, 10), 3) < 1e-10);
  CHECK_THROWS_WITH(solver.eigenvalue(141, 7, 10), Catch::Matchers::ContainsSubstring("singular at n = 141"));

  // The matrix with entries cos(k) has rank 2.
  const Solver of_rank_two = solver_for({Symbol(), typed::entries("cos(k)")});
  CHECK(distance(of_rank_two.eigenvalue(2, 0, 20), 1 / (1 + cos(Real(1)))) < 1e-20);
  CHECK_THROWS_AS(of_rank_two.eigenvalue(3, 0, 20), BadInput);
  CHECK_THROWS_AS(solver_for({Symbol(), typed::entries("1")}).eigenvalue(2, 0, 20), BadInput);
}

TEST_CASE("a wide band has its trace") {
  std::string row = "5";
  for (int k = 1; k <= 12; ++k) row += "," + std::to_string(k % 5 - 2) + "/" + std::to_string(k + 1);
  Rational trace = 0;
  for (const Rational& value : solver_for(typed::rows(row)).spectrum(700, 20)) trace += value;
  CHECK(distance(trace, 3500) < 1e-20);
}

}  // namespace toepeig::generator
