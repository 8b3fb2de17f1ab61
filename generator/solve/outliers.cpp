#include "solve/outliers.hpp"

#include <algorithm>

#include "solve/nullity.hpp"
#include "solve/solver.hpp"

namespace toepeig::generator {
namespace {

constexpr int digits = 28;
/// An outlier takes some thousands of trials, so this keeps each to seconds.
constexpr double most_trial_cost = 3e4;

}  // namespace

std::optional<Outliers> find_outliers(const Pencil& pencil, const Profile& profile) {
  const Solver solver(pencil, profile);
  Outliers result{1'000'000'000'000'000, {}};
  while (solver.trial_cost(result.n) > most_trial_cost) {
    result.n /= 1000;
    if (result.n == 1) return std::nullopt;
  }
  std::uint64_t zero_modes = nullity(pencil, result.n);
  for (const int side : {0, 1}) {
    // The profile has an edge to 15 digits. That of a monotone f is its value at an end, which is known to 30.
    Real edge = side == 0 ? profile.low : profile.high;
    const bool sharp =
        isfinite(edge) && (profile.kind == SymbolClass::regular || profile.kind == SymbolClass::degenerate);
    if (sharp && edge != 0) edge = Quotient(pencil)(profile.rising == (side == 0) ? Real(0) : pi<Real>());
    const Real doubt = abs(edge) * (sharp ? 1e-26 : 1e-14);
    const auto beyond = [&](const Rational& value) {
      return Real((side == 0 ? -1 : 1) * (to_float<Real>(value) - edge));
    };
    const auto value_at = [&](std::uint64_t n, std::uint64_t rank) {
      return solver.eigenvalue(n, side == 0 ? rank - 1 : n - rank, digits);
    };
    const auto lies_out = [&](const Rational& value) {
      return beyond(value) > doubt || (value == 0 && edge == 0 && profile.low != profile.high);
    };
    for (std::uint64_t rank = 1; rank <= pencil.changed_rows() && isfinite(edge); ++rank) {
      Outlier outlier{side, rank, value_at(result.n, rank), 0, result.n, false};
      if (!lies_out(outlier.value)) break;
      outlier.distance = static_cast<double>(beyond(outlier.value));
      outlier.zero_mode = outlier.value == 0 && zero_modes > 0;
      zero_modes -= outlier.zero_mode ? 1 : 0;
      const auto holds_at = [&](std::uint64_t n) {
        const Rational value = value_at(n, rank);
        return outlier.zero_mode ? value == 0 : lies_out(value);
      };
      // Most are there from the start, so the search goes up from the smallest size in doubling steps.
      std::uint64_t lacks = std::max(pencil.least_size, rank) - 1;
      for (std::uint64_t step = 1; lacks + 1 < outlier.from_n; step *= 2) {
        step = std::min(step, (outlier.from_n - lacks) / 2);
        (holds_at(lacks + step) ? outlier.from_n : lacks) = lacks + step;
      }
      result.list.push_back(outlier);
    }
  }
  return result;
}

}  // namespace toepeig::generator
