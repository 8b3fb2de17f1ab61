#include "symbol/symbol.hpp"

#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "catch.hpp"
#include "typed_symbols.hpp"

namespace toepeig::generator {
namespace {

using Catch::Matchers::ContainsSubstring;
using typed::entries;
using typed::formula;
using Wide = Float<307>;

std::string refusal(const std::string& text) {
  try {
    return "accepted as " + formula(text).formula();
  } catch (const BadInput& error) {
    return error.what();
  }
}

/// The largest difference between the symbol's entries and `exact`, which is called for k = 0, 1, 2, ... in turn.
Wide entry_error(const Symbol& symbol, std::size_t count, int digits, const std::function<Wide(std::size_t)>& exact) {
  const std::vector<Rational> a = symbol.entries(count, digits);
  REQUIRE(a.size() == count);
  Wide worst = 0;
  for (std::size_t k = 0; k < count; ++k) worst = std::max(worst, abs(to_float<Wide>(a[k]) - exact(k)));
  return worst;
}

TEST_CASE("rows, taps and penalties") {
  CHECK(Symbol::from_row({2, -1, 0, 0}).row() == parse_row("2,-1"));
  CHECK(Symbol::from_row({}).row() == parse_row("0"));
  CHECK(Symbol::from_row({2, -1}).entries(3, 20) == parse_row("2,-1,0"));
  CHECK(Symbol::from_taps(parse_row("1,-2,1")).row() == parse_row("6,-4,1"));
  CHECK(Symbol::from_taps(parse_row("0,1/2,1/3")).row() == parse_row("13/36,1/6"));
  CHECK(penalty_pencil(3).l.row() == parse_row("20,-15,6,-1"));
  CHECK(penalty_pencil(3).penalty == 3);
  CHECK_THROWS_AS(penalty_pencil(0), BadInput);
  CHECK_THROWS_AS(penalty_pencil(7), BadInput);
  CHECK_THROWS_AS(Symbol::from_row(std::vector<Rational>(max_bandwidth + 2, 1)), BadInput);
}

TEST_CASE("a row's formula reads back as the row") {
  CHECK(Symbol::from_row(parse_row("2,-1/2,-1/2")).formula() == "2 - cos(t) - cos(2*t)");
  for (const char* row : {"0", "-1", "0,-1,0,1/3", "5/2,-4/3,1/12", "1e-30,0.123456789012345678,-1e20"}) {
    CHECK(formula(Symbol::from_row(parse_row(row)).formula()).row() == parse_row(row));
  }
}

TEST_CASE("a long row is summed to 100 digits") {
  // The Dirichlet kernel.
  const Symbol symbol = Symbol::from_row(std::vector<Rational>(1001, 1));
  for (const Real& t : {Real(1e-9), Real(1), Real(3.1415), Real(pi<Real>() / 4)}) {
    CHECK(abs(symbol(t) - sin(1000.5 * t) / sin(t / 2)) < 2001e-100);
  }
}

TEST_CASE("a formula that is really banded gets its exact row") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"4sin(t/2)^2", "2,-1"},
      {"(2-2cos(t))^2", "6,-4,1"},
      {"(2*sin(t/2))^4", "6,-4,1"},
      {"abs(2*sin(t/2))^4", "6,-4,1"},
      {"((2-2cos(t))^0.25)^8", "6,-4,1"},
      {"cos(t)^2", "1/2,0,1/4"},
      {"cos(t)^2 + sin(t)^2", "1"},
      {"cos(t+pi)", "0,-1/2"},
      {"sin(pi/2 - 2t)", "0,0,1/2"},
      {"cos(t+pi/3) + cos(t-pi/3)", "0,1/2"},
      {"(1-cos(2t))/(1-cos(t))", "2,1"},
      {"(sin(1.5t)/sin(t/2))^2", "3,2,1"},
      {"sin(t)/sin(t/2)*cos(t/2)", "1,1/2"},
      {"abs(0.1+cos(t)/30)", "1/10,1/60"},
      {"sqrt(4) - sqrt(2)^2*cos(t) + sin(pi)*cos(2t)", "2,-1"},
      {"2^(-2) + 1e-700*cos(t)", "1/4,5e-701"},
      {"t - t", "0"},
  };
  for (const auto& [text, row] : cases) {
    CAPTURE(text);
    const Symbol symbol = formula(text);
    REQUIRE(symbol.banded());
    CHECK(symbol.row() == parse_row(row));
  }
  CHECK(formula("1 + cos(3000t)").row().size() == 3001);
}

TEST_CASE("an irrational row has 600 digits and keeps its zeros") {
  using Widest = Float<max_working_digits>;
  const std::vector<Rational> scaled = formula("pi*(2-2cos(t))").row();
  CHECK(abs(to_float<Widest>(scaled[1]) + pi<Widest>()) < Widest("1e-600"));
  CHECK(scaled[0] == -2 * scaled[1]);
  for (const char* text : {"sqrt(18) - 3sqrt(2)cos(t)", "sqrt(18)*abs(1-cos(t))"}) {
    const std::vector<Rational> row = formula(text).row();
    CHECK(abs(to_float<Widest>(row[0]) - sqrt(Widest(18))) < Widest("1e-600"));
    CHECK(row[0] == -2 * row[1]);
  }
}

TEST_CASE("a formula that only looks banded on a grid is dense") {
  for (const char* text : {"abs(cos(t) + 0.9999999)", "1 + exp(-1e8(abs(t) - 1)^2)", "1 + t^2 exp(-1e12 t^2)",
                           "1 + exp(-1e9(cos(t) - 0.3)^2)", "exp(cos(t)/1e20)", "cos(t/2)"}) {
    CAPTURE(text);
    CHECK_FALSE(formula(text).banded());
  }
}

TEST_CASE("a formula that is no symbol is refused with its cause") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"sin(t)", "not even"},
      {"t", "not even"},
      {"t^1.5", "not even"},
      {"cos(t + 1e-9)", "not even"},
      {"exp(t)", "not even"},
      {"1/(1 - cos(t))", "not finite at t = 0;"},
      {"log(2 + 2cos(t))", "not finite at t = 3.14159;"},
      {"abs(t)^(-0.1)", "not finite at t = 0;"},
      {"1/(cos(t)^2 - 0.6cos(t) + 0.09)", "not finite at t = 1.2661;"},
      {"1/cos(t)", "not finite at t = 1.5708;"},
      {"sqrt(cos(t))", "not a finite real number"},
      {"sqrt((cos(t) - 0.3)^2 - 1e-12)", "at t = 1.266"},
      {"exp(exp(exp(10cos(t))))", "not a finite real number"},
      {"1/(cos(t) - cos(t))", "divides by zero"},
      {"1/sin(pi)", "divides by zero"},
      {"exp(exp(exp(10)))", "a constant"},
      {"log(-1) + cos(t)", "a constant"},
      {"cos(1e9*t)", "the limit is 16384"},
      {"(2 - 2cos(t))^1000", "too large"},
      {"exp(cos(1e9*t^2))", "too costly"},
  };
  for (const auto& [text, cause] : cases) {
    CAPTURE(text);
    CHECK_THAT(refusal(text), ContainsSubstring(cause));
  }
}

TEST_CASE("corners are told from narrow peaks") {
  for (const char* text : {"(1 - 0.999999^2)/(1 - 2*0.999999cos(t) + 0.999999^2)", "(1.3 + cos(t))/(1.25 - cos(t))",
                           "exp(cos(t))", "sqrt(2 + cos(t))", "sqrt(1e-12 + cos(t)^2)", "abs(cos(t))^2/(2 + cos(t))",
                           "sin(cos(t))/cos(t)", "(2 - 2cos(t))^3 exp(cos(t))"}) {
    CAPTURE(text);
    CHECK(formula(text).analytic());
  }
  for (const char* text : {"t^2", "abs(t)^1.5", "abs(sin(t/2))^9", "(2 + 2cos(t))^0.75", "abs(cos(t) - 0.3)^3",
                           "sin(t)/t", "exp(-50t^2)", "1 + exp(-1/(1 - cos(t)))", "cos(t) + 1e-30abs(sin(t))"}) {
    CAPTURE(text);
    CHECK_FALSE(formula(text).analytic());
  }
}

TEST_CASE("values survive cancellation and removable singularities") {
  CHECK(abs(formula("sin(t)/t")(0) - 1) < 1e-100);
  CHECK(abs(formula("(t - sin(t))/t^3")(0) * 6 - 1) < 1e-100);
  CHECK(abs(formula("(1 - cos(t))/t^2")(Real(1e-70)) - 0.5) < 1e-100);
  CHECK(abs(formula("sin(cos(t))/cos(t)")(pi<Real>() / 2) - 1) < 1e-100);
  CHECK(formula("t^2 log(abs(t))")(0) == 0);
  CHECK(formula("(2 + 2cos(t))^0.25")(pi<Real>()) == 0);
  CHECK(formula("sqrt(pi^2 - t^2)")(pi<Real>()) == 0);
}

TEST_CASE("the diagonals of analytic symbols match their closed forms") {
  const auto autoregressive = [](const std::string& rho, std::size_t count, int digits) {
    const Symbol symbol = formula("(1 - " + rho + "^2)/(1 - 2*" + rho + "*cos(t) + " + rho + "^2)");
    return entry_error(symbol, count, digits, [&](std::size_t k) { return pow(Wide(rho), k); });
  };
  CHECK(autoregressive("0.5", 4096, 250) < 1e-250);
  CHECK(autoregressive("0.95", 300, 60) < 1e-60);
  CHECK(autoregressive("0.999", 200, 40) < 1e-40);
  CHECK(autoregressive("0.999999999", 50, 25) < 1e-25);
}

TEST_CASE("the diagonals of symbols with corners match their closed forms") {
  const auto square = [](std::size_t k) {
    return k == 0 ? pow(pi<Wide>(), 2) / 3 : Wide(k % 2 == 0 ? 2 : -2) / (k * k);
  };
  CHECK(entry_error(formula("t^2"), 1616, 25, square) < 3e-25);
  CHECK(entry_error(formula("t^2"), 20, 200, square) < 3e-200);

  // (2 - 2cos t)^a has a_0 = Gamma(2a + 1) / Gamma(a + 1)^2 and a_(k+1) = a_k (k - a) / (k + a + 1).
  for (const char* power : {"0.75", "0.05"}) {
    const Wide a(power);
    Wide entry = tgamma(2 * a + 1) / pow(tgamma(a + 1), 2);
    const auto fractional = [&](std::size_t k) { return std::exchange(entry, entry * (k - a) / (k + a + 1)); };
    CHECK(entry_error(formula(std::string("(2 - 2cos(t))^") + power), 200, 40, fractional) < 1e-40);
  }

  const auto tent = [](std::size_t k) { return (k == 0 ? Wide(0.5) : (1 - cos(Wide(k))) / (k * k)) / pi<Wide>(); };
  CHECK(entry_error(formula("(abs(1 - abs(t)) + 1 - abs(t))/2"), 100, 60, tent) < 1e-61);
  const auto step = [](std::size_t k) { return (k == 0 ? Wide(1) : sin(Wide(k)) / k) / pi<Wide>(); };
  CHECK(entry_error(formula("(1 + abs(1 - t^2)/(1 - t^2))/2"), 100, 30, step) < 1e-31);
  const auto bump = [](std::size_t k) { return exp(-Wide(k * k) / 4e8) * cos(Wide(k)) / sqrt(pi<Wide>()) / 1e4; };
  CHECK(entry_error(formula("exp(-1e8(abs(t) - 1)^2)"), 50, 30, bump) < 1e-35);
}

TEST_CASE("diagonals that cannot be integrated are refused") {
  CHECK_THROWS_AS(formula("t^2 cos(log(abs(t))/abs(t)^0.5)").entries(4, 25), Unservable);
}

TEST_CASE("entries that decay geometrically are summed") {
  const Real t = 0.3;
  for (const char* text : {"0.5", "0.95", "0.99", "0.999999", "-0.9"}) {
    CAPTURE(text);
    const Real rho(text);
    const Symbol symbol = entries(std::string("(") + text + ")^k");
    REQUIRE((symbol.has_function() && symbol.analytic() && !symbol.banded()));
    CHECK(abs(symbol(t) - (1 - rho * rho) / (1 - 2 * rho * cos(t) + rho * rho)) < 1e-100);
    CHECK(entry_error(symbol, 100, 200, [&](std::size_t k) { return pow(Wide(text), k); }) < 1e-200);
  }
  // Poisson's formula sums the Gaussian.
  Real periodised = 0;
  for (int m = -5; m <= 5; ++m) periodised += sqrt(2 * pi<Real>()) * exp(-pow(t + 2 * pi<Real>() * m, 2) / 2);
  CHECK(abs(entries("exp(-k^2/2)")(t) - periodised) < 1e-100);
  // With z = rho e^(i t), the sum of z^k / (1 + k) is -log(1 - z) / z.
  const Real rho("0.95");
  const Real modulus = log(1 - 2 * rho * cos(t) + rho * rho) / 2;
  const Real argument = -atan(rho * sin(t) / (1 - rho * cos(t)));
  CHECK(abs(entries("0.95^k/(1 + k)")(t) + 1 + 2 * (modulus * cos(t) + argument * sin(t)) / rho) < 1e-100);
}

TEST_CASE("entries that stop are banded, and slow ones have no function") {
  CHECK(entries("(abs(3 - k) + 3 - k)/6").row() == parse_row("1,2/3,1/3"));
  CHECK(entries("sin(pi*k)/(pi*k)").row() == parse_row("1"));
  CHECK(entries("0*k").row() == parse_row("0"));
  for (const char* text : {"1/(1 + k)", "1/(1 + k)^30", "exp(-sqrt(k))", "1", "(-1)^k", "1.01^k", "0.5^k + 1e-90"}) {
    CAPTURE(text);
    CHECK_FALSE(entries(text).has_function());
  }
  const auto prolate = [](std::size_t k) { return (k == 0 ? Wide(0.5) : sin(Wide(k) / 2) / k) / pi<Wide>(); };
  CHECK(entry_error(entries("sin(k/2)/(pi*k)"), 50, 100, prolate) < 1e-101);
  CHECK_THROWS_WITH(entries("1/k"), ContainsSubstring("at k = 0"));
  CHECK_THROWS_WITH(entries("1/(k - 40)").entries(41, 20), ContainsSubstring("at k = 40"));
}

}  // namespace
}  // namespace toepeig::generator
