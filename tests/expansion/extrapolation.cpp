#include "expansion/extrapolation.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "catch.hpp"
#include "expansion/paper.hpp"
#include "typed_symbols.hpp"

namespace toepeig::generator {
namespace {

using LevelErrors = std::array<double, paper_levels>;

/// Within 1% where the expected error is above 1e-13, and below 1e-13 elsewhere.
void check_nas_row(const PaperErrors& errors, const LevelErrors& expected) {
  for (std::size_t level = 1; level <= paper_levels; ++level) {
    CAPTURE(level, errors.exact.size());
    const double error = std::ranges::max(errors.of(PaperMethod::nas, level));
    if (expected[level - 1] > 1e-13) {
      CHECK(error == Approx(expected[level - 1]).epsilon(0.01));
    } else {
      CHECK(error < 1e-13);
    }
  }
}

PaperExperiment experiment_on(int example) { return {paper_pencil(example), classify(paper_pencil(example))}; }

std::unique_ptr<Model> nas_of(const Pencil& pencil, int n1, int levels) {
  const Profile profile = classify(pencil);
  return nas_model(pencil, profile, Solver(pencil, profile), n1, levels);
}

/// The largest relative error over the spectrum of size n.
double nas_error(const Pencil& pencil, int n1, int levels, std::uint64_t n) {
  const std::unique_ptr<Model> model = nas_of(pencil, n1, levels);
  const std::vector<Rational> exact = Solver(pencil, classify(pencil)).spectrum(n, pencil.banded() ? 16 : 6);
  Quad worst = 0;
  for (std::uint64_t i = 0; i < n; ++i) {
    const Quad error = abs(model->eigenvalue(place_of({n, i})) / to_float<Quad>(exact[i]) - 1);
    REQUIRE(isfinite(error));
    worst = std::max(worst, error);
  }
  return worst.convert_to<double>();
}

TEST_CASE("NAS and MNA reproduce the paper's Table 1") {
  const PaperErrors small = experiment_on(1).measure(256);
  check_nas_row(small, {2.935e-3, 3.4682e-6, 1.4429e-8, 4.9519e-11, 1.8256e-13});
  CHECK(std::ranges::max(small.of(PaperMethod::mna, 2)) == Approx(6.0234e-6).epsilon(0.01));
  CHECK(std::ranges::max(small.of(PaperMethod::mna, 3)) == Approx(1.8060e-8).epsilon(0.01));
  // The paper puts NA at about 1e-10, and far behind MNA.
  CHECK(std::ranges::max(small.of(PaperMethod::na, 5)) > 100 * std::ranges::max(small.of(PaperMethod::mna, 5)));
  CHECK(std::ranges::max(small.of(PaperMethod::na, 5)) < 1e-8);
}

TEST_CASE("the paper's smallest errors come from other stencils than the one that it states") {
  const Pencil pencil = paper_pencil(1);
  const Profile profile = classify(pencil);
  const Solver solver(pencil, profile);
  const NestedSpectra spectra(pencil, profile, solver, paper_n1, paper_levels);
  const std::uint64_t n = 4096;
  const std::vector<Rational> exact = solver.spectrum(n, 24);
  const auto worst = [&](const Scheme& scheme, std::size_t level) {
    const Extrapolation method(spectra, scheme);
    Real error = 0;
    for (std::uint64_t j = 1; j <= n; ++j) {
      const Real theta = pi<Real>() * j / (n + 1);
      const Real value = method.eigenvalue(theta, method.corrections(theta, Real(1) / (n + 1))[level - 1]);
      error = std::max(error, abs(value - to_float<Real>(exact[j - 1])));
    }
    return error.convert_to<double>();
  };
  CHECK(worst(nas_scheme, 5) == Approx(8.0e-17).epsilon(0.01));
  CHECK(worst({true, true, 12}, 5) == Approx(2.3660e-18).epsilon(1e-4));
  CHECK(worst({false, true, 2}, 5) == Approx(2.0649e-12).epsilon(1e-4));
  CHECK(worst({false, true, 1}, 4) == Approx(6.0583e-12).epsilon(1e-4));
}

TEST_CASE("NAS on Example 2 matches an independent implementation") {
  check_nas_row(experiment_on(2).measure(256), {3.2061e-4, 9.2254e-7, 2.7385e-9, 1.2011e-11, 6.14e-14});
}

TEST_CASE("NAS stalls on Example 3, as in the paper") {
  const PaperErrors errors = experiment_on(3).measure(256);
  CHECK(std::ranges::max(errors.of(PaperMethod::nas, 2)) == Approx(8.5834e-5).epsilon(0.01));
  CHECK(std::ranges::max(errors.of(PaperMethod::nas, 5)) > 1e-5);
}

TEST_CASE("the extrapolated rho_1 and rho_2 are -eta and eta eta'") {
  // In Example 1, l(t) - f(s) g(t) = (cos s - cos t)(3 + 2 cos t), and z + 1/z = -3 at the second factor's root.
  const Real z = (sqrt(Real(5)) - 3) / 2;
  const Pencil pencil = paper_pencil(1);
  const Profile profile = classify(pencil);
  const Extrapolation nas(NestedSpectra(pencil, profile, Solver(pencil, profile), paper_n1, paper_levels), nas_scheme);
  for (int i = 0; i <= 314; ++i) {
    const Real s = Real(i) / 100;
    const Real eta = 2 * atan(-z * sin(s) / (1 - z * cos(s)));
    const Real slope = 2 * z * (z - cos(s)) / (1 - 2 * z * cos(s) + z * z);
    CAPTURE(i);
    CHECK(abs(nas.coefficient(1, s) + eta) < 1e-9);
    CHECK(abs(nas.coefficient(2, s) - eta * slope) < 1e-6);
  }
}

TEST_CASE("the NAS model serves falling symbols, any f(0), and dense ones") {
  CHECK(nas_error(typed::rows("11/20,13/60,1/120"), 40, 4, 150) < 1e-9);
  CHECK(nas_error(typed::rows("-5/2,4/3,-1/12"), 40, 4, 150) < 1e-8);
  CHECK(nas_error(typed::rows("12,-1/2,-1/2", "3,1/2"), 40, 4, 150) < 1e-6);
  CHECK(nas_error(typed::formulas("exp(cos(t))"), 40, 4, 150) < 1e-9);
}

TEST_CASE("the NAS model keeps its relative accuracy at any size") {
  // The second difference has lambda_j = 4 sin^2(theta / 2).
  const std::uint64_t n = 1'000'000'000'000'000;
  const Quad smallest = nas_of(typed::rows("2,-1"), 10, 2)->eigenvalue(place_of({n, 0}));
  CHECK(abs(smallest / pow(2 * sin(pi<Quad>() / (2 * n + 2)), 2) - 1) < 1e-30);
  // The clamped beam has n^4 lambda_1 -> x^4, where cos(x) cosh(x) = 1.
  const Quad beam = nas_of(typed::rows("6,-4,1"), 40, 4)->eigenvalue(place_of({n, 0}));
  CHECK(abs(beam * pow(Quad(n) / 4.730040744862704, 4) - 1) < 1e-2);
}

TEST_CASE("end layers give rough symbols their smallest eigenvalues") {
  CHECK(nas_error(typed::formulas("t^2"), 50, 4, 600) < 1e-4);
  CHECK(nas_error(typed::formulas("(2 - 2cos(t))^0.75"), 50, 4, 600) < 1e-3);
  CHECK(nas_error(typed::formulas("(2 + 2cos(t))^0.25"), 50, 4, 600) < 1e-3);
}

TEST_CASE("grids past the limits are refused") {
  for (const auto& [n1, levels] : {std::pair{least_n1 - 1, 5}, {most_n1 + 1, 5}, {100, 0}, {100, most_levels + 1}}) {
    CHECK_THROWS_AS(nas_of(typed::rows("2,-1"), n1, levels), BadInput);
  }
  CHECK_THROWS_WITH(nas_of(typed::formulas("t^2"), 100, 7), Catch::Matchers::ContainsSubstring("n = 6463"));
}

}  // namespace
}  // namespace toepeig::generator
