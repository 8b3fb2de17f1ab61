#include "table/generate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>
#include <utility>

#include "table/pack.hpp"
#include "table/sweep.hpp"
#include "table/value_channel.hpp"
#include "table/vectors.hpp"

namespace toepeig::generator {
namespace {

void check_method(const Pencil& pencil, const Profile& profile, const Request& request) {
  if (!request.sizes.empty()) {
    if (request.method == Method::automatic && !request.n1 && !request.levels) return;
    throw BadInput("`sizes` stores exact eigenvalues and uses no expansion; drop `method`, `n1` and `levels`",
                   default_method());
  }
  const std::string ways = "Use `sizes` to store the exact eigenvalues of chosen n, or `eval` to print them";
  if (profile.kind == SymbolClass::nonmonotone) {
    const double turn = profile.turn.value_or(0);
    throw Unservable(
        fmt::format("{} at t = {:.6g} ({:.4g} pi), so no expansion covers every n. {}",
                    profile.g_vanishes_at_turn ? "g vanishes" : "f = l/g is not strictly monotone: it turns", turn,
                    turn / std::numbers::pi, ways));
  }
  if (profile.kind == SymbolClass::entries) {
    throw Unservable(profile.obstacle + ", so no expansion covers every n. " + ways);
  }
  if (pencil.has_corners() && pencil.penalty == 0 && request.method == Method::nas) {
    throw Unservable("NAS is for matrices that are Toeplitz into their corners; drop `method=nas`", default_method());
  }
  if (pencil.has_corners() && pencil.bandwidth() > max_expansion_bandwidth) {
    throw Unservable(fmt::format("with changed corners, a table for every n needs a bandwidth of at most {}. {}",
                                 max_expansion_bandwidth, ways));
  }
  if (profile.kind == SymbolClass::rough && request.method == Method::phase) {
    throw Unservable("f is not smooth, so the phase equation does not hold; drop `method=phase`. " + ways,
                     {{"method", std::nullopt}});
  }
  if (profile.kind == SymbolClass::dense && request.method != Method::nas &&
      profile.ends[0].shared + profile.ends[1].shared > 1) {
    throw Unservable(
        "l and g are not banded, and share more than one zero of order 2, which only a banded pencil may. " + ways);
  }
  if ((request.n1 || request.levels) && request.method != Method::nas && profile.kind != SymbolClass::rough) {
    throw BadInput("`n1` and `levels` are settings of NAS; add `method=nas`, or drop them",
                   {{"n1", std::nullopt}, {"levels", std::nullopt}});
  }
}

Demand demand_of(const Goal& goal, const Profile& profile, const Request& request) {
  const Budget budget(goal);
  Demand demand{goal.min_n, goal.max_n, budget.least_fitted, {goal.floor, budget.source}, goal.unit(), {}};
  if ((request.method == Method::nas || profile.kind == SymbolClass::rough) && profile.kind != SymbolClass::constant) {
    demand.nas = {request.n1.value_or(default_n1), request.levels.value_or(default_levels)};
  }
  return demand;
}

/// Makes one table. Where the request cannot be met it gives way in range or tolerance, and goes on, so that the
/// refusal can name settings that have given a table.
class Maker {
 public:
  Maker(const Pencil& pencil, const Profile& profile, const Request& request, const Goal& goal, double most_stored_cost,
        const Progress& progress)
      : pencil_(pencil),
        profile_(profile),
        exhaustive_(request.exhaustive),
        with_vectors_(request.vectors),
        asked_(goal),
        goal_(goal),
        solver_(pencil, profile),
        store_(pencil, profile, solver_, source_, goal_, most_stored_cost, progress),
        progress_(progress) {
    if (goal_.sizes.empty())
      source_ = make_source(pencil, profile, solver_, demand_of(goal_, profile, request), progress);
  }

  VerifiedTable make() {
    VerifiedTable verified = make_nearest();
    if (cause_) offer(verified);
    return verified;
  }

 private:
  VerifiedTable make_nearest() {
    if (goal_.sizes.empty()) give_way_to_source();
    const Budget budget(goal_, source_.error);
    Cover cover{goal_.max_n + 1, {}, {}};
    if (goal_.sizes.empty()) {
      cover = grow(
          ValueChannel(source_, goal_, budget), goal_, budget, [&](std::uint64_t n) { return store_.bytes_below(n); },
          progress_);
    }
    Verdict verdict = round_and_verify(cover, budget);
    // A model is weakest at its first sizes, where the probes may have missed something: a miss within two octaves of
    // them is mended by storing up to it, and a probe's step beyond.
    const std::uint64_t first_fitted = cover.first;
    while (verdict.last_missed_n >= cover.first && verdict.last_missed_n / 4 < first_fitted) {
      cover.first = std::min(verdict.last_missed_n + verdict.last_missed_n / 8, goal_.max_n) + 1;
      verdict = round_and_verify(cover, budget);
    }
    if (verdict.last_missed_n != 0) refuse_error(verdict.worst);
    VerifiedTable& verified = verdict.verified;
    verified.method = verified.table.tiers.empty() && verified.model_checked_up_to == 0 ? "exact" : source_.method;
    return std::move(verified);
  }

  /// A table that will be refused is not worth the hour.
  [[nodiscard]] bool is_exhaustive() const { return exhaustive_ && !cause_; }

  void give_way(std::string cause) {
    if (!cause_) cause_ = std::move(cause);
  }

  [[noreturn]] void refuse(const std::string& cure = "No other range or tolerance was found to help",
                           Advice advice = {}) const {
    throw Unservable(
        fmt::format("{}. {}. For exact values at chosen n, use `sizes` or `eval`", cause_.value_or(""), cure),
        std::move(advice));
  }

  void give_way_to_source() {
    if (source_.shortfall.empty()) return;
    if (source_.stretches.empty()) {
      source_.last = goal_.max_n;  // all sizes are to be stored
      if (std::isinf(store_.bytes_below(goal_.max_n + 1))) give_way(source_.shortfall);
      return;
    }
    give_way(source_.shortfall);
    goal_.max_n = source_.last;
    if (source_.error > Budget(goal_).source) goal_.bound = goal_.tolerance_for(source_.error) / goal_.unit();
  }

  /// If the sizes below the cover cannot be stored, the table starts with the cover, or without one ends early.
  void give_way_to_storage(Cover& cover) {
    if (!goal_.sizes.empty() || std::isfinite(store_.bytes_below(cover.first))) return;
    if (cover.first <= goal_.max_n) {
      give_way(
          "f is so steep, or so nearly flat or singular, that a table follows it only at large n, and the sizes below "
          "are too many to store");
      const double round_size = round_up_to_two_digits(static_cast<double>(cover.first));
      goal_.min_n = cover.first = std::clamp(static_cast<std::uint64_t>(round_size), cover.first, goal_.max_n);
    } else {
      give_way(fmt::format(
          "no table was seen to follow f within the bound at any size in range{}, and the sizes are too many to store",
          solver_.reach() < goal_.max_n ? " and in reach of the exact solver" : ""));
      cover.first = store_.quick_end();
      goal_.max_n = cover.first - 1;
      if (goal_.max_n < goal_.min_n) refuse();
    }
  }

  /// Another tolerance gives another table, which has not been made, so none is named.
  [[noreturn]] void refuse_error(const Check& worst) {
    if (cause_) refuse();
    give_way(fmt::format("the best table is off by {:.2g} at n = {}, index {}, and the bound is {:.2g}", worst.error,
                         worst.n, worst.index, goal_.bound * goal_.unit()));
    refuse("A larger `tolerance` gives another table, which may meet it");
  }

  Verdict round_and_verify(Cover& cover, const Budget& budget) {
    give_way_to_storage(cover);
    Table table = pack(cover, goal_, budget);
    store_.add_below(cover.first, table);
    const Spots spots = table.tiers.empty() ? Spots{} : fitted_spots(cover, source_, solver_);
    Verdict verdict = verify(table, goal_, solver_, store_, source_, spots, progress_);
    const SizeRange swept{cover.first, is_exhaustive() ? goal_.max_n : std::min(goal_.max_n, last_swept_size)};
    if (goal_.type != NumberType::float64 && !table.tiers.empty() && swept.first <= swept.last &&
        verdict.last_missed_n == 0)
      check_every_index(verdict, swept);
    return verdict;
  }

  /// As far as a reference can be made; unless the check is exhaustive, in well under a minute.
  void check_every_index(Verdict& verdict, const SizeRange& wanted) {
    if (!reference_) reference_ = make_reference(wanted);
    const detail::format2::layout& served = reference_->table.layout;
    const SizeRange sizes{std::max(wanted.first, served.min_n), std::min(wanted.last, served.max_n)};
    if (is_exhaustive() && sizes != wanted) {
      throw Unservable(fmt::format("`exhaustive` needs a double table to compare with, for n from {} to {}, and {}; "
                                   "drop `exhaustive`, or use `sizes`",
                                   wanted.first, wanted.last,
                                   sizes.first > sizes.last
                                       ? "this symbol has none"
                                       : fmt::format("one reaches only from {} to {}", sizes.first, sizes.last)),
                       {{"exhaustive", std::nullopt}});
    }
    if (sizes.first <= sizes.last) sweep(verdict, goal_, *reference_, sizes, progress_);
  }

  /// It may have fewer sizes, or none.
  [[nodiscard]] VerifiedTable make_reference(const SizeRange& sizes) const {
    try {
      Request request;
      request.method = Method::phase;
      check_method(pencil_, profile_, request);
      const Goal goal = reference_goal(goal_, sizes);
      Maker maker(pencil_, profile_, request, goal, most_storing_cost / (is_exhaustive() ? 1 : 10), progress_);
      VerifiedTable reference = maker.make_nearest();
      return reference.error <= goal.bound ? reference : VerifiedTable();
    } catch (const Unservable&) {
      return {};
    }
  }

  /// Refuses with the settings by which the table differs from the one asked for, and the range that they give.
  [[noreturn]] void offer(const VerifiedTable& verified) const {
    Advice advice;
    const auto set = [&](const char* key, auto value) {
      advice[key] = fmt::format("{}", value);
      return fmt::format(" `{}={}`", key, value);
    };
    if (with_vectors_) advice["vectors"] = std::nullopt;
    const bool looser = goal_.bound != asked_.bound;
    std::string text = with_vectors_ ? "Without `vectors` it can meet" : "It can meet";
    text += looser ? set("tolerance", goal_.bound * goal_.unit()) : " the bound with";
    if (looser || goal_.min_n != asked_.min_n) text += set("min_n", goal_.min_n);
    text += goal_.max_n != asked_.max_n ? set("max_n", goal_.max_n) : fmt::format(" for n up to {}", goal_.max_n);
    const std::uint64_t measured = std::max(verified.exact_up_to, verified.model_checked_up_to);
    if (measured < goal_.min_n) {
      text += fmt::format(" (measured against its expansion, which met the exact solver at n = {})", measured);
    } else if (measured < goal_.max_n) {
      text += fmt::format(" (measured up to n = {})", measured);
    }
    refuse(text, std::move(advice));
  }

  const Pencil& pencil_;
  const Profile& profile_;
  bool exhaustive_;
  bool with_vectors_;
  Goal asked_;
  Goal goal_;
  Solver solver_;
  Source source_;
  Store store_;
  const Progress& progress_;
  std::optional<std::string> cause_;  ///< of the first thing that was given up
  std::optional<VerifiedTable> reference_;
};

}  // namespace

VerifiedTable generate(const Pencil& pencil, const Profile& profile, const Request& request, const Progress& progress) {
  check_method(pencil, profile, request);  // its refusals come before those of the goal
  return generate(pencil, profile, request, make_goal(pencil, profile, request), progress);
}

VerifiedTable generate(const Pencil& pencil, const Profile& profile, const Request& request, const Goal& goal,
                       const Progress& progress) {
  check_method(pencil, profile, request);
  if (request.vectors) check_vectors(pencil, profile, request);
  if (request.exhaustive) check_exhaustive(goal);
  if (request.vectors) check_room_for_vectors(goal);
  VerifiedTable verified = Maker(pencil, profile, request, goal, most_storing_cost, progress).make();
  if (request.vectors) verified.vectors = make_vectors(pencil, profile, goal, progress);
  return verified;
}

}  // namespace toepeig::generator
