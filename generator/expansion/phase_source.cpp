// The phase equation leaves out terms that fall with n, and at a flat end terms that fall only with the rank.
#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <optional>
#include <utility>

#include "expansion/fine_detail.hpp"
#include "expansion/phase_model.hpp"
#include "expansion/source_steps.hpp"

namespace toepeig::generator {
namespace {

using Ranks = std::array<std::uint64_t, 2>;

/// Storing the sizes up to here takes 64 KB of doubles, about as much as fitting them with the wall of a near root.
constexpr std::uint64_t near_walls_pay_from = 128;

class Prober {
 public:
  Prober(const Subject& subject, Source& source)
      : subject_(subject), source_(source), banded_(subject.profile.kind != SymbolClass::dense) {}

  /// The first size up to `last` from which the model holds, but for ranks that it adds to the source's singles.
  std::optional<std::uint64_t> first_size(const Model& model, std::uint64_t last) {
    const Demand& demand = subject_.demand;
    // A step of an eighth costs a quarter more stored values at worst. Sizes above 2048 are never stored.
    for (std::uint64_t n = std::max(demand.least_fitted, banded_ ? demand.min_n : 1); n <= last && affords(n);
         n += n < 2048 ? n / 8 + 1 : n / 2) {
      subject_.progress("finding where the expansion holds", 0, 1);
      if (const std::optional<Ranks> singles = singles_from(model, n)) {
        source_.singles = *singles;
        source_.checked_up_to = std::max(source_.checked_up_to, n);
        return n;
      }
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] bool affords(std::uint64_t n) const {
    const Solver& solver = subject_.solver;
    return banded_ ? n <= max_size : n < solver.reach() && solver.trial_cost(n) <= most_dense_trial_cost;
  }

  /// A flat end, or a nearly flat zero, needs its singles whatever they cost. Otherwise a larger n does as well, so a
  /// dense symbol gets those that take some seconds in all, at about 500 trials each.
  [[nodiscard]] std::uint64_t affordable_singles(std::uint64_t n) const {
    if (banded_ || std::ranges::any_of(subject_.profile.ends, [](const End& end) {
          return end.flatness > 2 || (end.near_flatness > 2 && end.power != 0);
        }))
      return most_singles;
    constexpr double some_seconds = 2e8;
    return std::min(most_singles, static_cast<std::uint64_t>(some_seconds / (500 * subject_.solver.trial_cost(n))));
  }

  /// At size n and at the next, for the other parity. At a flat end the error is in proportion to the eigenvalue, so
  /// if that grows with n, as beside a pole, an absolute bound is scaled down to size n.
  [[nodiscard]] bool meets_rank(const Model& model, std::uint64_t n, int side, std::uint64_t j) const {
    double floor = subject_.demand.accuracy.floor;
    if (subject_.profile.ends.at(end_of(subject_.profile, side)).near_flatness > 2) {
      const auto value = [&](std::uint64_t size) { return model.eigenvalue(place_of(spot_of(size, side, j))); };
      floor *= std::fmin(1, static_cast<double>(abs(value(n) / value(std::max(n, subject_.demand.max_n)))));
    }
    return subject_.error_at(model, {spot_of(n, side, j), spot_of(std::min(n + 1, max_size), side, j)}, floor) <=
           source_.error;
  }

  /// The last rank at each side that the model misses, walking in from `known` until three in a row are met: the error
  /// swings about 0 as it falls. Empty if that is beyond `most`.
  [[nodiscard]] std::optional<Ranks> missed_ranks(const Model& model, std::uint64_t n, Ranks known,
                                                  std::uint64_t most) const {
    for (int side = 0; side < 2; ++side) {
      std::uint64_t& missed = known.at(side);
      for (std::uint64_t j = missed + 1; j <= missed + 3 && j <= n; ++j) {
        if (meets_rank(model, n, side, j)) continue;
        if (j > most) return std::nullopt;
        missed = j;
      }
    }
    return known;
  }

  /// The singles with which the model holds from size n on, unless a larger size would be the better bargain.
  [[nodiscard]] std::optional<Ranks> singles_from(const Model& model, std::uint64_t n) const {
    const std::uint64_t most = std::min(affordable_singles(n), n / 2 - 1);
    const auto meets_inside = [&](const Ranks& skipped, std::uint64_t count) {
      std::vector<Spot> spots = spread_spots(n, skipped, count);
      for (const Spot& spot : spread_spots(std::min(n + 1, max_size), skipped, count)) spots.push_back(spot);
      for (const Spot& spot : source_.around_bends(n, 3)) {
        if (spot.rank() > skipped.at(spot.side())) spots.push_back(spot);
      }
      return subject_.error_at(model, spots, subject_.demand.accuracy.floor) <= source_.error;
    };
    // Most sizes fail, so the cheapest tests come first.
    for (const auto& [side, j] : {std::pair(0, n / 2), std::pair(0, most + 1), std::pair(1, most + 1)}) {
      if (j > source_.singles.at(side) && !meets_rank(model, n, side, j)) return std::nullopt;
    }
    if (!source_.bends.empty() && !meets_inside({most, most}, 1)) return std::nullopt;
    std::optional<Ranks> singles = missed_ranks(model, n, source_.singles, most);
    if (singles && *singles != source_.singles) singles = worthwhile(model, n, *singles);
    if (!singles || !meets_inside(*singles, 12)) return std::nullopt;
    // What a rank is off by may grow with n, so the ends are probed at every magnitude for which the solver is quick.
    const auto quick = [&](std::uint64_t size) {
      return subject_.solver.trial_cost(size) <= most_dense_trial_cost / 16;
    };
    for (std::uint64_t size = 16 * n; singles && size <= subject_.demand.max_n && affords(size) && quick(size);
         size *= 16) {
      singles = missed_ranks(model, size, *singles, most_singles);
    }
    return singles;
  }

  /// Ranks that are still missed at twice the size must be singles, and a quarter more add little. Any other is worth
  /// some 512 stored values, for its bytes, its solves and the slower lookup; the next size to try adds n^2/8.
  [[nodiscard]] std::optional<Ranks> worthwhile(const Model& model, std::uint64_t n, Ranks missed) const {
    const std::optional<Ranks> lasting =
        affords(2 * n) ? missed_ranks(model, 2 * n, source_.singles, most_singles) : source_.singles;
    if (!lasting) return std::nullopt;
    for (std::size_t side = 0; side < 2; ++side) {
      const auto spare =
          static_cast<double>(missed.at(side)) - std::ceil(1.25 * static_cast<double>(lasting->at(side)));
      if (512 * spare > static_cast<double>(n) * static_cast<double>(n) / 8) return std::nullopt;
      missed.at(side) = std::max(missed.at(side), lasting->at(side));
    }
    // A rank that is missed at all has a limit to its error as n grows, and may near it from below.
    return affords(16 * n) ? missed_ranks(model, 16 * n, missed, most_singles) : missed;
  }

  const Subject& subject_;
  Source& source_;
  bool banded_;
};

/// Corners move the ranks at a side by whole or half steps. Those that they move to s = 0 or beyond are zero modes and
/// outliers, which need not go as f does.
void heed_corners(Source& source, int side, double ranks_lost) {
  const int halves = -static_cast<int>(std::lround(2 * ranks_lost));
  source.singles.at(side) = static_cast<std::uint64_t>(std::max(0, -halves / 2));
  std::vector<Factor>& factors = source.factors.at(side);
  for (Factor& factor : factors) factor.halves = factor.power == 0 ? 0 : halves;
  if (factors.front().power != 0) factors.emplace_back();
}

/// Ends the range where a dense symbol has detail that only a size beyond those tried would feel.
void heed_fine_details(Source& source, const Subject& subject) {
  const std::vector<FineDetail> details = fine_details(subject.pencil, subject.profile, subject.demand.accuracy.floor);
  for (std::uint64_t n = std::bit_ceil(source.checked_up_to); n < source.last; n *= 2) {
    for (const FineDetail& detail : details) {
      if (!detail.emerges(source.checked_up_to, 2 * n, source.error)) continue;
      source.last = n;
      source.shortfall = fmt::format(
          "f has a corner or a peak at t = {:.6g} that is too slight to show at small n, and that its expansion does "
          "not follow at large n",
          detail.angle());
    }
  }
}

}  // namespace

void add_phase(Source& source, const Subject& subject) {
  const auto& [pencil, profile, solver, demand, progress] = subject;
  const auto plain = std::make_shared<PhaseModel>(pencil, profile);
  const bool tridiagonal = pencil.banded() && pencil.bandwidth() == 1;
  if ((profile.kind == SymbolClass::constant || tridiagonal) && !pencil.has_corners()) {
    source.stretches = {{demand.min_n, 0, plain}};  // exactly f(pi u)
    return;
  }
  // An octave has at most 256 cells, so no table could follow it.
  if (const std::optional<Quad> mode = pencil.has_corners() ? plain->resonance() : std::nullopt) {
    source.shortfall = fmt::format(
        "a corner has a mode of its own at about {:.5g}, inside the range of f, that the rest of the matrix barely "
        "feels; "
        "if that is the row of a fixed value, leave out its row and column",
        static_cast<double>(*mode));
    return;
  }
  source.error = demand.accuracy.tolerance / 2;  // the probes see only some eigenvalues, so they leave a margin
  unsigned shared = 0;
  unsigned near = 0;
  for (int side = 0; side < 2; ++side) {
    if (profile.ends.at(end_of(profile, side)).shared > 0) shared |= 1U << static_cast<unsigned>(side);
    if (pencil.has_corners()) heed_corners(source, side, plain->ranks_lost(side));
    if (plain->has_near_root(side)) near |= 1U << static_cast<unsigned>(side);
  }
  Prober prober(subject, source);
  const auto add_stretch = [&](const std::shared_ptr<const Model>& model, unsigned parity, std::uint64_t last) {
    const std::optional<std::uint64_t> first = prober.first_size(*model, last);
    if (first)
      source.stretches.insert(source.stretches.begin(), {std::max(*first, subject.demand.min_n), parity, model});
  };
  add_stretch(plain, shared, demand.max_n);
  if (near != 0 && source.first() > std::max(near_walls_pay_from, demand.min_n)) {
    add_stretch(std::make_shared<PhaseModel>(plain->with(Walls::near)), shared | near, source.first() - 1);
  }
  if (profile.kind == SymbolClass::dense && !source.stretches.empty()) heed_fine_details(source, subject);
}

}  // namespace toepeig::generator
