#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "catch.hpp"
#include "symbol/calculator.hpp"
#include "symbol/scope.hpp"
#include "typed_symbols.hpp"

namespace toepeig::generator {
namespace {

using Catch::Matchers::ContainsSubstring;

Expression entry_formula(const std::string& text) { return Scope(8).formula(text, Variable::diagonal); }
Real value_at(const std::string& text, double k) { return calculate<Real>(entry_formula(text), Real(k), {480}); }

}  // namespace

TEST_CASE("each function has its value under each of its names") {
  const double k = 0.75;
  const double angle = std::acos(-1.0) * k;
  const std::vector<std::pair<double, std::vector<std::string>>> cases{
      {std::tan(k), {"tan(k)", "Tan[k]", "np.tan(k)"}},
      {std::atan(k), {"atan(k)", "np.arctan(k)", "ArcTan[k]"}},
      {std::sinh(k), {"sinh(k)", "Sinh[k]", "\\sinh k"}},
      {std::cosh(k), {"cosh(k)"}},
      {std::tanh(k), {"tanh(k)"}},
      {std::erf(k), {"erf(k)", "scipy.special.erf(k)", "\\operatorname{erf}(k)"}},
      {std::tgamma(k), {"gamma(k)", "Gamma[k]", "Γ(k)", "factorial(k - 1)", "(k-1)!", "math.factorial(k-1)"}},
      {k * (k - 1) / 2,
       {"binomial(k, 2)", "nchoosek(k,2)", "choose(k,2)", "special.comb(k,2)", "binom(k,2)", "\\binom{k}{2}"}},
      {-10, {"binomial(-3, 3) + 0k"}},
      {std::cyl_bessel_j(1, k),
       {"besselj(1,k)", "BesselJ[1, k]", "besselJ(k, 1)", "jv(1,k)", "jn(1,k)", "j1(k)", "-besselj(-1,k)",
        "-besselj(1,-k)"}},
      {std::cyl_bessel_i(0, k), {"besseli(0,k)", "BesselI[0, k]", "besselI(k, 0)", "iv(0,k)", "np.i0(k)", "i0(-k)"}},
      {std::sin(angle) / angle, {"sinc(k)", "np.sinc(k)"}},
      {std::sin(k) / k, {"Sinc[k]", "sympy.sinc(k)"}},
      {k, {"min(k, 1)", "np.minimum(2, k)", "pmin(3, k, 1)", "Max[0, k]", "np.maximum(k, -1)", "max(k, k)"}}};
  for (const auto& [expected, texts] : cases) {
    for (const std::string& text : texts) {
      CAPTURE(text);
      CHECK(static_cast<double>(value_at(text, k)) == Approx(expected).epsilon(1e-14));
    }
  }
  for (const char* text :
       {"Sinc(k)", "sinc[k]", "sp.sinc(k)", "BESSELJ(k, 0)", "besselj(k)", "atan(k, 1)", "k!!", "besselJ(0, k)"}) {
    CHECK_THROWS_AS(entry_formula(text), BadInput);
  }
}

TEST_CASE("Bessel functions have all their digits, by either series") {
  for (const double x : {1e-9, 0.3, 17.0, 400.5, 700.25, 3000.0, 0x1p40}) {
    CAPTURE(x);
    for (const long order : {0, 1, 30}) {
      Real expected;
      mpfr_jn(expected.backend().data(), order, Real(x).backend().data(), MPFR_RNDN);
      CHECK(abs(value_at("besselj(" + std::to_string(order) + ", k)", x) / expected - 1) < 1e-140);
    }
    CHECK(abs(value_at("besselj(-1/2, k)*sqrt(pi*k/2)", x) / cos(Real(x)) - 1) < 1e-140);
    CHECK(abs(value_at("besseli(3/2, k)*sqrt(pi*k/2)/cosh(k)", x) / (1 - tanh(Real(x)) / x) - 1) < 1e-125);
  }
  // The Wronskian, at an order that no float holds.
  CHECK(abs(value_at("(besselj(1/3, k)*besselj(2/3, k) + besselj(-1/3, k)*besselj(-2/3, k))*pi*k/sqrt(3)", 5) - 1) <
        1e-140);
}

TEST_CASE("entries that end are banded") {
  CHECK(typed::entries("max(0, 3 - k)").row() == std::vector<Rational>{3, 2, 1});
  for (const char* text : {"(-1)^k*binomial(4, 2 + k)", "(-1)^k*gamma(5)/(gamma(3 - k)*gamma(3 + k))"}) {
    CHECK(typed::entries(text).row() == std::vector<Rational>{6, -4, 1});
  }
}

TEST_CASE("a lone entry far out is found") {
  const std::vector<Rational> row = typed::entries("max(0, 1 - k) + max(0, 1 - abs(k - 8760))").row();
  CHECK((row.size() == 8761 && row.back() == 1));
  CHECK_FALSE(typed::entries("max(0, 1 - k) + max(0, 1 - (k - 1e7)^2)").has_function());
}

TEST_CASE("entries whose parts overflow still sum to their symbol") {
  CHECK(abs(typed::entries("besseli(k, 2)")(Real(1)) - exp(2 * cos(Real(1)))) < 1e-100);
  CHECK(abs(typed::entries("2^k/k!")(Real(0)) - (2 * exp(Real(2)) - 1)) < 1e-100);
}

TEST_CASE("the poles and kinks of the functions are found in a symbol") {
  CHECK(typed::formula("cosh(cos(t)) + atan(cos(t)) + gamma(2 + cos(t))").analytic());
  CHECK_FALSE(typed::formula("max(0, cos(t))").analytic());
  CHECK_FALSE(typed::formula("besselj(0.5, 1 + cos(t))").analytic());
  for (const char* text : {"tan(t)^2", "gamma(0.3 + cos(t))"})
    CHECK_THROWS_WITH(typed::formula(text), ContainsSubstring("not finite"));
}

TEST_CASE("i and j may stand in their difference alone") {
  for (const char* text : {"0.5^abs(i-j)", "0.5^|j - i|", "0.5^(max(i,j) - min(i,j))", "2^-sqrt((i/n - j/n)^2*64)",
                           "lambda i, j: 0.5**abs(i+1-(j+1))"}) {
    CAPTURE(text);
    CHECK(Symbol::from_entries(entry_formula(text)).entries(3, 20) ==
          std::vector<Rational>{1, Rational(1) / 2, Rational(1) / 4});
  }
  for (const char* text : {"1/(i+j+1)", "min(i,j)", "i*j", "abs(i - 2j)", "0.5^i"})
    CHECK_THROWS_WITH(entry_formula(text), ContainsSubstring("each diagonal"));
  for (const char* text : {"i-j", "0.5^(i-j)", "1 + exp(-(i-j-500)^2)", "min(1e6, abs(i-j) + max(0, i-j-5000))"}) {
    CHECK_THROWS_WITH(Symbol::from_entries(entry_formula(text)), ContainsSubstring("not symmetric"));
  }
  CHECK_THROWS_WITH(entry_formula("exp(i*k)"), ContainsSubstring("two variables"));
  CHECK_THROWS_WITH(entry_formula("0.9^n"), ContainsSubstring("n is the size"));
}

}  // namespace toepeig::generator
