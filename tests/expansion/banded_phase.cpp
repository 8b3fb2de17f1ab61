#include <cstdint>
#include <memory>
#include <string>
#include <utility>

#include "catch.hpp"
#include "expansion/phase.hpp"
#include "solve/solver.hpp"
#include "typed_symbols.hpp"

namespace toepeig::generator {
namespace {

/// What is left of (n + 1) s + eta + wall = pi j at the exact solver's eigenvalues, with j counted from one end.
class Residuals {
 public:
  /// For an f that rises from t = 0.
  Residuals(const Pencil& pencil, int end)
      : solver_(pencil, classify(pencil)), phase_(banded_phase(pencil, end)), end_(end) {}

  struct Pair {
    double with_wall;
    double without;
  };

  [[nodiscard]] Pair at(std::uint64_t n, std::uint64_t j, Walls walls) const {
    const auto exact = to_float<Quad>(solver_.eigenvalue(n, end_ == 0 ? j - 1 : n - j, 36));
    Quad s = 0;
    for (Quad step = pi<Quad>() / 2; s + step != s; step /= 2) {
      if ((phase_->f(s + step) < exact) == (end_ == 0)) s += step;
    }
    const Quad plain = s * (n + 1) + phase_->eta(s) - pi<Quad>() * j;
    const Quad wall = phase_->wall(s, phase_->eta(s), 1 / Quad(n + 1), j % 2 == 1, (n + 1 - j) % 2 == 1, walls);
    return {static_cast<double>(abs(plain + wall)), static_cast<double>(abs(plain))};
  }

 private:
  Solver solver_;
  std::unique_ptr<Phase> phase_;
  int end_;
};

/// At j = 3, 4 and n = 20, 21, which gives each pair of parities from the two ends. A simple shared zero has no wall
/// term at an odd rank from its end; `unmoved` is the number of those four cases that therefore have none.
void check_small_sizes(const Pencil& pencil, Walls walls, int unmoved) {
  for (const int end : {0, 1}) {
    const Residuals residuals(pencil, end);
    int met_without = 0;
    for (const std::uint64_t n : {20U, 21U}) {
      for (const std::uint64_t j : {3U, 4U}) {
        const auto [with_wall, without] = residuals.at(n, j, walls);
        CAPTURE(end, n, j, without);
        CHECK(with_wall < 1e-24);
        CHECK((without < 1e-24 || without > 1e-6));
        met_without += without < 1e-24 ? 1 : 0;
      }
    }
    CHECK(met_without == unmoved);
  }
}

}  // namespace

// In these pencils every root of b is one that the wall term takes in, so the equation is exact at any n.

TEST_CASE("the wall term of a shared zero") {
  check_small_sizes(typed::rows("6,-4,1", "2,-1"), Walls::shared, 2);
  check_small_sizes(typed::formulas("(2-2cos(t))*(2+2cos(t))", "2+2cos(t)"), Walls::shared, 2);
}

TEST_CASE("the wall term of a zero that is shared at both ends") {
  check_small_sizes(typed::formulas("(2-2cos(t))^2*(2+2cos(t))", "(2-2cos(t))*(2+2cos(t))"), Walls::shared, 1);
}

TEST_CASE("the wall term of a shared zero of order 4") {
  check_small_sizes(typed::rows("20,-15,6,-1", "6,-4,1"), Walls::shared, 0);
}

TEST_CASE("the wall term of a zero that is nearly shared") {
  check_small_sizes(typed::rows("6,-4,1", "2.001,-1"), Walls::near, 0);
}

TEST_CASE("the wall term of complex roots") {
  // The roots of the common factor are 0.93 e^(+-i), and then +-0.93i, which belong to neither end.
  const std::string factor = GENERATE("((cos(t)-0.54)^2+0.004)", "(1.01+cos(2t))");
  check_small_sizes(typed::formulas("(3-cos(t))*" + factor, factor), Walls::near, 0);
}

TEST_CASE("the wall term of two roots that all but coincide") {
  // From t = pi they are at v = 4 + 1e-6 +- 1e-9 i.
  const Residuals residuals(typed::formulas("(2-2cos(t))^3", "(2.000001-2cos(t))^2"), 1);
  for (std::uint64_t j = 10'000; j < 20'000; j += 101) CHECK(residuals.at(49'570, j, Walls::near).with_wall < 1e-24);
}

TEST_CASE("the wall term keeps its digits where roots crowd") {
  // From sizes at which `DoubleDouble` serves to those at which `double` has no digit left to show that it does not.
  const auto [l, g] = GENERATE(std::pair{"6,-4,1", "2,-1"}, std::pair{"6,-4,1", "2.000001,-1"},
                               std::pair{"6,-4,1", "2.00000000000000000001,-1"}, std::pair{"20,-15,6,-1", "6,-4,1"},
                               std::pair{"252,-210,120,-45,10,-1", "70,-56,28,-8,1"});
  const Residuals residuals(typed::rows(l, g), 0);
  for (const std::uint64_t n : {std::uint64_t{1000}, std::uint64_t{50'000}, std::uint64_t{10'000'000}, max_size}) {
    for (const std::uint64_t j : {1U, 2U, 401U, 402U}) {
      CAPTURE(l, g, n, j);
      CHECK(residuals.at(n, j, Walls::near).with_wall < 1e-24);
    }
  }
}

}  // namespace toepeig::generator
