#include "table/tiling.hpp"

namespace toepeig::generator {
namespace {

/// `fill` takes a tip's eigenvalues singly, so a tip holds at most 1/256 of them.
constexpr int first_tip_level = 8;
/// An octave has at most 2^8 cells.
constexpr int most_halvings = 8;

}  // namespace

std::uint64_t cell_count(const Tiling& tiling) {
  std::uint64_t count = 0;
  for (const Strip& strip : tiling) count += strip.count;
  return count;
}

/// Without the empty cells at either end.
Strip Tiler::strip(int level, std::uint64_t first, std::uint64_t end) const {
  while (first < end && region_.empty({level, first})) ++first;
  while (first < end && region_.empty({level, end - 1})) --end;
  return {level, first, end - first};
}

/// Fits the cells that have no fit yet.
void Tiler::compute(const Strip& strip) {
  std::vector<std::pair<const Cell, CellFit>*> fresh;
  for (std::uint64_t k = 0; k < strip.count; ++k) {
    const auto [entry, added] = fits_.try_emplace(strip.cell(k));
    if (added) fresh.push_back(&*entry);
  }
  parallel_for(fresh.size(), [&](std::size_t k) { fresh[k]->second = region_.fit(fresh[k]->first, *goal_); });
}

/// The largest error and the largest variation, each over what is allowed.
std::array<double, 2> Tiler::excess(const Strip& strip, std::size_t step) const {
  std::array<double, 2> result{};
  for (std::uint64_t k = 0; k < strip.count; ++k) {
    const CellFit& cell = fit(strip.cell(k));
    result[0] = std::max(result[0], cell.error(step) / goal_->fit_share);
    result[1] = std::max(result[1], cell.variation(step) / goal_->variation_at(region_.power));
  }
  return result;
}

bool Tiler::passes(const Strip& strip, std::size_t step) const { return std::ranges::max(excess(strip, step)) <= 1; }

std::optional<Strip> Tiler::tile_octave(int octave, std::size_t step, std::uint64_t most_cells) {
  const int last_level = std::min(octave + 1 + most_halvings, 8 * static_cast<int>(goal_->value_bytes()) - 2);
  std::array<double, 2> before{HUGE_VAL, HUGE_VAL};
  int stalls = 0;
  for (int level = octave + 1; level <= last_level; ++level) {
    const std::uint64_t count = std::uint64_t{1} << static_cast<unsigned>(level - octave - 1);
    const Strip candidate = strip(level, count, 2 * count);
    if (candidate.count > most_cells) break;
    compute(candidate);
    if (passes(candidate, step)) return candidate;
    // Narrower cells do nothing for what y causes. A head's cells end up with few enough sizes to fit.
    const std::array<double, 2> now = excess(candidate, step);
    const bool stalled = now[0] > 1 ? !(now[0] < before[0] / 4) : !(now[1] < before[1] * 0.7);
    stalls = stalled && !region_.head ? stalls + 1 : 0;
    if (stalls == 2) break;
    before = now;
  }
  failed_at_ = std::ldexp(1.0L, -octave);
  return std::nullopt;
}

void Tiler::merge_octaves(Tiling& tiling, std::size_t step, std::uint64_t most_cells, std::uint64_t spare_cells) {
  for (std::size_t from = 0; from + 1 < tiling.size(); ++from) {
    const Tiling rest(tiling.begin() + static_cast<std::ptrdiff_t>(from), tiling.end());
    int level = 0;
    for (const Strip& part : rest) level = std::max(level, part.count == 0 ? 0 : part.level);
    const int halvings = level - region_.top() - static_cast<int>(from);
    if (halvings < 0 || halvings > most_halvings) continue;
    const Strip merged = strip(level, 0, std::uint64_t{1} << static_cast<unsigned>(halvings));
    const std::uint64_t allowed = cell_count(rest) + (from == 0 ? spare_cells : 0);
    if (merged.count > allowed || cell_count(tiling) - cell_count(rest) + merged.count > most_cells) continue;
    compute(merged);
    if (!passes(merged, step)) continue;
    tiling.resize(from);
    tiling.push_back(merged);
    return;
  }
}

std::optional<Tiling> Tiler::tile(std::size_t step, std::uint64_t most_cells,
                                  std::optional<std::uint64_t> spare_cells) {
  Tiling tiling;
  for (int octave = region_.top(); cell_count(tiling) < most_cells; ++octave) {
    Strip rest = strip(octave, 0, 1);
    compute(rest);
    if (passes(rest, step)) {
      tiling.push_back(rest);
      if (spare_cells) merge_octaves(tiling, step, most_cells, *spare_cells);
      return tiling;
    }
    rest.tip = true;
    if (region_.tip_ladder != nullptr && octave >= first_tip_level) {
      compute(rest);
      if (passes(rest, region_.tip_ladder->top())) {
        tiling.push_back(rest);
        return tiling;
      }
    }
    const std::optional<Strip> next = tile_octave(octave, step, most_cells - cell_count(tiling));
    if (!next) break;
    tiling.push_back(*next);
  }
  return std::nullopt;
}

}  // namespace toepeig::generator
