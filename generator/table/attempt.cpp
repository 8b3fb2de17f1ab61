#include "table/attempt.hpp"

#include <fmt/format.h>

#include <utility>

#include "table/shortfall.hpp"
#include "table/store.hpp"
#include "table/verify.hpp"

namespace toepeig::generator {
namespace {

constexpr int most_refinements = 3;
constexpr int most_replans = 24;
/// Past this size a band of sizes takes fewer bytes than storing them, and far less time.
constexpr std::uint64_t bands_beat_storing = 256;
constexpr int most_added_bands = 8;
/// Rounding errors at places that were not looked at can be somewhat larger than any seen. A table that has used more
/// than this much of a bound that rounding dominates is refined once, and kept only if that does not help.
constexpr double comfortable = 0.75;

class Attempt {
 public:
  Attempt(const Pencil& pencil, const Profile& profile, const Solver& solver, const Request& request,
          const Progress& progress)
      : goal_(make_goal(pencil, profile, request)),
        solver_(solver),
        store_(pencil, profile, solver_, goal_, progress),
        progress_(progress),
        by_nas_((request.method == Method::nas || profile.kind == SymbolClass::rough) &&
                profile.kind != SymbolClass::constant) {
    if (!goal_.sizes.empty() || goal_.last == 0) return;
    plan_ = by_nas_ ? plan_nas(pencil, profile, solver_, request, goal_, progress)
                    : plan_phase(pencil, profile, solver_, goal_, progress);
  }

  VerifiedTable run() {
    std::optional<VerifiedTable> passed;
    std::optional<Check> missed;
    int refinements = 0;
    for (int round = 0; plan_ && round < most_replans && refinements <= most_refinements; ++round) {
      if (plan_->first() > goal_.last || !store_.affords_below(plan_->first())) break;
      auto outcome = fit_plan(*plan_, goal_, solver_, merge_, progress_);
      if (const auto* misfit = std::get_if<Misfit>(&outcome)) {
        if (!replan(*misfit)) break;
        continue;
      }
      Fit& fit = std::get<Fit>(outcome);
      const long double bytes = fit.table.bytes() + goal_.stored_bytes_below(plan_->first());
      if (bytes > goal_.stored_bytes_below(goal_.last + 1) + sizeof fit.table.layout || bytes > max_table_bytes) break;
      store_.add_below(plan_->first(), fit.table);
      Verdict verdict = verify(fit.table, goal_, solver_, store_.spectra(),
                               choose_spots(*plan_, goal_, solver_, fit.corners), &*plan_, progress_);
      missed = verdict.worst;
      if (passed && missed->error * goal_.unit() >= passed->error) break;
      if (missed->error <= goal_.bound) {
        const bool done = passed || missed->error <= comfortable * goal_.bound || goal_.bound != goal_.default_bound;
        passed = finish(fit.table, by_nas_ ? "nas" : "phase", std::move(verdict));
        if (done) break;
      }
      refine(*missed);
      ++refinements;
    }
    return passed ? *std::move(passed) : store_everything(missed);
  }

 private:
  /// False if nothing is left to try.
  bool replan(const Misfit& misfit) {
    if (misfit.cause == Misfit::Cause::overflow) {
      if (!merge_ && goal_.type != NumberType::q31) {
        throw Unservable(
            "the eigenvalues are so near the type's limit that the table's coefficients overflow; "
            "scale the symbol down");
      }
      if (!merge_) goal_.variation /= 2;
      merge_ = false;
      return true;
    }
    int& heads = plan_->heads.at(static_cast<std::size_t>(misfit.side));
    if (!plan_->deep) {
      plan_->deep = true;
    } else if (misfit.cause == Misfit::Cause::small_ranks && heads < most_heads) {
      heads = std::max(2 * heads, 8);
      plan_->start_at(plan_->least_size());
    } else if (misfit.band + 1 < plan_->bands.size()) {
      plan_->start_at(plan_->bands[misfit.band + 1].first);
    } else {
      return narrow_last_band();
    }
    return true;
  }

  /// The powers of h converge faster the larger the sizes are, so the last band gives up its smallest ones.
  bool narrow_last_band() {
    const Plan::Band last = plan_->bands.back();
    const std::uint64_t next = last.first + last.first / 2 + 1;
    if (next <= bands_beat_storing || next > goal_.last) {
      plan_->start_at(next);
      return true;
    }
    plan_->bands.push_back({next, last.model});
    return ++added_bands_ <= most_added_bands;
  }

  /// A miss at a small size is likely the model's; any other is the fit's, or rounding.
  void refine(const Check& worst) {
    goal_.fit_share *= 0.6;
    goal_.variation *= 0.6;
    const std::uint64_t size = worst.n - goal_.zeros;
    if (size < 2 * plan_->first() && !plan_->free_of_h) plan_->start_at(size + size / 8 + 1);
  }

  VerifiedTable store_everything(const std::optional<Check>& missed) {
    Table table = empty_table(goal_);
    if (!goal_.sizes.empty()) {
      store_.add_listed(table);
    } else if (store_.affords_below(goal_.last + 1)) {
      store_.add_below(goal_.last + 1, table);
    } else {
      throw missed ? missed_bound(*missed) : missed_fit();
    }
    Verdict verdict = verify(table, goal_, solver_, store_.spectra(), {}, nullptr, progress_);
    if (verdict.worst.error > goal_.bound) throw missed_bound(verdict.worst);
    plan_.reset();
    return finish(table, "exact", std::move(verdict));
  }

  [[nodiscard]] Shortfall missed_bound(const Check& worst) const {
    return {fmt::format("the best table is off by {:.2g} at n = {}, index {}, and the bound is {:.2g}",
                        worst.error * goal_.unit(), worst.n, worst.index, goal_.bound * goal_.unit()),
            {.tolerance = goal_.tolerance_for(worst.error <= goal_.default_bound ? 0 : worst.error)}};
  }

  /// Where no fit came as far as verification.
  [[nodiscard]] Shortfall missed_fit() const {
    if (plan_->first() > goal_.last) {
      const std::string cause =
          fmt::format("no table was seen to follow f at any size in range{}, and the sizes are too many to store",
                      solver_.reach() < goal_.last ? " and in reach of the exact solver" : "");
      if (goal_.first < bands_beat_storing && goal_.last > bands_beat_storing)
        return {cause, {.max_n = bands_beat_storing + goal_.zeros}};
      return {cause, {.tolerance = goal_.tolerance_for(500 * goal_.bound)}};
    }
    if (by_nas_ && goal_.bound > goal_.default_bound) {
      return {"f changes too abruptly for a table to follow it within the bound",
              {.tolerance = goal_.tolerance_for(2 * goal_.bound)}};
    }
    const std::uint64_t fitted_from = added_bands_ > most_added_bands ? plan_->bands.back().first : plan_->first();
    const std::uint64_t next = std::max(fitted_from, goal_.first + goal_.first / 2);
    return {
        "f is so nearly flat or singular that a table follows it only at large n, and the sizes below are too many "
        "to store",
        {.min_n = static_cast<std::uint64_t>(round_up_to_two_digits(static_cast<double>(next + goal_.zeros)))}};
  }

  [[nodiscard]] VerifiedTable finish(const Table& table, const char* method, Verdict verdict) const {
    VerifiedTable result{table,
                         method,
                         goal_.bound * goal_.unit(),
                         verdict.worst.error * goal_.unit(),
                         plan_ ? std::min(plan_->checked_up_to + goal_.zeros, goal_.max_n) : 0,
                         std::move(verdict.checks)};
    for (Check& check : result.checks) {
      check.error *= goal_.unit();
      check.scale /= goal_.unit();
      result.exact_up_to = std::max(result.exact_up_to, check.n);
    }
    return result;
  }

  Goal goal_;
  const Solver& solver_;
  Store store_;
  const Progress& progress_;
  bool by_nas_;
  std::optional<Plan> plan_;
  bool merge_ = true;
  int added_bands_ = 0;
};

}  // namespace

VerifiedTable attempt_table(const Pencil& pencil, const Profile& profile, const Solver& solver, const Request& request,
                            const Progress& progress) {
  return Attempt(pencil, profile, solver, request, progress).run();
}

}  // namespace toepeig::generator
