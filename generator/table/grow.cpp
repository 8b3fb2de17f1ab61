#include "table/grow.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <utility>

namespace toepeig::generator {
namespace {

/// A single rank takes from 20 values, if one cell serves it as is usual, to 200.
constexpr double values_of_a_single = 50;
/// More of them would outweigh the pieces that serve the sizes given up instead, however many those sizes are.
constexpr double most_peeled_at_once = 16;
/// A failure is met in the first few cells, but a success fits them all, at about a hundred a second.
constexpr int most_halvings_of_an_octave = 8;
/// `fill` takes the eigenvalues of a piece by rank singly, so such a piece holds at most 2^-8 of them.
constexpr int first_octave_by_rank = 8;
/// At that rate, these are about half a minute of fitting, and a few seconds for a request that will be refused anyway.
constexpr double most_fitted_bytes = max_table_bytes / 4.0;
constexpr double most_bytes_for_advice = max_table_bytes / 64.0;

/// n rounded up to five significant bits. Pieces that are cut at such sizes often share their tiers.
std::uint64_t round_size(std::uint64_t n) {
  const std::uint64_t step = std::max<std::uint64_t>(1, std::bit_floor(n) / 16);
  return (n + step - 1) / step * step;
}

/// About the geometric mean, at most `high`, and otherwise above `low`.
std::uint64_t size_between(std::uint64_t low, std::uint64_t high) {
  const auto mean = static_cast<std::uint64_t>(std::sqrt(static_cast<double>(low) * static_cast<double>(high)));
  return std::min(high, round_size(std::max(low + 1, mean)));
}

/// A region to fit. It also answers for the sizes from `owed_from` that it has given up so far.
struct Task {
  Region region;
  std::uint64_t owed_from;
  double suspect = 0;
};

class Grower {
 public:
  Grower(const Channels& channels, const Goal& goal, const Budget& budget)
      : source_(channels.source()), goal_(goal), fitter_(channels, goal, budget), least_fitted_(budget.least_fitted) {
    const Source& source = source_;
    std::uint64_t last = source.last;
    for (std::size_t k = source.stretches.size(); k-- > 0; last = source.stretches[k].first - 1) {
      for (int side = 0; side < 2; ++side) {
        push({.side = side, .first_n = source.stretches[k].first, .last_n = last});
      }
    }
    for (int side = 0; side < 2 && !source.stretches.empty(); ++side) add_singles(side, source.singles.at(side));
  }

  [[nodiscard]] bool finished() const { return tasks_.empty(); }
  /// Every size from this one on is served by the pieces so far.
  [[nodiscard]] std::uint64_t served_from() const { return finished() ? source_.first() : tasks_.begin()->first + 1; }
  [[nodiscard]] double bytes() const { return bytes_; }
  Cover& cover() { return cover_; }

  /// Takes the task with the largest sizes one step further. False if it can neither be fitted nor split.
  bool step() {
    Task task = tasks_.extract(tasks_.begin()).mapped();
    if (!task.region.single) task.region.first_rank = cover_.singles.at(task.region.side) + 1;
    if (task.region.cells().empty()) {
      push_what_is_owed(task);
      return true;
    }
    std::variant<Piece, Misfit> outcome = fitter_.fit(task.region, task.suspect);
    if (const auto* misfit = std::get_if<Misfit>(&outcome)) {
      task.suspect = misfit->u;
      const bool was_split = split(task, *misfit);
      push(task);
      return was_split;
    }
    const Piece& piece = cover_.pieces.emplace_back(std::get<Piece>(std::move(outcome)));
    bytes_ += static_cast<double>(piece.values() * goal_.value_bytes() + sizeof(detail::format2::piece));
    push_what_is_owed(task);
    return true;
  }

 private:
  void push(const Task& task) {
    tasks_.emplace_hint(tasks_.lower_bound(task.region.largest_n()), task.region.largest_n(), task);
  }
  void push(const Region& region) { push(Task{region, region.first_n}); }

  void push_what_is_owed(Task task) {
    if (task.owed_from == task.region.first_n) return;
    task.region.last_n = std::exchange(task.region.first_n, task.owed_from) - 1;
    push(task);
  }

  void add_singles(int side, std::uint64_t count) {
    for (std::uint64_t& j = cover_.singles.at(side); j < count;) {
      ++j;
      // From this size on, the rank is at this side.
      const std::uint64_t first = std::max(source_.first(), 2 * j - 1 + static_cast<std::uint64_t>(side));
      const int octave = static_cast<int>(std::bit_width(first + 1)) - 1;
      push({.side = side,
            .first_rank = j,
            .single = true,
            .first_n = first,
            .last_n = source_.last,
            .octave = octave,
            .grain = octave});
    }
  }

  bool split(Task& task, const Misfit& misfit) {
    Region& region = task.region;
    if (misfit.in_y) {
      const std::uint64_t larger = first_size_to_follow(region, misfit.u);
      if (region.last_n == source_.last && peel_ranks(region, misfit.u, larger)) return true;
      if (!region.to_end || !region.held_by_rank(misfit.u)) return give_up_sizes(region, larger);
    }
    if (region.to_end) {
      if (!keep_whole(region)) shed_top_octave(task);
      return true;
    }
    // The terms in h are sharper than f itself, so where x can be refined no further, larger sizes may still do.
    return refine_x(region) ||
           (!region.single &&
            give_up_sizes(region, size_between(region.first_n, std::min(4 * region.first_n, region.last_n))));
  }

  static bool give_up_sizes(Region& region, std::uint64_t below) {
    if (below <= region.first_n) return false;
    region.first_n = below;
    return true;
  }

  /// Halves the cells of an octave. Beyond two, a block more saves more bytes than it adds; but it is slower, so the
  /// top two octaves, which hold most eigenvalues, try four first.
  bool refine_x(Region& region) const {
    const int halvings = region.grain - region.octave - 1;
    if (halvings == most_halvings_of_an_octave || region.grain >= goal_.word_bits() - 2) return false;
    if (!region.single && !region.long_in_x && halvings == (region.octave <= 2 ? 2 : 1)) {
      region.long_in_x = true;
    } else {
      ++region.grain;
    }
    return true;
  }

  /// Changes a region that reaches u = 0 so that it may yet be one piece. A track of one piece is quicker to look up,
  /// which is worth eight equal cells; four where `min_n` asks for a small table, or a cell has several variants.
  bool keep_whole(Region& region) const {
    if (region.single || region.by_rank) return false;
    const bool thrifty = goal_.min_n >= least_fitted_ || source_.stretches.back().parity != 0;
    if (region.octave == 1 && region.grain < (thrifty ? 3 : 4)) {
      ++region.grain;
      return true;
    }
    region.by_rank = region.octave >= first_octave_by_rank && goal_.type != NumberType::q31;
    return region.by_rank;
  }

  void shed_top_octave(Task& task) {
    task.region.by_rank = false;
    task.region.grain = task.region.octave + 1;
    Task top = task;
    top.region.to_end = false;
    push(top);
    ++task.region.octave;
  }

  /// The smallest first size with which y can be followed at u, by bisection.
  [[nodiscard]] std::uint64_t first_size_to_follow(Region region, double u) const {
    std::uint64_t fails = region.first_n;
    std::uint64_t works = region.last_n;
    while (fails < works && (region.first_n = size_between(fails, works)) < works) {
      (fitter_.follows_y(region, u) ? works : fails) = region.first_n;
    }
    return works;
  }

  /// At a given u, h is at most u over the first rank. So making singles of a few ranks shortens y, in every octave.
  /// That is done if they take fewer values than the sizes below `larger`, which would have to be given up instead.
  /// Where the rank already holds h down, the same trouble would come back in each octave below, so more are allowed.
  bool peel_ranks(Region region, double u, std::uint64_t larger) {
    const auto square = [](std::uint64_t n) { return static_cast<double>(n) * static_cast<double>(n); };
    const double affordable = std::min(region.held_by_rank(u) ? most_singles : most_peeled_at_once,
                                       (square(larger) - square(region.first_n)) / 2 / values_of_a_single);
    const std::uint64_t first = region.first_rank;
    region.first_rank = std::min(first + static_cast<std::uint64_t>(affordable), most_singles + 1);
    // With so high a rank there may be little left at this u, but then the trouble has only moved.
    const bool emptied = static_cast<double>(2 * region.first_rank) >= u * static_cast<double>(region.last_n);
    if (region.first_rank == first || emptied || !fitter_.follows_y(region, u)) return false;
    region.first_rank = first + 1;
    while (!fitter_.follows_y(region, u)) ++region.first_rank;
    add_singles(region.side, region.first_rank - 1);
    return true;
  }

  const Source& source_;
  const Goal& goal_;
  Fitter fitter_;
  std::uint64_t least_fitted_;
  std::multimap<std::uint64_t, Task, std::greater<>> tasks_;  ///< by their largest size, and then the latest first
  Cover cover_;
  double bytes_ = 0;
};

}  // namespace

Cover grow(const Channels& channels, const Goal& goal, const Budget& budget, const StoredBytes& stored_bytes,
           const Progress& progress) {
  const Source& source = channels.source();
  Grower grower(channels, goal, budget);
  Cover best{source.last + 1, {}, {}};
  std::size_t best_pieces = 0;
  double best_bytes = stored_bytes(best.first);
  const bool refused_anyway = std::isinf(stored_bytes(source.first()));
  do {
    const std::uint64_t first = grower.served_from();
    const double bytes = first < best.first ? grower.bytes() + stored_bytes(first) : HUGE_VAL;
    if (first < best.first && bytes <= best_bytes) {
      best = {first, grower.cover().singles, {}};
      best_pieces = grower.cover().pieces.size();
      best_bytes = bytes;
    }
    const double most_bytes = refused_anyway && best_pieces > 0 ? most_bytes_for_advice : most_fitted_bytes;
    if (grower.finished() || grower.bytes() >= std::min(best_bytes, most_bytes)) break;
    progress("fitting", 0, 1);
  } while (grower.step());
  best.pieces = std::move(grower.cover().pieces);
  best.pieces.resize(best_pieces);
  return best;
}

}  // namespace toepeig::generator
