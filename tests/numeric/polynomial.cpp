#include "numeric/polynomial.hpp"

#include <random>
#include <vector>

#include "catch.hpp"
#include "numeric/cosine_transform.hpp"
#include "numeric/isolation.hpp"
#include "numeric/search.hpp"

namespace toepeig::generator {
namespace {

Polynomial with_roots(const std::vector<Rational>& roots) {
  Polynomial p{Rational(1)};
  for (const Rational& root : roots) p = product(p, {-root, Rational(1)});
  return p;
}

TEST_CASE("a first row becomes a polynomial in 2 - 2cos(t)") {
  CHECK(from_first_row({2, -1}) == Polynomial{0, 1});
  CHECK(from_first_row({6, -4, 1}) == Polynomial{0, 0, 1});
  CHECK(from_first_row({Rational(5, 2), Rational(-4, 3), Rational(1, 12)}) == Polynomial{0, 1, Rational(1, 12)});
  CHECK(from_first_row({0, 0}).empty());
  CHECK(mirrored(from_first_row({7, 3, -2, 5})) == from_first_row({7, -3, -2, -5}));
  CHECK(order_at_zero(from_first_row({20, -15, 6, -1})) == 3);
  CHECK(derivative({5, 3, 2}) == Polynomial{3, 4});
  CHECK(value_at({5, Rational(1, 3), 2}, Rational(3, 2)) == 10);
}

TEST_CASE("the common factor of two products is their common roots") {
  std::mt19937 random(1);
  for (int trial = 0; trial < 40; ++trial) {
    std::vector<Rational> both(static_cast<std::size_t>(trial % 5));
    for (Rational& root : both) root = Rational(random() % 7) / 3;
    std::vector<Rational> a = both;
    std::vector<Rational> b = both;
    for (int k = 0; k < trial % 7; ++k) a.push_back(-1 - Rational(random() % 1000) / 7);
    for (int k = 0; k < trial % 4; ++k) b.push_back(5 + Rational(random() % 1000) / 11);
    const Polynomial factor = common_factor(product(with_roots(a), {Rational(-3, 5)}), with_roots(b));
    CHECK(factor == with_roots(both));
    CHECK(product(divide(with_roots(a), factor), factor) == with_roots(a));
  }
  CHECK(common_factor({}, {2, 4}) == Polynomial{Rational(1, 2), 1});
}

TEST_CASE("interior roots are found once each, however close or multiple") {
  const Rational tiny = Rational(1) / pow(Integer(10), 40);
  const std::vector<Rational> inside{tiny, Rational(1, 3), Rational(1, 3) + tiny, 2, 2 + tiny, 3, 4 - tiny};
  std::vector<Rational> all = inside;
  all.insert(all.end(), {0, 0, 4, -1, 5, Rational(1, 3), 3, 3});
  InteriorRoots roots(product(with_roots(all), {1 + tiny, -2, 1}));
  REQUIRE(roots.size() == inside.size());
  for (std::size_t i = 0; i < inside.size(); ++i) {
    const InteriorRoots::Bracket bracket = roots.narrowed(i, 200);
    CHECK(bracket.low <= inside[i]);
    CHECK(bracket.high >= inside[i]);
    CHECK(bracket.high - bracket.low < tiny * inside[i]);
  }
  CHECK(InteriorRoots({7}).empty());
}

TEST_CASE("the cosine transform is the sum that defines it") {
  for (const std::size_t n : {4U, 32U}) {
    std::vector<Real> x;
    for (std::size_t k = 0; k <= n; ++k) x.push_back(sin(Real(k * k + 1)));
    const std::vector<Real> y = cosine_transform(x);
    for (std::size_t j = 0; j <= n; ++j) {
      Real sum = 0;
      for (std::size_t k = 0; k <= n; ++k) sum += (k % n == 0 ? 1 : 2) * x[k] * cos(pi<Real>() * (j * k) / n);
      CHECK(abs(y[j] - sum) < 1e-145);
    }
  }
}

TEST_CASE("a minimum is found when it is smooth, narrow, flat or a corner") {
  const Real centre = Real(1) / 3;
  const auto search = [](const RealFunction& function) {
    return minimum(function, 0, {0.5, function(0.5)}, 1, Real(1e-80));
  };
  CHECK(abs(search([&](const Real& t) { return 2 - cos(t - centre); }).y - 1) < 1e-23);
  CHECK(abs(search([&](const Real& t) { return -1 / (1e-20 + pow(t - centre, 2)); }).y * 1e-20 + 1) < 1e-23);
  CHECK(search([&](const Real& t) { return pow(t - centre, 4); }).y <= 1e-80);
  CHECK(abs(search([&](const Real& t) { return abs(t - centre); }).t - centre) < 1e-55);
}

}  // namespace
TEST_CASE("the Bezoutian") {
  // x^2 (y + 3) - y^2 (x + 3) = (x - y) (3y + (3 + y) x).
  CHECK(bezoutian({0, 0, 1}, {3, 1}) == std::vector<Polynomial>{{0, 3}, {3, 1}});
  CHECK(bezoutian({1}, {0, 0, 1}) == std::vector<Polynomial>{{0, -1}, {-1}});
}

}  // namespace toepeig::generator
