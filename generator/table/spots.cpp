#include "table/spots.hpp"

#include <bit>
#include <random>
#include <set>
#include <utility>

namespace toepeig::generator {
namespace {

/// Multiply-adds for one trial at each spot of a group, in all.
constexpr double group_budget = 4e6;

/// A band of up to about 60 is checked at the largest size; a wider one only as far as a dense row.
constexpr double most_banded_trial_cost = 3e7;

constexpr int exact_draws = 400;
constexpr int model_draws = 6000;

/// Draws from the engine's own output, since the standard distributions differ between libraries.
class Draws {
 public:
  std::uint64_t below(std::uint64_t bound) { return engine_() % bound; }

  /// In [low, high], with each number of bits about as likely.
  std::uint64_t any_magnitude(std::uint64_t low, std::uint64_t high) {
    const auto least_bits = static_cast<std::uint64_t>(std::bit_width(low));
    const std::uint64_t bits = least_bits + below(static_cast<std::uint64_t>(std::bit_width(high)) - least_bits + 1);
    const std::uint64_t from = std::max(low, std::uint64_t{1} << (bits - 1));
    return from + below(std::min(high, (std::uint64_t{1} << bits) - 1) - from + 1);
  }

  /// Half have small sizes, where the powers of h matter; half are near an end.
  std::vector<Spot> spots(int count, std::uint64_t first, std::uint64_t last) {
    std::vector<Spot> result;
    for (int k = 0; k < count; ++k) {
      const std::uint64_t n = any_magnitude(first, k % 2 == 0 ? last : std::min(last, 64 * first));
      const auto side = static_cast<int>(below(2));
      result.push_back({n, k % 4 < 2 ? below(n) : index_of(n, side, any_magnitude(1, n))});
    }
    return result;
  }

  void shuffle(std::vector<Spot>& spots) {
    for (std::size_t k = spots.size(); k > 1; --k) std::swap(spots[k - 1], spots[below(k)]);
  }

 private:
  std::mt19937_64 engine_{1};  // the same table on every run
};

void add_ends(std::vector<Spot>& spots, std::uint64_t n, const Plan& plan) {
  for (int side = 0; side < 2; ++side) {
    const auto heads = static_cast<std::uint64_t>(plan.heads.at(static_cast<std::size_t>(side)));
    for (std::uint64_t j = 1; j <= std::min(n, heads + 2); ++j) spots.push_back({n, index_of(n, side, j)});
  }
  spots.push_back({n, (n - 1) / 2});
  spots.push_back({n, n / 2});
}

bool is_head(const Plan& plan, const Spot& spot) {
  return spot.index < static_cast<std::uint64_t>(plan.heads[0]) ||
         spot.n - spot.index <= static_cast<std::uint64_t>(plan.heads[1]);
}

}  // namespace

Spots choose_spots(const Plan& plan, const Goal& goal, const Solver& solver, const std::vector<Spot>& corners) {
  std::uint64_t reach = std::min(goal.last, solver.reach());
  const bool as_dense = solver.reach() < max_size || solver.trial_cost(reach) > most_banded_trial_cost;
  while (as_dense && solver.trial_cost(reach) > most_dense_trial_cost) reach -= (reach + 1) / 2;
  if (reach < plan.first() && plan.first() <= solver.reach() / 2) reach = plan.first();

  Draws draws;
  std::vector<Spot> switches;
  std::vector<Spot> ends;
  constexpr std::uint64_t whole_up_to = 256;
  for (std::uint64_t n = plan.first(); n <= std::min(goal.last, plan.first() + 3); ++n) {
    for (std::uint64_t k = 0; k < std::min(n, whole_up_to); ++k)
      switches.push_back({n, k * n / std::min(n, whole_up_to)});
  }
  for (std::uint64_t n = plan.first(); n < goal.last; n = 16 * n + 1) add_ends(ends, n, plan);
  add_ends(ends, goal.last, plan);
  for (std::size_t band = 1; band < plan.bands.size() && plan.bands[band].first <= goal.last; ++band) {
    for (const std::uint64_t n : {plan.bands[band].first - 1, plan.bands[band].first}) {
      for (const std::uint64_t index : probe_indices(n, plan.heads, 8)) switches.push_back({n, index});
    }
  }

  std::vector<Spot> bends;
  for (const std::uint64_t n : {plan.first(), std::min(3 * plan.first(), goal.last)}) {
    for (const std::uint64_t index : bend_indices(n, plan, static_cast<double>(n) / 32)) bends.push_back({n, index});
  }

  std::set<Spot> exact;
  std::vector<Spot> modelled =
      draws.spots(plan.parity[0] || plan.parity[1] ? model_draws / 4 : model_draws, plan.first(), goal.last);
  if (reach >= plan.first())
    exact = {{reach, 0}, {reach, reach / 3}, {reach, reach - 1 - reach / 4}, {reach, reach - 1}};
  for (std::vector<Spot> group :
       {switches, ends, corners, draws.spots(exact_draws, plan.first(), std::max(reach, plan.first())), bends}) {
    draws.shuffle(group);
    double budget = group_budget;
    for (const Spot& spot : group) {
      // No one spot takes more than an eighth.
      const double cost = spot.n <= reach ? solver.trial_cost(spot.n) : HUGE_VAL;
      if (cost <= std::min(budget, group_budget / 8)) {
        budget -= cost;
        exact.insert(spot);
      } else {
        modelled.push_back(spot);
      }
    }
  }
  if (plan.exact_heads) std::erase_if(modelled, [&](const Spot& spot) { return is_head(plan, spot); });
  return {{exact.begin(), exact.end()}, modelled};
}

std::vector<Spot> stored_spots(const std::vector<std::uint64_t>& sizes, const Solver& solver) {
  std::vector<Spot> spots;
  for (const std::uint64_t n : sizes) {
    if (n > solver.reach() || (solver.trial_cost(n) > most_dense_trial_cost)) continue;
    const double affordable = group_budget / 2 / static_cast<double>(sizes.size()) / solver.trial_cost(n);
    const std::uint64_t count = std::min(n, std::max<std::uint64_t>(2, static_cast<std::uint64_t>(affordable)));
    for (std::uint64_t k = 0; k < count; ++k) spots.push_back({n, k * (n - 1) / std::max<std::uint64_t>(count - 1, 1)});
  }
  return spots;
}

}  // namespace toepeig::generator
