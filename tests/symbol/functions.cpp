#include <fmt/format.h>

#include <cmath>
#include <string>
#include <tuple>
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
      {k * (k - 1) / 2, {"binomial(k, 2)", "nchoosek(k,2)", "choose(k,2)", "binom(k,2)", "\\binom{k}{2}"}},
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

TEST_CASE("the Bessel function K has all its digits, at any order") {
  const std::vector<std::tuple<std::string, double, const char*>> from_mpmath{
      {"0", 0x1p-900, "623.94839401960919092431962934373468540498346172265006036392692"},
      {"0", 1, "0.42102443824070833333562737921260903613621974822666047229896955"},
      {"1", 0.25, "3.7470259744407116380341332708455740527700797690543374780677529"},
      {"-2", 17, "0.000000014007257164160866778349365836908420538875125860906126048891512"},
      {"1", 100, "4.6798537356369092865625442420243353079749435469433535293746467e-45"},
      {"0", 700.25, "3.6361765140218947079426978564880549031074427429853463886241496e-306"},
      {"1/3", 5, "0.0037288750960535883823549049615486034430188274908303259576970399"},
      {"-7/3", 50, "3.5990272473438642820414251024145394207731512884855742174040928e-23"},
      {"40", 3, "870699406560813705925229154710551800154.06412978976553574068561"},
      {"40", 900, "1.3855006035356198791400434305440665190699176148004890422126624e-392"},
      {"2000", 0.5, "1.0928476813446575517854188775377379022781697512148212683487294e+6936"},
      {"3", 3000, "2.9970006831824639061692827829542177895315282533408890423927797e-1305"},
  };
  for (const auto& [order, x, expected] : from_mpmath) {
    CAPTURE(order, x);
    CHECK(abs(value_at("besselk(" + order + ", k)", x) / Real(expected) - 1) < 1e-60);
  }
  for (const double x : {1e-9, 0.3, 17.0, 21.0, 250.0, 255.0, 700.25, 3000.0, 0x1p40}) {
    CAPTURE(x);
    CHECK(abs(value_at("besselk(3/2, k)*exp(k)*sqrt(2k/pi)/(1 + 1/k)", x) - 1) < 1e-140);
    for (const char* order : {"0", "1e-200", "1 - 1e-60", "1/3", "30", "900"}) {
      CAPTURE(order);
      const std::string wronskian =
          fmt::format("k*(besseli({0}, k)*besselk({0} + 1, k) + besseli({0} + 1, k)*besselk({0}, k))", order);
      CHECK(abs(value_at(wronskian, x) - 1) < 1e-140);
    }
  }
  CHECK(abs(value_at("(besselk(k + 1, k) - besselk(k - 1, k))/besselk(k, k)", 0x1p44) - 2) < 1e-140);
  for (const double x : {0.0, -1.0}) CHECK(isnan(value_at("besselk(0, k)", x)));
}

TEST_CASE("a Matern kernel has its limit at k = 0, and its symbol") {
  for (const char* order : {"0.1", "1", "1.5", "2"}) {
    CAPTURE(order);
    CHECK(abs(value_at(fmt::format("2*(k/6)^{0}*besselk({0}, k/3)/gamma({0})", order), 0) - 1) < 1e-140);
  }
  // By Poisson's formula: the sum of pi (1 + (t + 2 pi m)^2)^(-3/2), from mpmath.
  CHECK(abs(typed::entries("k*besselk(1, k)")(Real(1)) / Real("1.1440602522565833508177667085618294126240599") - 1) <
        1e-40);
  CHECK(typed::entries("k^1.5*besselk(1.5, k)").may_be_rational());
}

TEST_CASE("comb is SciPy's, and choose is R's") {
  struct Case {
    const char* operands;
    double scipy;
    double r;
  };
  const std::vector<Case> cases{{"5, 2", 10, 10},         {"3, 4", 0, 0},
                                {"0, 0", 1, 1},           {"2.5, 1.5", 2.5, 1.875},
                                {"2.5, 2.5", 1, 1.875},   {"2.5, 3.5", 0, -0.0390625},
                                {"2.5, 0.5", 1.875, 1},   {"2.5, -0.5", 0, 1},
                                {"2.5, -0.6", 0, 0},      {"5, 2.6", 10.8291370283977, 10},
                                {"0.75, 2", 0, -0.09375}, {"-1, 2", 0, 1},
                                {"-2.5, 3", 0, -6.5625},  {"-3, -1", 0, 0},
                                {"-3, -5", 0, 0}};
  for (const auto& [operands, scipy, r] : cases) {
    CAPTURE(operands);
    CHECK(static_cast<double>(value_at(fmt::format("comb({}) + k", operands), 0)) == Approx(scipy).epsilon(1e-14));
    CHECK(static_cast<double>(value_at(fmt::format("choose({}) + k", operands), 0)) == Approx(r).epsilon(1e-14));
  }
  // On a step, and just off it, by operands that no float holds.
  for (int k = 1; k < 12; ++k) {
    CAPTURE(k);
    CHECK(abs(value_at("comb(0.1*k*10, k)*comb(3, k/7*7 - k)*choose(4, 0.1*k*25/k)", k) - 6) < 1e-140);
    CHECK(value_at("comb(0.1*k*10, k + 1e-200)", k) == 0);
    CHECK(value_at("choose(4, 0.1*k*25/k + 1e-200)", k) == 4);
  }
}

TEST_CASE("entries that end are banded") {
  CHECK(typed::entries("max(0, 3 - k)").row() == std::vector<Rational>{3, 2, 1});
  for (const char* text : {"(-1)^k*binomial(4, 2 + k)", "(-1)^k*comb(4, 2 - k)", "(-1)^k*choose(4, 2 + k)",
                           "(-1)^k*gamma(5)/(gamma(3 - k)*gamma(3 + k))"}) {
    CHECK(typed::entries(text).row() == std::vector<Rational>{6, -4, 1});
  }
}

TEST_CASE("a lone entry far out is found") {
  const std::vector<Rational> row = typed::entries("max(0, 1 - k) + max(0, 1 - abs(k - 8760))").row();
  CHECK((row.size() == 8761 && row.back() == 1));
  CHECK(typed::entries("comb(0, k) + comb(k, 8760)*max(0, 2 - 2^(k/8761))").row().size() == 8761);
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
  CHECK(typed::formula("besselk(0, 2 + cos(t)) + comb(3, 1 + cos(t)) + choose(4, 2.2 + cos(t)/4)").analytic());
  for (const char* text : {"comb(3, cos(t))", "comb(2 + cos(t), 1.7)", "comb(cos(t), 0)", "choose(4, 1 + cos(t))",
                           "abs(t)*besselk(1, abs(t))"}) {
    CAPTURE(text);
    CHECK_FALSE(typed::formula(text).analytic());
  }
  for (const char* text : {"tan(t)^2", "gamma(0.3 + cos(t))", "besselk(0, cos(t)^2)"})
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
