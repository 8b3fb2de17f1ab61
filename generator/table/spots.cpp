#include "table/spots.hpp"

#include <algorithm>
#include <bit>
#include <iterator>
#include <random>
#include <set>
#include <utility>

namespace toepeig::generator {
namespace {

/// Multiply-adds for one trial at each spot of a group, in all.
constexpr double group_work = 4e6;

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
      result.push_back(k % 4 < 2 ? Spot{n, below(n)} : spot_of(n, side, any_magnitude(1, n)));
    }
    return result;
  }

  void shuffle(std::vector<Spot>& spots) {
    for (std::size_t k = spots.size(); k > 1; --k) std::swap(spots[k - 1], spots[below(k)]);
  }

 private:
  std::mt19937_64 engine_{1};  // the same table on every run
};

/// The first four fitted sizes, whole or nearly, and both sides of each change of tier.
std::vector<Spot> at_switches(const Cover& cover, std::uint64_t last) {
  std::vector<Spot> spots;
  for (std::uint64_t n = cover.first; n <= std::min(last, cover.first + 3); ++n) {
    const std::uint64_t count = std::min<std::uint64_t>(n, 256);
    for (std::uint64_t k = 0; k < count; ++k) spots.push_back({n, k * n / count});
  }
  std::set<std::uint64_t> sizes;
  for (const Piece& piece : cover.pieces) {
    const std::uint64_t first = piece.region.first_n;
    if (!piece.region.single && first > cover.first) sizes.insert({first - 1, first});
  }
  for (const std::uint64_t n : sizes) std::ranges::copy(spread_spots(n, cover.singles, 8), std::back_inserter(spots));
  return spots;
}

/// The single ranks, the next two and the middle, at sizes of every magnitude.
std::vector<Spot> at_ends(const Cover& cover, std::uint64_t last) {
  std::vector<Spot> spots;
  for (std::uint64_t n = cover.first;; n = std::min(last, 16 * n + 1)) {
    for (int side = 0; side < 2; ++side) {
      for (std::uint64_t j = 1; j <= std::min(n, cover.singles.at(side) + 2); ++j) spots.push_back(spot_of(n, side, j));
      spots.push_back(spot_of(n, side, (n + 1) / 2));
    }
    if (n == last) return spots;
  }
}

std::vector<Spot> at_corners(const Cover& cover) {
  std::vector<Spot> spots;
  for (const Piece& piece : cover.pieces) {
    for (const std::uint64_t cell : piece.region.cells()) {
      std::ranges::copy_if(piece.region.corners(cell), std::back_inserter(spots),
                           [&](const Spot& spot) { return spot.n >= cover.first; });
    }
  }
  return spots;
}

std::vector<Spot> at_bends(const Cover& cover, const Source& source) {
  std::vector<Spot> spots;
  for (const std::uint64_t n : {cover.first, std::min(3 * cover.first, source.last)}) {
    std::ranges::copy(source.around_bends(n, static_cast<double>(n) / 32), std::back_inserter(spots));
  }
  return spots;
}

/// The largest size at which the exact solver is consulted.
std::uint64_t reach_of(const Solver& solver, std::uint64_t first, std::uint64_t last) {
  std::uint64_t reach = std::min(last, solver.reach());
  const bool as_dense = solver.reach() < max_size || solver.trial_cost(reach) > most_banded_trial_cost;
  while (as_dense && solver.trial_cost(reach) > most_dense_trial_cost) reach -= (reach + 1) / 2;
  return reach < first && first <= solver.reach() / 2 ? first : reach;
}

}  // namespace

Spots fitted_spots(const Cover& cover, const Source& source, const Solver& solver) {
  const std::uint64_t reach = reach_of(solver, cover.first, source.last);
  Draws draws;
  std::set<Spot> solved;
  if (reach >= cover.first)
    solved = {{reach, 0}, {reach, reach / 3}, {reach, reach - 1 - reach / 4}, {reach, reach - 1}};
  // Whatever they cost, the two extremes are solved for at a few sizes between.
  for (std::uint64_t n = cover.first + 1; n < reach; n = n < max_size / n ? n * n : reach)
    solved.insert({{n, 0}, {n, n - 1}});
  // A value that depends on parity costs the source several times as much.
  std::vector<Spot> modelled =
      draws.spots(source.stretches.front().parity != 0 ? model_draws / 4 : model_draws, cover.first, source.last);
  for (std::vector<Spot> group :
       {at_switches(cover, source.last), at_ends(cover, source.last), at_corners(cover),
        draws.spots(exact_draws, cover.first, std::max(reach, cover.first)), at_bends(cover, source)}) {
    draws.shuffle(group);
    double work = group_work;
    for (const Spot& spot : group) {
      // No one spot takes more than an eighth.
      const double cost = spot.n <= reach ? solver.trial_cost(spot.n) : HUGE_VAL;
      if (cost <= std::min(work, group_work / 8)) {
        work -= cost;
        solved.insert(spot);
      } else {
        modelled.push_back(spot);
      }
    }
  }
  // For these the source would turn to the solver, unless the fit has had it do so already.
  std::erase_if(modelled, [&](const Spot& spot) { return source.is_single(spot) && spot.n <= source.solved_up_to; });
  for (const Piece& piece : cover.pieces) {
    for (const Patch& patch : piece.patches) {
      std::ranges::copy_if(patch.fitted_to, std::back_inserter(modelled),
                           [&](const Spot& spot) { return spot.n >= cover.first; });
    }
  }
  return {{solved.begin(), solved.end()}, modelled};
}

std::vector<Spot> vector_spots(const Cover& cover, const Source& source,
                               const std::function<double(std::uint64_t)>& cost) {
  const std::uint64_t last = source.last;
  std::set<Spot> solved{{last, 0}, {last, last / 3}, {last, last - 1}};
  Draws draws;
  // A vector takes some tens of trials, and is checked at as many rows. Cells are most of a table, and get most.
  for (auto [group, work] :
       {std::pair(at_switches(cover, last), 4 * group_work), std::pair(at_ends(cover, last), 8 * group_work),
        std::pair(at_corners(cover), 32 * group_work), std::pair(at_bends(cover, source), 4 * group_work),
        std::pair(draws.spots(exact_draws, cover.first, last), 8 * group_work)}) {
    draws.shuffle(group);
    for (const Spot& spot : group) {
      if (work > 0 && solved.insert(spot).second) work -= cost(spot.n);
    }
  }
  return {solved.begin(), solved.end()};
}

std::vector<Spot> stored_spots(const std::vector<std::uint64_t>& sizes, const Solver& solver) {
  std::vector<Spot> spots;
  for (const std::uint64_t n : sizes) {
    if (n > solver.reach() || (solver.trial_cost(n) > most_dense_trial_cost)) continue;
    const double affordable = group_work / 2 / static_cast<double>(sizes.size()) / solver.trial_cost(n);
    const std::uint64_t count = std::min(n, std::max<std::uint64_t>(2, static_cast<std::uint64_t>(affordable)));
    for (std::uint64_t k = 0; k < count; ++k) spots.push_back({n, k * (n - 1) / std::max<std::uint64_t>(count - 1, 1)});
  }
  return spots;
}

}  // namespace toepeig::generator
