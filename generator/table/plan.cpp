#include "table/plan.hpp"

#include <fmt/format.h>

#include <bit>
#include <iterator>
#include <numbers>
#include <set>
#include <utility>

#include "expansion/fine_detail.hpp"
#include "expansion/phase_model.hpp"
#include "symbol/bends.hpp"
#include "table/shortfall.hpp"

namespace toepeig::generator {
namespace {

/// Storing every size up to here takes 100 KB of doubles; beyond it, bands are worth their cost.
constexpr std::uint64_t bands_pay_from = 160;

/// At a flat end of order r the phase equation is off by about exp(-pi j sin(2 pi / r)). Where l and g share a zero it
/// is right, but its series in 1/j needs j well above the zero's order.
int expected_heads(const End& end, const Goal& goal) {
  const double e_folds = -std::log(goal.model_share);
  int heads = 0;
  if (end.near_flatness > 2) {
    heads = static_cast<int>((e_folds - 3) / (std::numbers::pi * std::sin(2 * std::numbers::pi / end.near_flatness)));
  }
  if (end.near_flatness > 2 || end.shared > 0) {
    heads = std::max({heads, static_cast<int>(e_folds / 8 * (2 + end.shared)), 2});
  }
  return std::min(heads, most_heads);
}

class Planner {
 public:
  Planner(const Solver& solver, const Goal& goal, bool banded, const Progress& progress)
      : solver_(solver), goal_(goal), banded_(banded), progress_(progress) {}

  /// The first size, up to `last`, from which the model holds; otherwise last + 1. Adds heads where only the
  /// eigenvalues next to an end miss.
  std::uint64_t first_size(const Model& model, Plan& plan, std::uint64_t last) const {
    // Below about this size the powers of h cost more than the eigenvalues do.
    std::uint64_t n = std::max(goal_.bound < 1e-11 ? std::uint64_t{31} : 11, banded_ ? goal_.first : 1);
    while (true) {
      n = std::max(n, plan.least_size());
      if (n > last || (!banded_ && (n >= solver_.reach() || solver_.trial_cost(n) > most_dense_trial_cost)))
        return last + 1;
      if (progress_) progress_("finding where the expansion holds", 0, 1);
      std::array<bool, 2> by_end{};
      const bool elsewhere = misses(model, plan, n, by_end) || (n < max_size && misses(model, plan, n + 1, by_end));
      plan.checked_up_to = std::max(plan.checked_up_to, n);
      if (!elsewhere && !by_end[0] && !by_end[1]) return n;
      bool added = false;
      for (std::size_t side = 0; side < 2 && !elsewhere; ++side) {
        if (by_end.at(side) && plan.heads.at(side) < most_heads &&
            (plan.heads.at(side) > 0 || n > bands_pay_from / 2)) {
          plan.heads.at(side) += 2;
          added = plan.exact_heads = true;
        }
      }
      if (!added) n += n < 2048 ? n / 8 + 1 : n / 2;
    }
  }

 private:
  /// Whether the model misses away from the ends; `by_end` gains the sides at which it misses next to the heads.
  bool misses(const Model& model, const Plan& plan, std::uint64_t n, std::array<bool, 2>& by_end) const {
    std::vector<std::uint64_t> indices = probe_indices(n, plan.heads, 12);
    std::ranges::copy(bend_indices(n, plan, 3), std::back_inserter(indices));
    const std::vector<double> errors = model_errors(model, solver_, goal_, n, indices);
    bool elsewhere = false;
    for (std::size_t k = 0; k < indices.size(); ++k) {
      if (errors[k] <= goal_.model_share) continue;
      const std::size_t side = indices[k] < n / 2 ? 0 : 1;
      const std::uint64_t j = side == 0 ? indices[k] + 1 : n - indices[k];
      // A dozen more heads are worth their cost only where they save storing large sizes.
      const bool near = j <= static_cast<std::uint64_t>(plan.heads.at(side)) + (n > bands_pay_from ? 16 : 4);
      (near ? by_end.at(side) : elsewhere) = true;
    }
    return elsewhere;
  }

  const Solver& solver_;
  const Goal& goal_;
  bool banded_;
  const Progress& progress_;
};

/// A root that stays near an end of the unit circle for every s dies out only at a large n. Up to there the model keeps
/// it, and its z^n is followed in bands of sizes that are each a few tenths wide.
void add_bands(Plan& plan, const PhaseModel& model, const Planner& planner, const Goal& goal) {
  Plan banded = plan;
  for (std::size_t side = 0; side < 2; ++side) {
    if (!model.has_near_root(static_cast<int>(side))) continue;
    banded.parity.at(side) = banded.exact_heads = true;
    banded.heads.at(side) = std::max(banded.heads.at(side), expected_heads({0, 2, 2, 2}, goal));
  }
  if (!banded.parity[0] && !banded.parity[1]) return;
  const auto near = std::make_shared<PhaseModel>(model.with(Walls::near));
  const std::uint64_t last = plan.first() / 2;
  std::uint64_t first = planner.first_size(*near, banded, last);
  if (first > last) return;
  for (first = std::max<std::uint64_t>(first, 64); first < plan.first(); first += first * 2 / 5) {
    banded.bands.insert(banded.bands.end() - 1, {first, near});
  }
  banded.deep = true;
  plan = banded;
}

void check_fine_details(const Pencil& pencil, const Profile& profile, const Goal& goal, std::uint64_t checked) {
  const std::vector<FineDetail> details = fine_details(pencil, profile, goal.floor);
  for (std::uint64_t n = std::bit_ceil(checked); n < goal.last; n *= 2) {
    for (const FineDetail& detail : details) {
      if (!detail.emerges(checked, 2 * n, goal.model_share)) continue;
      throw Shortfall(fmt::format("f has a corner or a peak at t = {:.6g} that is too slight to show at small n, and "
                                  "that its expansion does not follow at large n",
                                  detail.angle()),
                      {.max_n = n + goal.zeros});
    }
  }
}

}  // namespace

Plan plain_plan(const Profile& profile, const Goal& goal, Plan::Band band) {
  Plan plan;
  plan.bands = {std::move(band)};
  if (goal.type == NumberType::q31 || profile.kind == SymbolClass::constant) return plan;
  for (std::size_t side = 0; side < 2; ++side)
    plan.power.at(side) = profile.ends.at(end_of(profile, static_cast<int>(side))).power;
  return plan;
}

std::vector<std::uint64_t> probe_indices(std::uint64_t n, const std::array<int, 2>& heads, std::uint64_t spread) {
  const auto first = static_cast<std::uint64_t>(heads[0]);
  const std::uint64_t count = n - first - static_cast<std::uint64_t>(heads[1]);
  std::set<std::uint64_t> indices;
  for (const std::uint64_t offset : {0U, 1U, 2U, 5U, 12U}) {
    if (offset < count) indices.insert({first + offset, first + count - 1 - offset});
  }
  for (std::uint64_t k = 0; k < spread; ++k) indices.insert(first + count * (2 * k + 1) / (2 * spread));
  return {indices.begin(), indices.end()};
}

std::vector<std::uint64_t> bend_indices(std::uint64_t n, const Plan& plan, double farthest) {
  const auto size = static_cast<double>(n);
  std::vector<std::uint64_t> indices;
  for (const double bend : plan.bends) {
    for (std::uint64_t distance = 1; static_cast<double>(distance) <= farthest; distance += distance / 2 + 1) {
      for (const double sign : {-1, 1}) {
        const double index = bend * size + sign * (static_cast<double>(distance) - 0.5);
        if (index >= plan.heads[0] && index < size - plan.heads[1])
          indices.push_back(static_cast<std::uint64_t>(index));
      }
    }
  }
  return indices;
}

std::vector<double> model_errors(const Model& model, const Solver& solver, const Goal& goal, std::uint64_t n,
                                 const std::vector<std::uint64_t>& indices) {
  std::vector<double> errors(indices.size(), HUGE_VAL);
  parallel_for(indices.size(), [&](std::size_t k) {
    const Quad value = model.eigenvalue(place_of(n, indices[k]));
    if (!isfinite(value)) return;
    const Rational exact = solver.eigenvalue(n, indices[k], goal.digits(), Hint{to_rational(value), goal.bound});
    errors[k] = goal.error(to_long_double(value), to_long_double(exact));
  });
  return errors;
}

Plan plan_phase(const Pencil& pencil, const Profile& profile, const Solver& solver, const Goal& goal,
                const Progress& progress) {
  const auto model = std::make_shared<PhaseModel>(pencil, profile);
  Plan plan = plain_plan(profile, goal, {goal.first, model});
  plan.free_of_h = profile.kind == SymbolClass::constant || (pencil.banded() && pencil.bandwidth() == 1);
  if (plan.free_of_h) return plan;
  for (std::size_t side = 0; side < 2; ++side) {
    const End& end = profile.ends.at(end_of(profile, static_cast<int>(side)));
    plan.heads.at(side) = expected_heads(end, goal);
    plan.parity.at(side) = end.shared > 0;
    // eta tends to -pi/2 for each root that f's flatness brings to the end, and to -pi for each shared zero.
    if (plan.power.at(side) != 0) plan.halves.at(side) = end.flatness / 2 - 1 + 2 * end.shared;
  }
  plan.exact_heads = plan.heads[0] + plan.heads[1] > 0;
  const bool banded = profile.kind != SymbolClass::dense;
  for (const double angle : sharp_bends(pencil)) {
    plan.bends.push_back(profile.rising ? angle / std::numbers::pi : 1 - angle / std::numbers::pi);
  }
  const Planner planner(solver, goal, banded, progress);
  plan.start_at(planner.first_size(*model, plan, goal.last));
  if (banded && plan.first() > std::max(bands_pay_from, goal.first)) add_bands(plan, *model, planner, goal);
  if (!banded && plan.first() <= goal.last) check_fine_details(pencil, profile, goal, plan.checked_up_to);
  return plan;
}

}  // namespace toepeig::generator
