#include "solve/outliers.hpp"

#include <algorithm>

#include "solve/solver.hpp"

namespace toepeig::generator {
namespace {

constexpr int digits = 13;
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
  for (const int side : {0, 1}) {
    const Real& edge = side == 0 ? profile.low : profile.high;
    const auto value_at = [&](std::uint64_t n, std::uint64_t rank) {
      return solver.eigenvalue(n, side == 0 ? rank - 1 : n - rank, digits);
    };
    const auto lies_out = [&](const Rational& value) {
      // The edge is exact where it is 0, and otherwise good to more digits than the value.
      const Real beyond = (side == 0 ? -1 : 1) * (to_float<Real>(value) - edge);
      return beyond > abs(edge) * 1e-12 || (value == 0 && edge == 0 && profile.low != profile.high);
    };
    for (std::uint64_t rank = 1; rank <= pencil.changed_rows() && isfinite(edge); ++rank) {
      Outlier outlier{side, rank, value_at(result.n, rank), result.n};
      if (!lies_out(outlier.value)) break;
      const auto holds_at = [&](std::uint64_t n) {
        const Rational value = value_at(n, rank);
        return outlier.value == 0 ? value == 0 : lies_out(value);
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
