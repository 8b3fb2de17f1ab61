#include "table/generate.hpp"

#include <numeric>

#include "catch.hpp"
#include "long_double.hpp"
#include "requests.hpp"
#include "table/evaluate.hpp"
#include "table/pack.hpp"
#include "table/store.hpp"
#include "table/value_channel.hpp"
#include "table/verify.hpp"
#include "typed_symbols.hpp"

namespace toepeig::generator {
namespace {

using Catch::Matchers::ContainsSubstring;

Pencil example1() { return typed::rows("2,-1/2,-1/2", "3,1"); }

}  // namespace

TEST_CASE("verification rejects a table with one damaged value", "[quick]") {
  const Pencil pencil = example1();
  const Profile profile = classify(pencil);
  const Solver solver(pencil, profile);
  const Progress silent;
  const Goal goal = make_goal(pencil, profile, request_for(NumberType::float64, {}, 1'000'000));
  const Budget budget(goal);
  const Source source =
      make_source(pencil, profile, solver, {1, goal.max_n, budget.least_fitted, {goal.floor, budget.source}, 1, {}});
  Store store(pencil, profile, solver, source, goal, most_storing_cost, silent);
  const Cover cover =
      grow(ValueChannel(source, goal, budget), goal, budget, [&](std::uint64_t n) { return store.bytes_below(n); });
  Table table = pack(cover, goal, budget);
  store.add_below(cover.first, table);
  const Spots spots{fitted_spots(cover, source, solver).solved, {}};
  const auto error = [&](const Table& subject) {
    return verify(subject, goal, solver, store, source, spots).worst.error;
  };
  CHECK(error(table) <= goal.bound);

  const std::size_t count = table.coefficients.size();
  for (const std::size_t place : {std::size_t{0}, count / 2 + 2, count - table.shapes[0].length + 5}) {
    Table damaged = table;
    damaged.coefficients[place] += 1e-13;
    CHECK(error(damaged) > goal.bound);
  }
  table.stored[100] *= 1 + 1e-14;
  CHECK(error(table) > goal.bound);
}

TEST_CASE("verification sees damage to a dense symbol's smallest eigenvalue beyond the exact solver") {
  const Pencil pencil = typed::formulas("(2-2cos(t))^2*exp(cos(t)/5)");
  const Profile profile = classify(pencil);
  const Solver solver(pencil, profile);
  const Progress silent;
  const Goal goal = make_goal(pencil, profile, request_for(NumberType::float32, 100'000));
  const Budget budget(goal);
  const Source source = make_source(pencil, profile, solver,
                                    {goal.min_n, goal.max_n, budget.least_fitted, {goal.floor, budget.source}, 1, {}});
  REQUIRE((source.singles[0] > 0 && solver.reach() < goal.min_n));
  const Store store(pencil, profile, solver, source, goal, most_storing_cost, silent);
  const Cover cover =
      grow(ValueChannel(source, goal, budget), goal, budget, [&](std::uint64_t n) { return store.bytes_below(n); });
  Table table = pack(cover, goal, budget);
  const Spots spots = fitted_spots(cover, source, solver);
  CHECK(verify(table, goal, solver, store, source, spots).last_missed_n == 0);

  const detail::format2::track first_single = table.tracks.at(2 * table.tiers.size());
  table.coefficients.at(static_cast<std::size_t>(table.pieces.at(first_single.first).offset)) *= 1 + 0x1p-18;
  const Check worst = verify(table, goal, solver, store, source, spots).worst;
  CHECK((worst.error > 8 * 0x1p-23 && worst.index == 0));
}

TEST_CASE("listed values from the phase equation are not passed off as solved") {
  Request request;
  request.sizes = {10, 20'000};
  const VerifiedTable result = table_for({typed::entries("0.9^k"), {}}, request);
  CHECK((result.method == "phase" && result.exact_up_to == 10));
  CHECK((result.model_checked_up_to >= 128 && result.model_checked_up_to <= 1024));
  for (const Check& check : {result.checks.front(), result.checks.back()}) CHECK(check.solved == (check.n == 10));
  // The model's share is more than nothing, even where a value happens to be rounded by next to nothing.
  const auto unsolved_error = [](const Check& check) { return check.solved ? 1 : check.error; };
  CHECK(unsolved_error(std::ranges::min(result.checks, {}, unsolved_error)) >= 1e-19);
}

TEST_CASE("a narrower range or a looser bound buys a smaller table", "[quick]") {
  const std::size_t whole = table_for(example1()).table.bytes();
  const std::size_t from_64 = table_for(example1(), request_for(NumberType::float64, 64)).table.bytes();
  CHECK(whole <= 16'000);
  CHECK(from_64 <= 6'000);
  CHECK(table_for(example1(), request_for(NumberType::float64, 64, 80)).table.bytes() < from_64);
  CHECK(table_for(example1(), request_for(NumberType::float64, {}, 20)).table.bytes() < whole / 4);
  CHECK(table_for(example1(), request_for(NumberType::float64, {}, {}, 1e-9)).table.bytes() < whole / 2);
}

TEST_CASE("constant f", "[quick]") {
  CHECK(Evaluator(table_for(typed::rows("6,-3", "2,-1")).table).at(max_size, 12345) == 3);
  CHECK(Evaluator(table_for(typed::rows("0"), request_for(NumberType::q31)).table).at(1000, 5) == 0);
  CHECK(Evaluator(table_for(typed::rows("1/10")).table).fill(5000, 0, 5000) == std::vector<double>(5000, 0.1));
}

TEST_CASE("penalties of every order") {
  const unsigned order = GENERATE(1U, 2U, 3U, 4U, 5U, 6U);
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
    CHECK(std::abs(trace - diagonal * static_cast<double>(n - zeros)) <= 8 * 0x1p-52 * trace);
  }
}

TEST_CASE("tiers take over where storing their sizes would cost more") {
  const Pencil pencil = typed::formulas("exp(20*cos(t))");
  const VerifiedTable result = table_for(pencil, request_for(NumberType::float32, 200));
  REQUIRE(result.table.tiers.size() > 1);
  const Solver solver(pencil, classify(pencil));
  for (const std::uint64_t n : {result.table.tiers[1] - 1, result.table.tiers[1]}) {
    for (const std::uint64_t index : {std::uint64_t{0}, n / 3, n - 30}) {
      const long double exact = to_long_double(solver.eigenvalue(n, index, 10));
      CHECK(std::abs(Evaluator(result.table).at(n, index) / exact - 1) <= 4 * 0x1p-23);
    }
  }
}

TEST_CASE("fill keeps the bound at the ends of its runs where a patch has every term that a series holds") {
  const Evaluator table(table_for({typed::entries("exp(-k^2/8)"), {}}, request_for(NumberType::float64, 3000)).table);
  for (const std::uint64_t n : {50'001U, 420'831U}) {
    const std::vector<double> values = table.fill(n, 0, n / 8);
    double worst = 0;
    for (std::uint64_t k = 0; k < values.size(); ++k) worst = std::max(worst, std::abs(values[k] / table.at(n, k) - 1));
    CHECK(worst <= 4 * 0x1p-52);
  }
}

TEST_CASE("the largest eigenvalues beside a flat pole keep an absolute bound") {
  struct Row {
    Pencil pencil;
    Request request;
    std::uint64_t n;
    double bound;  ///< as a fraction of the largest eigenvalue at n
  };
  // A q31 unit is at most 2^-30 of the largest eigenvalue; max |f| is within 1% of it in the last three.
  const std::vector<Row> rows{
      {typed::rows("1", "6,-4,1"), request_for(NumberType::q31, {}, 1024), 1024, 4 * 0x1p-30},
      {typed::rows("1", "20,-15,6,-1"), request_for(NumberType::q31, {}, 500), 500, 4 * 0x1p-30},
      {typed::formulas("2+sqrt(1.02+cos(t))", "(2-2cos(t))^2"), request_for(NumberType::q31, {}, 3000, 1e-4), 3000,
       1e-4},
      {typed::rows("1", "6.00000001,-4,1"), request_for(NumberType::q31), 2000, 4.04 * 0x1p-30},
      {typed::rows("1,1", "6.00000001,-4,1"), request_for(NumberType::float32), 2000, 8.08 * 0x1p-23},
      {typed::rows("1,1", "6.00000000000000001,-4,1"), request_for(NumberType::float64, {}, {}, 1e-9), 1'600'000,
       1.01e-9}};
  const Row& row = rows.at(GENERATE(range(0, 6)));
  const Evaluator table(table_for(row.pencil, row.request).table);
  const Solver solver(row.pencil, classify(row.pencil));
  const long double largest = to_long_double(solver.eigenvalue(row.n, row.n - 1, 11));
  for (const std::uint64_t n : {row.n, row.n / 5}) {
    for (const std::uint64_t index : {n - 1, n - 2, n - 6}) {
      CAPTURE(n, index);
      CHECK(std::abs(table.at(n, index) - to_long_double(solver.eigenvalue(n, index, 11))) <= row.bound * largest);
    }
  }
}

TEST_CASE("refusals name the cause and the cure") {
  CHECK_THROWS_WITH(table_for(typed::rows("2,0,-1")),
                    ContainsSubstring("1.5708") && ContainsSubstring("`sizes`") && ContainsSubstring("eval"));
  CHECK_THROWS_WITH(table_for({typed::entries("1/(1+k^2)"), {}}),
                    ContainsSubstring("decay") && ContainsSubstring("`sizes`"));
  CHECK_THROWS_WITH(table_for({typed::entries("exp(-k^2/100)"), {}}),
                    ContainsSubstring("falls below") && !ContainsSubstring("decay"));
  CHECK_THROWS_WITH(table_for(typed::rows("2e40,-1e40"), request_for(NumberType::float32)),
                    ContainsSubstring("`type=double`"));
  CHECK_THROWS_WITH(table_for(typed::rows("2e-40,-1e-40"), request_for(NumberType::float32)),
                    ContainsSubstring("scale the symbol"));
  CHECK_THROWS_WITH(table_for(typed::rows("1", "2,-1"), request_for(NumberType::q31)), ContainsSubstring("unbounded"));
  CHECK_THROWS_WITH(table_for(example1(), request_for(NumberType::float32, 1, 1U << 24U)),
                    ContainsSubstring("16777215"));
  CHECK_THROWS_AS(table_for(example1(), request_for(NumberType::float64, 9, 8)), BadInput);
  CHECK_THROWS_AS(table_for(example1(), request_for(NumberType::float64, {}, {}, 1e-20)), Unservable);
  const Pencil cantilever = typed::cornered(typed::rows("6,-4,1"), "[7]", "[5 -2; -2 1]");
  CHECK_THROWS_WITH(table_for(cantilever, request_for(NumberType::float64, 2)), ContainsSubstring("n = 3 or more"));
  const Pencil fixed_value = typed::cornered(typed::rows("2,-1"), "[1.5 0; 0 2]");
  CHECK_THROWS_WITH(table_for(fixed_value),
                    ContainsSubstring("mode of its own at about 1.5,") && ContainsSubstring("`max_n="));
  // The rest is the second difference of size 2, with the eigenvalues 1 and 3.
  CHECK(Evaluator(table_for(fixed_value, request_for(NumberType::float64, {}, 20)).table).fill(3, 0, 3) ==
        std::vector<double>{1, 1.5, 3});
  Request request;
  request.sizes = {10'000'000};
  CHECK_THROWS_WITH(table_for(example1(), request), ContainsSubstring("at most"));
}

}  // namespace toepeig::generator
