#include "table/sweep.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "table/evaluate.hpp"

namespace toepeig::generator {
namespace {

/// About an hour of two cores.
constexpr double most_swept_values = 1e11;
/// Values that are compared at once: they stay in the cache, and are enough for the longest series of `fill`.
constexpr std::size_t batch = std::size_t{1} << 15U;
/// A millionth of float's eps, so it changes no digit of a stated error. The last digits of a double would take a steep
/// symbol ten times as many cells.
constexpr double reference_tolerance = 1e-13;

constexpr std::size_t reported_groups = 256;

double values_up_to(std::uint64_t n) { return static_cast<double>(n) * static_cast<double>(n + 1) / 2; }

/// The worst eigenvalue of size n, with its error in the measure of `Goal::bound`.
Check worst_at(std::uint64_t n, const Evaluator& table, const Evaluator& reference, const Goal& goal) {
  std::vector<int> paths{one_by_one, no_vectors};
  if (goal.type != NumberType::q31) paths.insert(paths.end(), vector_widths.begin(), vector_widths.end());
  Check worst{.n = n, .exact = 0, .solved = false};
  for (std::uint64_t first = 0; first < n; first += batch) {
    const std::vector<double> exact = reference.fill(n, first, batch, vector_widths.front());
    for (const int path : paths) {
      const std::vector<double> values = table.fill(n, first, batch, path);
      for (std::size_t k = 0; k < exact.size(); ++k) {
        const double scale = std::max(std::abs(exact[k]), goal.floor);
        const double distance = std::abs(values.at(k) - exact[k]);
        if (distance <= worst.error * scale) continue;
        worst = {n,    first + k, exact[k], scale / goal.unit(), std::isnan(distance) ? HUGE_VAL : distance / scale,
                 false};
      }
    }
  }
  return worst;
}

}  // namespace

void check_exhaustive(const Goal& goal) {
  if (goal.type == NumberType::float64) {
    throw BadInput("`exhaustive` holds a table to a double one, so it needs `type=float` or `type=q31`");
  }
  const double below = values_up_to(goal.min_n - 1);
  const double values = values_up_to(goal.max_n) - below;
  if (!goal.sizes.empty() || values <= most_swept_values) return;
  const auto last = static_cast<std::uint64_t>(std::sqrt(2 * (most_swept_values + below) + 0.25) - 0.5);
  throw Unservable(
      fmt::format("`exhaustive` would check {:.2g} values, and takes at most {:.0g}, in about an hour; use `max_n={}`",
                  values, most_swept_values, last),
      {{"max_n", std::to_string(last)}});
}

Goal reference_goal(const Goal& goal, const SizeRange& sizes) {
  Goal reference = goal;
  reference.type = NumberType::float64;
  reference.min_n = sizes.first;
  reference.max_n = sizes.last;
  reference.default_bound = goal.default_bound / goal.epsilon() * reference.epsilon();
  reference.bound = reference_tolerance;
  reference.exponent = reference.sign = 0;
  return reference;
}

void sweep(Verdict& verdict, const Goal& goal, const VerifiedTable& reference, const SizeRange& sizes,
           const Progress& progress) {
  const Evaluator table(verdict.verified.table);
  const Evaluator exact(reference.table);
  std::vector<Check> worst(sizes.last - sizes.first + 1);
  const auto job = [&](std::size_t k) {  // from both ends in turn, so that the progress is steady
    const std::uint64_t n = k % 2 == 0 ? sizes.first + k / 2 : sizes.last - k / 2;
    worst[k] = worst_at(n, table, exact, goal);
    worst[k].error = (worst[k].error + reference.error) * goal.unit();
  };
  parallel_for(worst.size(), job, progress, "checking every index");
  for (const Check& check : worst) verdict.add(check);
  std::ranges::sort(worst, {}, &Check::n);
  const std::size_t group = worst.size() / reported_groups + 1;
  for (std::size_t k = 0; k < worst.size(); k += group) {
    verdict.verified.swept.push_back(
        std::ranges::max(std::span(worst).subspan(k, std::min(group, worst.size() - k)), {}, &Check::error));
  }
  std::vector<SizeRange>& complete = verdict.verified.complete;
  if (!complete.empty() && complete.back().last + 1 == sizes.first) {
    complete.back().last = sizes.last;
  } else {
    complete.push_back(sizes);
  }
}

}  // namespace toepeig::generator
