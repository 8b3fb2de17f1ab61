#include "table/generate.hpp"

#include <numeric>

#include "catch.hpp"
#include "requests.hpp"
#include "table/evaluate.hpp"
#include "table/store.hpp"
#include "table/verify.hpp"
#include "typed_symbols.hpp"

namespace toepeig::generator {
namespace {

using Catch::Matchers::ContainsSubstring;

Pencil example1() { return typed::rows("2,-1/2,-1/2", "3,1"); }

}  // namespace

TEST_CASE("verification rejects a table with one damaged value") {
  const Pencil pencil = example1();
  const Profile profile = classify(pencil);
  const Solver solver(pencil, profile);
  const Progress silent;
  const Goal goal = make_goal(pencil, profile, request_for(NumberType::float64, {}, 1'000'000));
  const Plan plan = plan_phase(pencil, profile, solver, goal, silent);
  Fit fit = std::get<Fit>(fit_plan(plan, goal, solver, true, silent));
  Store store(pencil, profile, solver, goal, silent);
  store.add_below(plan.first(), fit.table);
  const Spots spots{choose_spots(plan, goal, solver, fit.corners).exact, {}};
  const auto error = [&](const Table& table) {
    return verify(table, goal, solver, store.spectra(), spots, nullptr, silent).worst.error;
  };
  CHECK(error(fit.table) <= goal.bound);

  const std::size_t count = fit.table.coefficients.size();
  for (const std::size_t place : {std::size_t{0}, count / 2 + 2, count - fit.table.layout.bulk_shape.stride + 5}) {
    Table damaged = fit.table;
    damaged.coefficients[place] += 1e-13;
    CHECK(error(damaged) > goal.bound);
  }
  fit.table.stored[100] *= 1 + 1e-14;
  CHECK(error(fit.table) > goal.bound);
}

TEST_CASE("a narrower range or a looser bound buys a smaller table") {
  const std::size_t whole = table_for(example1()).table.bytes();
  const std::size_t from_64 = table_for(example1(), request_for(NumberType::float64, 64)).table.bytes();
  CHECK(whole <= 16'000);
  CHECK(from_64 <= 6'000);
  CHECK(table_for(example1(), request_for(NumberType::float64, 64, 80)).table.bytes() < from_64);
  CHECK(table_for(example1(), request_for(NumberType::float64, {}, 20)).table.bytes() < whole / 4);
  CHECK(table_for(example1(), request_for(NumberType::float64, {}, {}, 1e-9)).table.bytes() < whole / 2);
}

TEST_CASE("constant f") {
  CHECK(Evaluator(table_for(typed::rows("6,-3", "2,-1")).table).at(max_size, 12345) == 3);
  CHECK(Evaluator(table_for(typed::rows("0"), request_for(NumberType::q31)).table).at(1000, 5) == 0);
  CHECK(Evaluator(table_for(typed::rows("1/10")).table).fill(5000, 0, 5000) == std::vector<double>(5000, 0.1));
}

TEST_CASE("penalties of every order") {
  const unsigned order = GENERATE(1U, 3U, 4U, 5U, 6U);
  const VerifiedTable result = table_for(penalty_pencil(order));
  const Evaluator table(result.table);
  CHECK(result.bound <= 8 * 0x1p-52);
  // The trace of D'D is that of DD': n - P times the central binomial coefficient.
  const double diagonal = std::array{1, 2, 6, 20, 70, 252, 924}.at(order);
  for (const std::uint64_t n : {1U, 7U, 60U, 3001U}) {
    const std::vector<double> values = table.fill(n, 0, n);
    const std::uint64_t zeros = std::min<std::uint64_t>(n, order);
    CHECK(static_cast<std::uint64_t>(std::ranges::count(values, 0.0)) == zeros);
    const long double trace = std::accumulate(values.begin(), values.end(), 0.0L);
    CHECK(std::abs(trace - diagonal * static_cast<double>(n - zeros)) <= result.bound * trace);
  }
}

TEST_CASE("bands of sizes take over where storing them would cost more") {
  const Pencil pencil = typed::formulas("exp(20*cos(t))");
  const VerifiedTable result = table_for(pencil, request_for(NumberType::float32, 200));
  REQUIRE(result.table.bands.size() > 1);
  const Solver solver(pencil, classify(pencil));
  for (const std::uint64_t n : {result.table.bands[1].from - 2, result.table.bands[1].from - 1}) {
    for (const std::uint64_t index : {std::uint64_t{0}, n / 3, n - 30}) {
      const long double exact = to_long_double(solver.eigenvalue(n, index, 10));
      CHECK(std::abs(Evaluator(result.table).at(n, index) / exact - 1) <= result.bound);
    }
  }
}

TEST_CASE("refusals name the cause and the cure") {
  CHECK_THROWS_WITH(table_for(typed::rows("2,0,-1")),
                    ContainsSubstring("1.5708") && ContainsSubstring("--sizes") && ContainsSubstring("eval"));
  CHECK_THROWS_WITH(table_for({typed::entries("1/(1+k^2)"), {}}),
                    ContainsSubstring("decay") && ContainsSubstring("--sizes"));
  CHECK_THROWS_WITH(table_for({typed::entries("exp(-k^2/100)"), {}}),
                    ContainsSubstring("falls below") && !ContainsSubstring("decay"));
  CHECK_THROWS_WITH(table_for(typed::rows("2e40,-1e40"), request_for(NumberType::float32)),
                    ContainsSubstring("--type double"));
  CHECK_THROWS_WITH(table_for(typed::rows("2e-40,-1e-40"), request_for(NumberType::float32)),
                    ContainsSubstring("scale the symbol"));
  CHECK_THROWS_WITH(table_for(typed::rows("1", "2,-1"), request_for(NumberType::q31)), ContainsSubstring("unbounded"));
  CHECK_THROWS_WITH(table_for(example1(), request_for(NumberType::float32, 1, 1U << 24U)),
                    ContainsSubstring("16777215"));
  CHECK_THROWS_AS(table_for(example1(), request_for(NumberType::float64, 9, 8)), BadInput);
  CHECK_THROWS_AS(table_for(example1(), request_for(NumberType::float64, {}, {}, 1e-20)), Unservable);
  Request request;
  request.sizes = {10'000'000};
  CHECK_THROWS_WITH(table_for(example1(), request), ContainsSubstring("at most"));
}

}  // namespace toepeig::generator
