#include "table/verify.hpp"

#include <iterator>

#include "table/evaluate.hpp"

namespace toepeig::generator {
namespace {

/// Through `s[i]`, and through `fill` at each vector width, as part of a long run around the index.
Check check(const Evaluator& table, const Goal& goal, std::uint64_t n, std::uint64_t index, long double exact,
            std::uint64_t margin) {
  Check result{n, index, exact, static_cast<double>(goal.scale(exact)), goal.error(table.at(n, index), exact)};
  for (const int vector_bytes : {16, 32, 64}) {
    const std::uint64_t before =
        std::min(index, (n * 31 + index * 17 + static_cast<unsigned>(vector_bytes)) % (margin + 1));
    const std::vector<double> run = table.fill(n, index - before, margin + margin / 8 + 1, vector_bytes);
    result.error = std::max(result.error, before < run.size() ? goal.error(run[before], exact) : HUGE_VAL);
    if (goal.type == NumberType::q31 || margin == 0) break;  // one loop serves every width
  }
  return result;
}

const Model& model_at(const Plan& plan, std::uint64_t n) {
  return *std::prev(std::ranges::upper_bound(plan.bands, n, {}, &Plan::Band::first))->model;
}

}  // namespace

Verdict verify(const Table& table, const Goal& goal, const Solver& solver,
               const std::map<std::uint64_t, std::vector<Quad>>& stored, const Spots& spots, const Plan* plan,
               const Progress& progress) {
  const Evaluator evaluator(table);
  Verdict verdict;
  const auto listed = [&](std::uint64_t n) { return goal.sizes.empty() || std::ranges::binary_search(goal.sizes, n); };
  const auto check_zeros = [&](std::uint64_t n) {
    for (std::uint64_t index = 0; index < std::min<std::uint64_t>(n, goal.zeros) && listed(n); ++index) {
      verdict.checks.push_back(check(evaluator, goal, n, index, 0, 0));
    }
  };
  for (std::uint64_t n = goal.min_n; n <= std::min<std::uint64_t>(goal.max_n, goal.zeros); ++n) check_zeros(n);
  std::vector<std::uint64_t> stored_sizes;
  for (const auto& [size, values] : stored) {
    if (goal.sizes.empty() && size >= table.layout.stored_end) break;
    stored_sizes.push_back(size);
    check_zeros(size + goal.zeros);
    for (std::uint64_t index = 0; index < size; ++index) {
      verdict.checks.push_back(
          check(evaluator, goal, size + goal.zeros, index + goal.zeros, to_long_double(values[index]), 0));
    }
  }

  const std::uint64_t margin = goal.type == NumberType::q31 ? 1 : 1024;
  std::vector<Spot> places = spots.exact;
  for (const Spot& spot : stored_spots(stored_sizes, solver)) places.push_back(spot);
  const std::size_t solved = places.size();
  places.insert(places.end(), spots.modelled.begin(), spots.modelled.end());
  std::vector<Check> sampled(places.size());
  const auto job = [&](std::size_t k) {
    const auto [size, index] = places[k];
    long double value = 0;
    if (k < solved) {
      const double estimate = evaluator.at(size + goal.zeros, index + goal.zeros);
      std::optional<Hint> hint;
      if (std::isnormal(estimate)) {
        hint = Hint{Rational(estimate), static_cast<double>(goal.bound * goal.scale(estimate) / std::abs(estimate))};
      }
      value = to_long_double(solver.eigenvalue(size, index, goal.digits(), hint));
    } else {
      value = to_long_double(model_at(*plan, size).eigenvalue(place_of(size, index)));
    }
    sampled[k] = check(evaluator, goal, size + goal.zeros, index + goal.zeros, value, margin);
  };
  parallel_for(sampled.size(), job, progress, "verifying");

  for (const std::vector<Check>* checks : {&verdict.checks, &sampled}) {
    for (const Check& one : *checks) {
      if (one.error > verdict.worst.error) verdict.worst = one;
    }
  }
  verdict.checks.insert(verdict.checks.end(), sampled.begin(), sampled.begin() + std::ssize(spots.exact));
  return verdict;
}

}  // namespace toepeig::generator
