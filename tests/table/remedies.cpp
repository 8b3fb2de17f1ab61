// What a refusal names must give a table, and that table must be right.
#include <algorithm>
#include <cmath>
#include <set>
#include <string>

#include "catch.hpp"
#include "long_double.hpp"
#include "requests.hpp"
#include "solve/solver.hpp"
#include "table/evaluate.hpp"
#include "table/sweep.hpp"
#include "typed_symbols.hpp"

namespace toepeig::generator {
namespace {

Request changed(Request request, const Advice& advice) {
  for (const auto& [key, value] : advice) {
    CAPTURE(key);
    const auto size = [&text = value] { return text ? std::optional(std::stoull(*text)) : std::nullopt; };
    if (key == "min_n") {
      request.min_n = size();
    } else if (key == "max_n") {
      request.max_n = size();
    } else if (key == "tolerance") {
      request.tolerance = value ? std::optional(std::stod(*value)) : std::nullopt;
    } else if (key == "type") {
      REQUIRE((value == "double" || value == "float"));
      request.type = value == "double" ? NumberType::float64 : NumberType::float32;
    } else {
      REQUIRE((!value && std::set<std::string>{"method", "n1", "levels", "vectors", "exhaustive"}.contains(key)));
      if (key == "method") request.method = Method::automatic;
      if (key == "n1") request.n1.reset();
      if (key == "levels") request.levels.reset();
      if (key == "vectors") request.vectors = false;
      if (key == "exhaustive") request.exhaustive = false;
    }
  }
  return request;
}

/// The request as its refusal would have it.
Request advised(const Pencil& pencil, const Request& request) {
  Advice advice;
  try {
    table_for(pencil, request);
  } catch (const Refusal& refusal) {
    advice = refusal.advice();
  }
  REQUIRE(!advice.empty());
  return changed(request, advice);
}

VerifiedTable follow_advice(const Pencil& pencil, const Request& request = {}) {
  return table_for(pencil, advised(pencil, request));
}

void check_against_solver(const Pencil& pencil, const VerifiedTable& result, double bound, std::uint64_t n,
                          std::uint64_t first, std::uint64_t count) {
  CHECK(result.bound <= bound);
  const Solver solver(pencil, classify(pencil));
  const std::vector<double> values = Evaluator(result.table).fill(n, first, count);
  const int digits = bound < 1e-9 ? 19 : 10;
  for (std::uint64_t k = 0; k < count; ++k) {
    CAPTURE(n, first + k);
    CHECK(std::abs(values.at(k) / to_long_double(solver.eigenvalue(n, first + k, digits)) - 1) <= bound);
  }
}

/// n times the smallest eigenvalue of T_n(|t|), as n grows: twice the first eigenvalue of the Cauchy process on (-1,
/// 1).
constexpr double corner_limit = 2 * 1.1577738836977;

}  // namespace

TEST_CASE("advice on settings that do not go together gives a table", "[quick]") {
  Pencil pencil = typed::rows("2,-1");
  Request request = request_for(NumberType::float64, {}, 200);
  double unit = 1;
  double shift = 1;  // of n, in the closed form
  const auto with_nas = [&] {
    request.method = Method::nas;
    request.n1 = 20;
  };
  SECTION("sizes and a method") {
    with_nas();
    request.max_n.reset();
    request.sizes = {100};
  }
  SECTION("sizes and a range") { request.sizes = {100}; }
  SECTION("NAS and corners") {
    with_nas();
    pencil = typed::cornered(pencil, "[1]");
    shift = 0.5;
  }
  SECTION("NAS and vectors") {
    with_nas();
    request.vectors = true;
  }
  SECTION("a size too small for the corners") {
    pencil = typed::cornered(pencil, "[1 -1; -1 2]");
    request.min_n = 1;
    shift = 0.5;
  }
  SECTION("levels without NAS") { request.levels = 3; }
  SECTION("a range the wrong way round") { request = request_for(NumberType::float64, 200, 50); }
  SECTION("a size past every limit") { request.max_n = max_size + 1; }
  SECTION("a size past that of q31") {
    request = request_for(NumberType::q31, {}, 1U << 25U, 8);
    request.exhaustive = true;
  }
  SECTION("values past those of float") {
    request.type = NumberType::float32;
    pencil = typed::rows("2e40,-1e40");
    unit = 1e40;
  }
  SECTION("a tolerance below the rounding") { request.tolerance = 1e-17; }
  SECTION("vectors in q31") {
    request = request_for(NumberType::q31, {}, 200, 8);
    request.vectors = true;
  }
  const VerifiedTable result = follow_advice(pencil, request);
  CHECK(result.vectors.has_value() == request.vectors);
  const double expected = unit * (2 - 2 * std::cos(M_PI * (49 + shift) / (100 + shift)));
  CHECK(Evaluator(result.table).at(100, 49) == Approx(expected).epsilon(result.bound + 1e-15).scale(0));
}

TEST_CASE("an unbounded symbol in q31 is sent to float") {
  const Pencil pencil = typed::rows("2/3,1/6", "2,-1");
  check_against_solver(pencil, follow_advice(pencil, request_for(NumberType::q31)), 8 * 0x1p-23, 1000, 998, 2);
}

TEST_CASE("an exhaustive check takes the largest size that it names, and no more") {
  const Pencil pencil = typed::rows("2,-1");
  Request request = request_for(NumberType::float32, 1000);
  request.exhaustive = true;
  Goal goal = make_goal(pencil, classify(pencil), advised(pencil, request));
  CHECK_NOTHROW(check_exhaustive(goal));  // the check itself would take an hour
  ++goal.max_n;
  CHECK_THROWS_AS(check_exhaustive(goal), Unservable);
}

TEST_CASE("a rough symbol gets a table without the phase equation, and without an exhaustive check") {
  const Pencil pencil = typed::formulas("t^2");
  Request request = request_for(NumberType::float32, 101, 200, 1e-2);
  request.levels = 2;
  SECTION("the method") { request.method = Method::phase; }
  SECTION("the check") { request.exhaustive = true; }
  check_against_solver(pencil, follow_advice(pencil, request), 1e-2, 150, 0, 2);
}

TEST_CASE("NAS meets what it says that it can") {
  Request request;
  request.method = Method::nas;
  const VerifiedTable result = follow_advice(typed::rows("2,-1/2,-1/2", "3,1"), request);
  CHECK((result.method == "nas" && result.table.layout.min_n == 101 && result.bound <= 1e-14));
  // From the reference file for Example 1.
  CHECK(Evaluator(result.table).at(257, 0) == Approx(7.381862922144997824790066e-05).epsilon(1e-14).scale(0));
}

TEST_CASE("t^2 gets four digits at every size") {
  const Pencil pencil = typed::formulas("t^2");
  const VerifiedTable result = follow_advice(pencil);
  REQUIRE((result.table.layout.min_n == 1 && result.table.layout.max_n == max_size));
  check_against_solver(pencil, result, 1e-4, 133, 0, 133);
  check_against_solver(pencil, result, 1e-4, 701, 0, 3);
  check_against_solver(pencil, result, 1e-4, 701, 698, 3);
  // Near 0, t^2 is the symbol of the second difference to a part in n, and elsewhere an eigenvalue tends to f(pi u).
  constexpr std::uint64_t n = 1'000'000'000'000;
  for (const std::uint64_t j : {std::uint64_t{1}, std::uint64_t{2}, n / 3, n}) {
    const double angle = M_PI * static_cast<double>(j) / n;
    CHECK(Evaluator(result.table).at(n, j - 1) == Approx(angle * angle).epsilon(1e-4).scale(0));
  }
}

TEST_CASE("fewer levels of NAS meet the tolerance that they name") {
  Request request;
  request.max_n = 500;
  request.levels = 3;
  const Pencil pencil = typed::formulas("t^2");
  check_against_solver(pencil, follow_advice(pencil, request), 1e-3, 150, 0, 150);
}

TEST_CASE("the tolerance that is named holds far beyond the exact solver") {
  const VerifiedTable result = follow_advice(typed::formulas("abs(t)+3*t^2"));
  CHECK(result.bound <= 0.02);
  const double smallest = Evaluator(result.table).at(1'000'000'000'000'000, 0);
  CHECK(smallest * 1e15 == Approx(corner_limit).epsilon(std::min(result.bound, 0.02)).scale(0));
}

TEST_CASE("a corner that only a large matrix feels limits the range") {
  // NAS gives pi 1e-9 / n for the smallest eigenvalue at n = 1e15, in place of corner_limit 1e-9 / n.
  const Pencil pencil = typed::formulas("t^2+1e-9*abs(t)");
  const VerifiedTable result = follow_advice(pencil, request_for(NumberType::float64, {}, {}, 1e-3));
  const std::uint64_t n = result.table.layout.max_n;
  CHECK((n > 100'000 && n < 100'000'000 && result.bound == 1e-3));
  // To first order the corner adds its mean under the spectrum of a half sine wave, which is 2 Si(pi) - 4/pi over n.
  const double h = 1 / static_cast<double>(n + 1);
  const double expected = M_PI * M_PI * h * h + 1e-9 * (2 * 1.851937051982466 - 4 / M_PI) * h;
  CHECK(Evaluator(result.table).at(n, 0) == Approx(expected).epsilon(1e-3).scale(0));
}

TEST_CASE("an analytic symbol with a slight corner limits the range") {
  const Pencil pencil = typed::formulas("2-2cos(t)+1e-9*sqrt(2-2cos(t)+1e-30)");
  const VerifiedTable result = follow_advice(pencil, request_for(NumberType::float32));
  CHECK(result.table.layout.max_n < 100'000);
  check_against_solver(pencil, result, 4 * 0x1p-23, 200, 0, 2);
}

TEST_CASE("a dense symbol that is all but flat names a largest size that works") {
  const Pencil pencil = typed::formulas("((2-2cos(t))^2+1e-10*(2-2cos(t)))/(3+cos(t))");
  const VerifiedTable result = follow_advice(pencil, request_for(NumberType::float32));
  check_against_solver(pencil, result, 4 * 0x1p-23, result.table.layout.max_n, 0, 6);
}

TEST_CASE("a sharp bend is followed from the size at which the phase equation holds") {
  const Pencil pencil = typed::formulas("2-cos(t)^3-0.0001cos(t)");
  const VerifiedTable result = table_for(pencil, request_for(NumberType::float64, 4000, 100'000));
  check_against_solver(pencil, result, 4 * 0x1p-52, 4000, 1996, 8);
}

TEST_CASE("a range that was met by the eigenvalues alone is offered without vectors") {
  const Pencil pencil = typed::cornered(typed::rows("2,-1"), "[1 0; 0 2]");
  Request request;
  request.vectors = true;
  const VerifiedTable result = follow_advice(pencil, request);
  CHECK(!result.vectors);
  check_against_solver(pencil, result, 8 * 0x1p-52, result.table.layout.max_n, 0, 2);
}

TEST_CASE("a symbol that all but turns names a smallest size that works") {
  const Pencil pencil = typed::rows("3,-0.5,0,-0.166665");
  const VerifiedTable result = follow_advice(pencil);
  const std::uint64_t n = result.table.layout.min_n;
  CHECK((n < 20'000 && result.table.layout.max_n == max_size));
  check_against_solver(pencil, result, 4 * 0x1p-52, n, n / 2 - 4, 8);
}

}  // namespace toepeig::generator
