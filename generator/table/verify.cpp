#include "table/verify.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "table/evaluate.hpp"

namespace toepeig::generator {
namespace {

/// Values on each side of a checked one that `fill` writes too: enough for its longer series.
constexpr std::uint64_t fill_margin = 1024;

class Checker {
 public:
  Checker(const Table& table, const Goal& goal) : table_(table), goal_(goal), accuracy_(goal.accuracy()) {}

  /// Through `s[i]`, and through `fill` with no vectors and at each width, with up to `margin` values around the index.
  /// `expected` may itself be off by `doubt`.
  [[nodiscard]] Check against(const Spot& spot, const Quad& expected, double doubt, std::uint64_t margin) const {
    const auto [n, index] = spot;
    double error = accuracy_.error(table_.at(n, index), expected);
    error = std::max(error, accuracy_.error(table_.fill(n, index, 1, no_vectors).at(0), expected));
    for (const int vector_bytes : vector_widths) {
      if (margin == 0 || goal_.type == NumberType::q31) break;  // stored values, and integers, take no vectors
      const std::uint64_t before =
          std::min(index, (n * 31 + index * 17 + static_cast<unsigned>(vector_bytes)) % (margin + 1));
      const std::vector<double> run = table_.fill(n, index - before, margin + margin / 8 + 1, vector_bytes);
      error = std::max(error, before < run.size() ? accuracy_.error(run[before], expected) : HUGE_VAL);
    }
    return {n, index, expected, static_cast<double>(accuracy_.scale(expected)) / goal_.unit(),
            (error + doubt) * goal_.unit()};
  }

  [[nodiscard]] Check against(const Spot& spot, const Solver& solver) const {
    const double estimate = table_.at(spot.n, spot.index);
    std::optional<Hint> hint;
    if (std::isnormal(estimate)) {
      hint = Hint{Rational(estimate), goal_.bound * std::max(1.0, goal_.floor / std::abs(estimate))};
    }
    return against(spot, to_float<Quad>(solver.eigenvalue(spot.n, spot.index, accuracy_.digits(), hint)), 0,
                   fill_margin);
  }

 private:
  Evaluator table_;
  const Goal& goal_;
  ErrorLimit accuracy_;
};

}  // namespace

Verdict verify(const Table& table, const Goal& goal, const Solver& solver, const Store& store, const Source& source,
               const Spots& spots, const Progress& progress) {
  const Checker checker(table, goal);
  Verdict verdict;
  VerifiedTable& verified = verdict.verified;
  verified.table = table;
  verified.relative = goal.relative;
  verified.bound = goal.bound * goal.unit();
  if (!table.tiers.empty()) verified.model_checked_up_to = source.checked_up_to;

  std::vector<std::uint64_t> stored_sizes;
  for (const auto& [n, spectrum] : store.spectra()) {
    stored_sizes.push_back(n);
    const bool solved = !spectrum.model_checked_at;
    if (solved) verified.exact_up_to = n;
    verified.model_checked_up_to = std::max(verified.model_checked_up_to, spectrum.model_checked_at.value_or(0));
    for (std::uint64_t index = 0; index < n; ++index) {
      verified.checks.push_back(checker.against({n, index}, spectrum.values[index], spectrum.error, 0));
      verified.checks.back().solved = solved;
    }
  }

  std::vector<Spot> all = spots.solved;
  for (const Spot& spot : stored_spots(stored_sizes, solver)) all.push_back(spot);
  const std::size_t solved = all.size();
  for (const Spot& spot : all) verified.exact_up_to = std::max(verified.exact_up_to, spot.n);
  all.insert(all.end(), spots.modelled.begin(), spots.modelled.end());
  std::vector<Check> sampled(all.size());
  const auto job = [&](std::size_t k) {
    sampled[k] = k < solved ? checker.against(all[k], solver)
                            : checker.against(all[k], source.at(all[k]), source.error, fill_margin);
  };
  parallel_for(sampled.size(), job, progress, "verifying");

  for (const std::vector<Check>* checks : {&verified.checks, &sampled}) {
    for (const Check& check : *checks) verdict.add(check);
  }
  if (!stored_sizes.empty()) verified.complete = {{stored_sizes.front(), stored_sizes.back()}};
  verified.checks.insert(verified.checks.end(), sampled.begin(), sampled.begin() + std::ssize(spots.solved));
  return verdict;
}

}  // namespace toepeig::generator
