#include "table/generate.hpp"

#include <fmt/format.h>

#include <numbers>

#include "table/store.hpp"
#include "table/verify.hpp"

namespace toepeig::generator {
namespace {

constexpr int most_refinements = 3;
constexpr int most_replans = 16;
/// Rounding errors at places that were not looked at can be somewhat larger than any seen. A table that has used more
/// than this much of a bound that rounding dominates is refined once, and kept only if that does not help.
constexpr double comfortable = 0.75;

void check_method(const Profile& profile, const Request& request) {
  if (!request.sizes.empty()) {
    if (request.method == Method::automatic && !request.n1 && !request.levels) return;
    throw BadInput("--sizes stores exact eigenvalues and uses no expansion; drop --method, --n1 and --levels");
  }
  const std::string ways = "Use --sizes to store the exact eigenvalues of chosen n, or toepeig eval to print them";
  if (profile.kind == SymbolClass::nonmonotone) {
    const double turn = profile.turn.value_or(0);
    throw Unservable(
        fmt::format("{} at t = {:.6g} ({:.4g} pi), so no expansion covers every n. {}",
                    profile.g_vanishes_at_turn ? "g vanishes" : "f = l/g is not strictly monotone: it turns", turn,
                    turn / std::numbers::pi, ways));
  }
  if (profile.kind == SymbolClass::entries) {
    throw Unservable(
        "the entries do not sum to a usable symbol: they decay more slowly than geometrically, or too slowly to add up "
        "in full precision. No expansion covers every n. " +
        ways);
  }
  if (profile.kind == SymbolClass::rough && request.method == Method::phase) {
    throw Unservable("f is not smooth, so the phase equation does not hold; drop --method phase. " + ways);
  }
  if (profile.kind == SymbolClass::dense && request.method != Method::nas &&
      profile.ends[0].shared + profile.ends[1].shared > 1) {
    throw Unservable(
        "l and g are not banded, and share more than one zero of order 2, which only a banded pencil may. " + ways);
  }
  if ((request.n1 || request.levels) && request.method != Method::nas && profile.kind != SymbolClass::rough) {
    throw BadInput("--n1 and --levels are settings of NAS; add --method nas, or drop them");
  }
}

class Generator {
 public:
  Generator(const Pencil& pencil, const Profile& profile, const Request& request, const Progress& progress)
      : goal_(make_goal(pencil, profile, request)),
        solver_(pencil, profile),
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
        replan(*misfit);
        continue;
      }
      Fit& fit = std::get<Fit>(outcome);
      const long double bytes = fit.table.bytes() + store_.bytes_below(plan_->first());
      if (bytes > store_.bytes_below(goal_.last + 1) + sizeof fit.table.layout || bytes > max_table_bytes) break;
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
  void replan(const Misfit& misfit) {
    if (misfit.cause == Misfit::Cause::overflow) {
      if (!merge_ && goal_.type != NumberType::q31) {
        throw Unservable(
            "the eigenvalues are so near the type's limit that the table's coefficients overflow; "
            "scale the symbol down");
      }
      if (!merge_) goal_.variation /= 2;
      merge_ = false;
      return;
    }
    int& heads = plan_->heads.at(static_cast<std::size_t>(misfit.side));
    if (!plan_->deep) {
      plan_->deep = true;
    } else if (misfit.cause == Misfit::Cause::small_ranks && heads < 64) {
      heads = std::max(2 * heads, 8);
      plan_->start_at(2 * static_cast<std::uint64_t>(heads) + 6);
    } else {
      plan_->start_at(plan_->first() + plan_->first() / 2 + 1);
    }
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
      throw Unservable(missed ? describe(*missed) : describe_misfit());
    }
    Verdict verdict = verify(table, goal_, solver_, store_.spectra(), {}, nullptr, progress_);
    if (verdict.worst.error > goal_.bound) throw Unservable(describe(verdict.worst));
    plan_.reset();
    return finish(table, "exact", std::move(verdict));
  }

  [[nodiscard]] std::string describe(const Check& worst) const {
    return fmt::format(
        "the best table is off by {:.2g} at n = {}, index {}, and the bound is {:.2g}. "
        "Try --tolerance {} --min-n {} or use --sizes",
        worst.error * goal_.unit(), worst.n, worst.index, goal_.bound * goal_.unit(), goal_.tolerance_for(worst.error),
        goal_.min_n);
  }

  [[nodiscard]] std::string describe_misfit() const {
    if (plan_->first() <= goal_.last && !store_.affords_below(plan_->first())) {
      return fmt::format(
          "f is so nearly flat or singular that its expansion holds only from about n = {0}, and the "
          "sizes below are too many to store. Use --min-n {0} or a looser --tolerance, --sizes, or eval",
          plan_->first() + goal_.zeros);
    }
    return "the expansion of this symbol was not seen to reach the bound at any size in range and in reach of the "
           "exact "
           "solver. Use a looser --tolerance, a small --max-n, --sizes, or eval";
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
  Solver solver_;
  Store store_;
  const Progress& progress_;
  bool by_nas_;
  std::optional<Plan> plan_;
  bool merge_ = true;
};

}  // namespace

VerifiedTable generate(const Pencil& pencil, const Profile& profile, const Request& request, const Progress& progress) {
  check_method(profile, request);
  return Generator(pencil, profile, request, progress).run();
}

}  // namespace toepeig::generator
