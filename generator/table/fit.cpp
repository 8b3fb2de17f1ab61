#include "table/fit.hpp"

#include <numbers>

#include "table/heads.hpp"
#include "table/pack.hpp"

namespace toepeig::generator {
namespace {

constexpr std::uint64_t most_cells = 4096;

struct Ladders {
  Ladder bulk;
  Ladder tip;
  Ladder head;
};

Ladders ladders_for(const Plan& plan, const Goal& goal) {
  const double bits = std::max(8.0, -std::log2(goal.fit_share));
  const int blocks = bits > 36 ? 3 : 2;
  const int depth = std::max(3, static_cast<int>(bits / 5) + 1) + (plan.deep ? 3 : 0);
  // Chebyshev terms on [0, a] shrink by a/4 a power, for a function that varies on a scale of about 1/2.
  double largest_y = 1 / (static_cast<double>(plan.first()) + 1);
  for (const int heads : plan.heads) largest_y = std::max(largest_y, heads == 0 ? 0 : 1 / (std::numbers::pi * heads));
  const double slope = std::round(14 * bits / (4 * blocks - 1) / std::log2(2 / largest_y)) / 4;

  return {plan.free_of_h ? Ladder(blocks, 1, 0) : Ladder(blocks, depth, slope), Ladder(blocks, depth, 3),
          Ladder(blocks, 1, 0)};
}

std::vector<unsigned> variant_parities(const Plan& plan) {
  if (plan.parity[0] && plan.parity[1]) return {0, 1, 2, 3};
  if (plan.parity[0] || plan.parity[1]) return {0, plan.parity[0] ? 1U : 2U};
  return {0};
}

std::size_t bands_in_range(const Plan& plan, const Goal& goal) {
  return static_cast<std::size_t>(
      std::ranges::count_if(plan.bands, [&](const Plan::Band& band) { return band.first <= goal.last; }));
}

std::vector<Tiler> bulk_tilers(const Plan& plan, const Goal& goal, const Ladders& ladders) {
  std::vector<Tiler> tilers;
  const std::size_t bands = bands_in_range(plan, goal);
  for (std::size_t band = 0; band < bands; ++band) {
    for (std::size_t side = 0; side < 2; ++side) {
      const bool last = band + 1 == bands;
      Region region;
      region.side = static_cast<int>(side);
      region.power = plan.power.at(side);
      region.halves = plan.halves.at(side);
      region.first_j = static_cast<std::uint64_t>(plan.heads.at(side)) + 1;
      region.low = plan.bands[band].first + 1;
      region.high = last ? goal.last + 1 : plan.bands[band + 1].first;
      if (!last) region.origin = static_cast<std::uint64_t>(2 / (1.0L / region.low + 1.0L / region.high));
      region.parities = variant_parities(plan);
      region.model = plan.bands[band].model.get();
      region.ladder = &ladders.bulk;
      if (last && plan.heads.at(side) > 0 && goal.type != NumberType::q31) region.tip_ladder = &ladders.tip;
      tilers.emplace_back(std::move(region), goal);
    }
  }
  return tilers;
}

std::vector<Tiler> head_tilers(const Plan& plan, const Goal& goal, const Ladders& ladders, const Solver& solver) {
  std::vector<Tiler> tilers;
  for (std::size_t side = 0; side < 2; ++side) {
    for (std::uint64_t j = 1; j <= static_cast<std::uint64_t>(plan.heads.at(side)); ++j) {
      Region region;
      region.side = static_cast<int>(side);
      region.power = plan.power.at(side);
      region.halves = plan.halves.at(side);
      region.first_j = j;
      region.low = std::max(plan.first() + 1, 2 * j + side);
      region.high = goal.last + 1;
      if (plan.head_parity(side)) region.parities.push_back(side == 0 ? 2U : 1U);
      region.ladder = &ladders.head;
      region.head = head_source(plan, goal, solver, region.side, j);
      tilers.emplace_back(std::move(region), goal);
    }
  }
  return tilers;
}

/// Tiles regions that share a shape. From the largest shape it steps down for as long as the cost does not rise by
/// much. The cost is bytes; in the types for firmware, where each term takes instructions too, it is bytes times terms.
/// Returns the tiler that even the largest shape fails, if there is one.
const Tiler* tile_together(std::vector<Tiler>& tilers, const Ladder& ladder, const Goal& goal,
                           std::optional<std::uint64_t> spare_bytes, std::vector<Sheet>& sheets,
                           const std::function<void(std::size_t)>& report) {
  std::vector<Sheet> best;
  std::uint64_t least_cost = 0;
  for (std::size_t step = ladder.top() + 1; step-- > 0 && !tilers.empty();) {
    const std::uint64_t stride = ladder.shape(step).stride;
    const std::uint64_t cell_cost = goal.type == NumberType::float64 ? stride : stride * stride;
    const std::uint64_t budget = best.empty() ? most_cells : (least_cost + least_cost / 4) / cell_cost;
    std::optional<std::uint64_t> spare_cells = spare_bytes;
    if (spare_cells) *spare_cells /= stride * goal.value_bytes();
    std::vector<Sheet> trial;
    std::uint64_t cells = 0;
    for (Tiler& tiler : tilers) {
      if (best.empty()) report(trial.size());
      // The regions still to come need at least the cells that a larger shape did.
      std::uint64_t reserved = cells;
      for (std::size_t k = trial.size() + 1; k < best.size(); ++k) reserved += cell_count(best[k].tiling);
      const std::optional<Tiling> tiling = tiler.tile(step, budget - std::min(budget, reserved), spare_cells);
      if (!tiling && best.empty()) return &tiler;
      if (!tiling) break;
      cells += cell_count(*tiling);
      trial.push_back({&tiler, *tiling, step, 0});
    }
    if (trial.size() < tilers.size()) break;
    if (best.empty() || cells * cell_cost <= least_cost) {
      best = std::move(trial);
      least_cost = cells * cell_cost;
    }
  }
  sheets.insert(sheets.end(), best.begin(), best.end());
  return nullptr;
}

std::size_t smallest_tip_step(const std::vector<Sheet>& sheets, const Ladder& ladder) {
  const auto serves = [&](std::size_t step) {
    return std::ranges::all_of(sheets, [&](const Sheet& sheet) {
      return !sheet.tiling.back().tip || sheet.tiler->passes(sheet.tiling.back(), step);
    });
  };
  std::size_t step = 0;
  while (step < ladder.top() && !serves(step)) ++step;
  return step;
}

std::vector<Spot> corners_of(const std::vector<Sheet>& sheets) {
  std::vector<Spot> spots;
  for (const Sheet& sheet : sheets) {
    const Region& region = sheet.tiler->region();
    for (const Strip& strip : sheet.tiling) {
      for (std::uint64_t k = 0; k < strip.count; ++k) {
        for (const auto& [n, j] : region.corners(strip.cell(k))) {
          if (j >= 1 && j <= n) spots.push_back({n, index_of(n, region.side, j)});
        }
      }
    }
  }
  return spots;
}

}  // namespace

Table empty_table(const Goal& goal) {
  Table table;
  table.type = goal.type;
  table.layout.min_n = goal.min_n;
  table.layout.max_n = goal.max_n;
  table.layout.zeros = static_cast<std::uint8_t>(goal.zeros);
  table.layout.exponent = static_cast<std::int16_t>(goal.exponent);
  table.layout.guard = static_cast<std::uint8_t>(goal.guard);
  table.layout.sign = static_cast<std::int8_t>(goal.sign);
  table.layout.bulk_shape = table.layout.tip_shape = table.layout.head_shape = Ladder(1, 1, 0).shape(0);
  return table;
}

std::variant<Fit, Misfit> fit_plan(const Plan& plan, const Goal& goal, const Solver& solver, bool merge,
                                   const Progress& progress) {
  const Ladders ladders = ladders_for(plan, goal);
  std::vector<Tiler> bulk = bulk_tilers(plan, goal, ladders);
  std::vector<Tiler> heads = head_tilers(plan, goal, ladders, solver);
  // A table of two octaves is quicker to look up. That is worth some bytes, the more so beside many stored ones.
  // They count for up to half less under --min-n, which asks for a small table.
  const std::uint64_t stored_bytes = (plan.first() - goal.first) * plan.first() / 2 * goal.value_bytes();
  const auto no_spare_bytes = merge ? std::optional<std::uint64_t>(0) : std::nullopt;
  const auto spare_bytes =
      merge && heads.empty() ? std::clamp<std::uint64_t>(stored_bytes / 2, 256, 2048) : no_spare_bytes;
  std::vector<Sheet> sheets;
  const auto report = [&](std::size_t done) {
    if (progress) progress("fitting", sheets.size() + done, bulk.size() + heads.size());
  };
  const auto misfit_of = [&](const Tiler& failed) {
    const Region& region = failed.region();
    // Where h is held down by j rather than by the smallest size, a larger smallest size would change little.
    const bool by_rank = failed.failed_at() * region.low <= 16.0L * region.first_j && failed.failed_at() <= 0.125;
    return Misfit{by_rank ? Misfit::Cause::small_ranks : Misfit::Cause::small_sizes, region.side,
                  static_cast<std::size_t>(&failed - bulk.data()) / 2};
  };
  // The last band to fail decides the next plan, so the search for it runs backward. The tilers keep their fits.
  for (std::size_t k = bulk.size(); bulk.size() > 2 && k-- > 0;) {
    report(bulk.size() - 1 - k);
    if (!bulk[k].tile(ladders.bulk.top(), most_cells, std::nullopt)) return misfit_of(bulk[k]);
  }
  if (const Tiler* failed = tile_together(bulk, ladders.bulk, goal, spare_bytes, sheets, report)) {
    return misfit_of(*failed);
  }
  if (tile_together(heads, ladders.head, goal, no_spare_bytes, sheets, report) != nullptr) return Misfit{};

  Fit fit{empty_table(goal), corners_of(sheets)};
  fit.table.absolute_error = goal.absolute_error();
  detail::format1::layout& layout = fit.table.layout;
  const std::size_t tip_step = smallest_tip_step(sheets, ladders.tip);
  for (Sheet& sheet : sheets) sheet.tip_step = tip_step;
  layout.bulk_shape = ladders.bulk.shape(sheets.front().step);
  layout.tip_shape = ladders.tip.shape(tip_step);
  if (!heads.empty()) layout.head_shape = ladders.head.shape(sheets.back().step);
  layout.band_count = static_cast<std::uint8_t>(bulk.size() / 2);
  layout.graded = sheets.size() > 2 || sheets[0].tiling.size() > 1 || sheets[1].tiling.size() > 1;
  for (std::size_t side = 0; side < 2; ++side) {
    layout.sides[side] = {
        static_cast<std::int8_t>(plan.power.at(side)),    static_cast<std::uint8_t>(plan.heads.at(side)),
        sheets[bulk.size() - 2 + side].tiling.back().tip, plan.parity.at(side),
        static_cast<std::uint8_t>(plan.halves.at(side)),  plan.head_parity(side)};
  }
  for (std::size_t k = 0; k < bulk.size(); k += 2) {
    fit.table.bands.push_back({bulk[k].region().low, bulk[k].region().origin});
  }
  if (!pack_sheets(sheets, goal, fit.table)) return Misfit{Misfit::Cause::overflow, 0};
  return fit;
}

}  // namespace toepeig::generator
