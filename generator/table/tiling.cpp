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

/// Fits the cells that have no fit yet, and returns the largest error.
double Tiler::compute(const Strip& strip, std::size_t step) {
  std::vector<std::pair<const Cell, CellFit>*> fresh;
  for (std::uint64_t k = 0; k < strip.count; ++k) {
    const auto [entry, added] = fits_.try_emplace(strip.cell(k));
    if (added) fresh.push_back(&*entry);
  }
  parallel_for(fresh.size(), [&](std::size_t k) { fresh[k]->second = region_.fit(fresh[k]->first, *goal_); });
  double error = 0;
  for (std::uint64_t k = 0; k < strip.count; ++k) error = std::max(error, fit(strip.cell(k)).error(step));
  return error;
}

bool Tiler::passes(const Strip& strip, std::size_t step) const {
  for (std::uint64_t k = 0; k < strip.count; ++k) {
    const CellFit& cell = fit(strip.cell(k));
    if (!(cell.error(step) <= goal_->fit_share && cell.variation(step) <= goal_->variation)) return false;
  }
  return true;
}

std::optional<Strip> Tiler::tile_octave(int octave, std::size_t step, std::uint64_t most_cells) {
  const int last_level = std::min(octave + 1 + most_halvings, 8 * static_cast<int>(goal_->value_bytes()) - 2);
  double before = HUGE_VAL;
  int stalls = 0;
  for (int level = octave + 1; level <= last_level; ++level) {
    const std::uint64_t count = std::uint64_t{1} << static_cast<unsigned>(level - octave - 1);
    const Strip candidate = strip(level, count, 2 * count);
    if (candidate.count > most_cells) break;
    const double error = compute(candidate, step);
    if (passes(candidate, step)) return candidate;
    // Narrower cells do nothing for too few powers of y. A head's cells end up with few enough sizes to fit.
    stalls = error > goal_->fit_share && !(error < before / 4) && !region_.head ? stalls + 1 : 0;
    if (stalls == 2) break;
    before = error;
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
    compute(merged, step);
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
    compute(rest, step);
    if (passes(rest, step)) {
      tiling.push_back(rest);
      if (spare_cells) merge_octaves(tiling, step, most_cells, *spare_cells);
      return tiling;
    }
    rest.tip = true;
    if (region_.tip_ladder != nullptr && octave >= first_tip_level) {
      compute(rest, region_.tip_ladder->top());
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
