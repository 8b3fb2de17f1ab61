// The ranks that the models miss come from the exact solver, and beyond its reach from extrapolation in h.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <mutex>
#include <optional>
#include <utility>

#include "expansion/source_steps.hpp"
#include "numeric/newton_polynomial.hpp"

namespace toepeig::generator {
namespace {

/// A rank takes some hundreds of trials. This allows a full row at size 640, and an ARMA one at any size in reach.
constexpr double most_trial_cost = 4.2e5;

/// One rank of one side, at every size.
class SingleRank {
 public:
  SingleRank(const Source& source, const Subject& subject, int side, std::uint64_t j)
      : solver_(subject.solver),
        accuracy_{subject.demand.accuracy.floor, source.error},
        digits_(subject.demand.accuracy.digits()),
        model_(source.stretches.back().model),
        power_(source.factors.at(side).front().power),
        side_(side),
        j_(j),
        solved_up_to_(solver_.reach() == max_size ? max_size : std::min(2 * source.first(), solver_.reach())) {}

  [[nodiscard]] std::uint64_t solved_up_to() const { return solved_up_to_; }

  /// Takes the solver further for as long as that is needed and affordable. False if that does not reach to `last`.
  /// With `by_parity`, even and odd sizes follow different curves.
  bool settle(std::uint64_t last, bool by_parity) {
    while (solved_up_to_ < last &&
           !(follows_beyond(last, 0, by_parity) && (!by_parity || follows_beyond(last, 1, true)))) {
      const bool early = solved_up_to_ < extrapolated_from();
      const std::uint64_t further = std::min(2 * solved_up_to_, early ? extrapolated_from() : solver_.reach());
      if (further == solved_up_to_ || (!early && solver_.trial_cost(further) > most_trial_cost)) return false;
      solved_up_to_ = further;
    }
    if (!by_parity) beyond_[1] = beyond_[0];
    return true;
  }

  Quad value(std::uint64_t n) {
    if (n > solved_up_to_) {
      const std::optional<NewtonPolynomial<Quad>>& curve = beyond_.at(n % 2);
      return curve ? (*curve)(step(n)) * pow(step(n), power_) : modelled(n);
    }
    {
      const std::lock_guard lock(mutex_);
      if (const auto known = known_.find(n); known != known_.end()) return known->second;
    }
    const Quad result = exact(n, digits_ + 1);
    const std::lock_guard lock(mutex_);
    return known_[n] = result;
  }

 private:
  static Quad step(std::uint64_t n) { return Quad(1) / (n + 1); }

  /// A series in h for rank j converges well from about n = 24 j, and any dense matrix is quick up to n = 320.
  [[nodiscard]] std::uint64_t extrapolated_from() const { return std::max<std::uint64_t>(320, 24 * j_); }

  [[nodiscard]] Quad modelled(std::uint64_t n) const { return model_->eigenvalue(place_of(spot_of(n, side_, j_))); }

  [[nodiscard]] Quad exact(std::uint64_t n, int digits) const {
    const Quad estimate = modelled(n);
    std::optional<Hint> hint;  // the model gains about a digit with each rank
    if (isfinite(estimate)) hint = Hint{to_rational(estimate), std::ldexp(0.25, -3 * static_cast<int>(j_))};
    return to_float<Quad>(solver_.eigenvalue(n, spot_of(n, side_, j_).index, digits, hint));
  }

  /// The model's error is in proportion to the eigenvalue, so if that grows up to size `last`, as beside a pole, an
  /// absolute bound is scaled down to size n.
  bool model_holds(std::uint64_t n, std::uint64_t last) {
    const double part = std::fmin(1, static_cast<double>(abs(modelled(n) / modelled(last))));
    return ErrorLimit{accuracy_.floor * part}.error(modelled(n), value(n)) <= accuracy_.tolerance;
  }

  /// What the model misses at a nearly flat end fades as n grows, so if it holds at the last solved size it holds
  /// beyond. At a flat end it never does, but there the eigenvalue over h^power is a power series in h: it is taken
  /// through sizes from a third of the last solved one up, and must not change when the two smallest are left out.
  bool follows_beyond(std::uint64_t last, std::uint64_t parity, bool by_parity) {
    const auto own_size = [&](std::uint64_t n) { return by_parity && n % 2 != parity ? n - 1 : n; };
    std::optional<NewtonPolynomial<Quad>>& curve = beyond_.at(parity);
    curve.reset();
    // Two sizes, since the model's error may pass through 0 at one.
    if (model_holds(own_size(solved_up_to_), last) && model_holds(own_size(solved_up_to_ - solved_up_to_ / 8), last))
      return true;
    if (solved_up_to_ < extrapolated_from()) return false;
    const auto count = static_cast<std::size_t>(digits_) + 5;
    std::vector<Quad> steps(count);
    std::vector<Quad> values(count);
    parallel_for(count, [&](std::size_t k) {
      const std::uint64_t n = own_size(solved_up_to_ * count / (count + 2 * (k + 1)));
      steps[k] = step(n);
      values[k] = exact(n, std::numeric_limits<Quad>::digits10 - 2) / pow(steps[k], power_);
    });
    curve.emplace(std::move(steps), std::move(values));
    const Quad h = step(last);
    const Quad factor = pow(h, power_);
    return accuracy_.error(factor * curve->through_first(count - 2, h), factor * (*curve)(h)) <= accuracy_.tolerance;
  }

  Solver solver_;
  ErrorLimit accuracy_;
  int digits_;
  std::shared_ptr<const Model> model_;
  int power_;
  int side_;
  std::uint64_t j_;
  std::uint64_t solved_up_to_;
  std::array<std::optional<NewtonPolynomial<Quad>>, 2> beyond_;  ///< by the parity of n; empty where the model holds
  std::mutex mutex_;
  std::map<std::uint64_t, Quad> known_;
};

}  // namespace

void add_single_ranks(Source& source, const Subject& subject) {
  std::array<std::vector<std::shared_ptr<SingleRank>>, 2> ranks;
  for (int side = 0; side < 2; ++side) {
    const bool by_parity = (source.stretches.back().parity & (side == 0 ? 2U : 1U)) != 0;
    for (std::uint64_t j = 1; j <= source.singles.at(side); ++j) {
      subject.progress("following the extreme eigenvalues", j - 1, source.singles.at(side));
      SingleRank& rank = *ranks.at(side).emplace_back(std::make_shared<SingleRank>(source, subject, side, j));
      if (!rank.settle(source.last, by_parity)) {
        // A table up to the solver's very limit can take minutes, which is too long to wait for a refusal.
        constexpr std::uint64_t quick_size = 1024;
        source.last = std::min(rank.solved_up_to(), std::max(quick_size, 2 * subject.demand.min_n));
        source.shortfall = fmt::format(
            "this dense symbol is so nearly flat at an end that its extreme eigenvalues cannot be followed past n = "
            "{}, as those of a banded row or a banded pencil can",
            rank.solved_up_to());
      }
      source.solved_up_to = std::max(source.solved_up_to, rank.solved_up_to());
    }
  }
  source.single = [ranks](int side, std::uint64_t j, std::uint64_t n) { return ranks.at(side).at(j - 1)->value(n); };
}

}  // namespace toepeig::generator
