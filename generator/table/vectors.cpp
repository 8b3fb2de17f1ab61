#include "table/vectors.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <set>
#include <utility>

#include "table/pack.hpp"
#include "table/spots.hpp"
#include "table/vector_channels.hpp"
#include "table/vector_store.hpp"

namespace toepeig::generator {
namespace {

constexpr const char* ways = "Use `sizes` to store the exact vectors of chosen n, or `eval` `vectors` to print them";

/// The errors of some channels, of the sine and of the layers add up in a component. Each channel is made as an
/// eigenvalue with this share of the default bound would be; that leaves the fit a twelfth.
constexpr double share_of_a_channel = 0.5;
/// Of what `tolerance` adds, the fit would take most, so this share leaves it about as much.
constexpr double share_of_the_spare = 0.125;
/// What is left out of a vector: layers beyond their reach, and what they do at the far end.
constexpr double negligible_share = 1.0 / 8;

/// A dense pencil's own solver takes O(n^2) for a vector, so it judges a few at sizes up to this.
constexpr std::uint64_t most_dense_size = 256;
constexpr std::size_t dense_spots = 24;

Goal for_vectors(Goal goal) {
  goal.default_bound = vector_bound_in_eps * goal.epsilon();
  goal.bound = std::max(goal.bound, goal.default_bound);
  goal.floor = 0;
  return goal;
}

Goal for_a_channel(Goal goal) {
  const double spare = goal.bound - goal.default_bound;
  goal.default_bound *= share_of_a_channel;
  goal.bound = goal.default_bound + share_of_the_spare * spare;
  return goal;
}

/// A vector's channels are taken once for all its components, so their patches may be longer, for fewer cells.
Budget channel_budget(const Goal& goal) {
  Budget budget(goal);
  ++budget.blocks;
  return budget;
}

/// So many of the spots, evenly spread.
std::vector<Spot> thinned(const std::vector<Spot>& spots, std::size_t count) {
  if (spots.size() <= count) return spots;
  std::vector<Spot> kept;
  for (std::size_t k = 0; k < count; ++k) kept.push_back(spots[k * (spots.size() - 1) / (count - 1)]);
  return kept;
}

VerifiedVectors store_listed(const Pencil& pencil, const Profile& profile, const Goal& goal, const Progress& progress) {
  VerifiedVectors verified{pack_vectors({goal.max_n + 1, {}, {}}, goal, Budget(goal)), goal.bound, 0, goal.max_n, {}};
  VectorTable& table = verified.table;
  table.whole_below = goal.max_n + 1;
  table.layout.size_count = static_cast<std::uint32_t>(goal.sizes.size());
  for (std::uint64_t offset = 0; const std::uint64_t n : goal.sizes) {
    table.sizes.push_back(
        {static_cast<std::uint32_t>(n), static_cast<std::uint32_t>(std::exchange(offset, offset + n * n))});
  }
  const VectorSolver solver(pencil, profile);
  verified.error = store_whole(table, goal.sizes, solver, goal, progress);
  // The stored values are the solver's, so a few of each size show that the runtime finds them.
  const std::unique_ptr<VectorEvaluator> evaluator = evaluator_of(table);
  for (const std::uint64_t n : goal.sizes) {
    for (const std::uint64_t index : std::set{std::uint64_t{0}, n / 2, n - 1}) {
      const std::vector<std::uint64_t> rows = telling_rows(n, index);
      const VectorVerdict verdict = judge(
          *evaluator, {{n, index}, rows, {to_floats<Quad>(solver.components(n, index, rows, ModeSource::digits))}},
          goal.bound);
      verified.checks.push_back(verdict.worst);
      verified.error = std::max(verified.error, verdict.error);
    }
  }
  if (!(verified.error <= goal.bound)) {
    throw Unservable(
        "the type cannot hold these vectors, which have x' G x = 1; scale l and g alike, so that g is nearer to 1");
  }
  return verified;
}

class VectorMaker {
 public:
  VectorMaker(const Pencil& pencil, const Profile& profile, const BandedTwin& twin, const Goal& goal,
              const Progress& progress)
      : dense_(!pencil.banded()),
        goal_(for_vectors(goal)),
        channel_goal_(for_a_channel(goal_)),
        budget_(channel_budget(channel_goal_)),
        modes_(pencil, profile, twin,
               {goal.min_n, goal.max_n, budget_.least_fitted, {0, negligible_share * goal_.bound}, 1, {}}),
        exact_(pencil, profile, twin),
        store_(modes_, exact_, goal_, progress),
        progress_(progress) {}

  VerifiedVectors make() {
    Cover cover = grow(
        VectorChannels(modes_), channel_goal_, budget_, [&](std::uint64_t n) { return store_.bytes_below(n); },
        progress_);
    // As for eigenvalues, a miss within two octaves of the first fitted size is mended by storing up to it.
    check_storage(cover);
    for (const std::uint64_t first_fitted = cover.first;;) {
      VerifiedVectors verified{pack_vectors(cover, channel_goal_, budget_), goal_.bound, 0, 0, {}};
      verified.error = store_.add_below(cover.first, verified.table);
      const std::optional<VectorVerdict> miss = verify(verified, cover);
      if (!miss && verified.error <= goal_.bound) return verified;
      if (!miss || miss->worst.n < cover.first || miss->worst.n / 4 >= first_fitted) refuse_error(verified.error, miss);
      cover.first = std::min(miss->worst.n + miss->worst.n / 8, goal_.max_n) + 1;
      if (std::isinf(store_.bytes_below(cover.first))) refuse_error(verified.error, miss);
    }
  }

 private:
  void check_storage(const Cover& cover) const {
    if (std::isfinite(store_.bytes_below(cover.first))) return;
    if (cover.first > goal_.max_n) {
      throw Unservable(
          fmt::format("no table was seen to follow the vectors within the bound at any size in range, and the sizes "
                      "are too many to store. A `max_n` of some hundreds may help. {}",
                      ways));
    }
    throw Unservable(
        fmt::format("a table follows the vectors only from n = {0}, and the sizes below are too many to store. A "
                    "`min_n` from there up may help. {1}",
                    cover.first, ways));
  }

  [[noreturn]] void refuse_error(double error, const std::optional<VectorVerdict>& miss) const {
    const std::string where = miss ? fmt::format(", and miss the bound at n = {}, index {}, row {}", miss->worst.n,
                                                 miss->worst.index, miss->worst.row)
                                   : "";
    throw Unservable(fmt::format(
        "the best table's vectors are off by {:.2g} of their largest component{}; the bound is {:.2g}. {}{}", error,
        where, goal_.bound, error < 0.01 ? "A larger `tolerance` may help. " : "", ways));
  }

  /// Stored sizes have been checked alone; a few of each show that the whole table finds them.
  [[nodiscard]] std::vector<Spot> spots_of(const Cover& cover) const {
    std::vector<Spot> spots;
    for (std::uint64_t n = std::max(goal_.min_n, modes_.least_size()); n < cover.first; n += n / 8 + 1) {
      spots.insert(spots.end(), {{n, 0}, {n, n / 2}, {n, n - 1}});
    }
    if (cover.first > goal_.max_n) return spots;
    const auto cost = [&](std::uint64_t n) { return exact_.twin().cost(n, 64); };
    for (const Spot& spot : vector_spots(cover, modes_.outline(), cost)) spots.push_back(spot);
    return spots;
  }

  /// Adds the checks, and returns the miss with the largest n.
  std::optional<VectorVerdict> verify(VerifiedVectors& verified, const Cover& cover) const {
    std::vector<Spot> spots = spots_of(cover);
    const std::size_t by_twin = spots.size();
    std::vector<Spot> small;
    std::ranges::copy_if(spots, std::back_inserter(small),
                         [&](const Spot& spot) { return dense_ && spot.n <= most_dense_size; });
    for (const Spot& spot : thinned(small, dense_spots)) spots.push_back(spot);

    const std::unique_ptr<VectorEvaluator> evaluator = evaluator_of(verified.table);
    std::vector<VectorVerdict> verdicts(spots.size());
    const auto job = [&](std::size_t k) {
      const auto [n, index] = spots[k];
      const ExactVector exact =
          k < by_twin ? exact_.by_twin(spots[k], modes_.cluster(n, index)) : exact_.by_pencil(spots[k]);
      verdicts[k] = judge(*evaluator, exact, goal_.bound);
    };
    parallel_for(spots.size(), job, progress_, "verifying the vectors");

    std::optional<VectorVerdict> miss;
    verified.exact_up_to = verified.table.whole_below > goal_.min_n ? verified.table.whole_below - 1 : 0;
    if (!dense_ && cover.first > goal_.min_n) verified.exact_up_to = cover.first - 1;
    for (std::size_t k = 0; k < spots.size(); ++k) {
      if (!dense_ || k >= by_twin) verified.exact_up_to = std::max(verified.exact_up_to, spots[k].n);
      verified.error = std::max(verified.error, verdicts[k].error);
      verified.checks.push_back(verdicts[k].worst);
      if (verdicts[k].error > goal_.bound && (!miss || spots[k].n > miss->worst.n)) miss = verdicts[k];
    }
    return miss;
  }

  bool dense_;
  Goal goal_;
  Goal channel_goal_;
  Budget budget_;
  ModeSource modes_;
  ExactVectors exact_;
  VectorStore store_;
  const Progress& progress_;
};

}  // namespace

void check_vectors(const Pencil& pencil, const Profile& profile, const Request& request) {
  if (request.type == NumberType::q31) {
    throw Unservable(
        "a q31 table has no eigenvectors, since their scale changes with n; use `type=float`, or drop `vectors`",
        other_type(request, NumberType::float32));
  }
  if (!request.sizes.empty()) return;
  if (request.method == Method::nas) {
    throw Unservable("NAS gives eigenvalues alone; drop `method=nas`, or `vectors`", default_method());
  }
  if (profile.kind == SymbolClass::constant) {
    throw Unservable(fmt::format("f is constant, so the eigenvalues are equal and leave their vectors open. {}", ways));
  }
  if (!banded_twin(pencil, profile)) {
    throw Unservable(fmt::format(
        "a table has vectors for every n only if the bandwidth is at most {}, or the symbol is ARMA, such as "
        "`l_entry=0.9^k`. {}",
        max_expansion_bandwidth, ways));
  }
}

void check_room_for_vectors(const Goal& goal) {
  if (whole_bytes(goal.sizes, goal) <= max_table_bytes) return;
  throw Unservable(fmt::format(
      "`sizes` stores every vector whole, and a table holds at most {} MB, which is one size of {:.0f}; list fewer or "
      "smaller sizes, drop `sizes` if f is monotone, or use `eval` `vectors`",
      max_table_bytes >> 20U, std::floor(std::sqrt(max_table_bytes / static_cast<double>(goal.value_bytes())))));
}

VerifiedVectors make_vectors(const Pencil& pencil, const Profile& profile, const Goal& goal, const Progress& progress) {
  if (!goal.sizes.empty()) return store_listed(pencil, profile, for_vectors(goal), progress);
  return VectorMaker(pencil, profile, banded_twin(pencil, profile).value(), goal, progress).make();
}

}  // namespace toepeig::generator
