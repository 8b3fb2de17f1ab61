#include "table/heads.hpp"

#include <limits>
#include <mutex>

#include "table/shortfall.hpp"

namespace toepeig::generator {
namespace {

/// A head takes some hundreds of trials. This allows a full row at size 640, and an ARMA one at any size in reach.
constexpr double most_head_trial_cost = 4.2e5;

class Head {
 public:
  /// Given `odd`, for the sizes of that parity alone.
  Head(const Plan& plan, const Goal& goal, const Solver& solver, int side, std::uint64_t j, std::optional<bool> odd)
      : plan_(plan),
        goal_(goal),
        solver_(solver),
        side_(side),
        j_(j),
        odd_(odd),
        always_solved_(std::max<std::uint64_t>(320, 24 * j)) {}

  Quad value(std::uint64_t n) {
    if (!plan_.exact_heads) return modelled(n);
    if (solver_.reach() == max_size || n <= always_solved_) return exact(n, goal_.digits() + 1);
    std::call_once(settled_, [&] { settle(); });
    if (!followed_) {
      throw Shortfall(
          "this dense symbol is so nearly flat at an end that its extreme eigenvalues cannot be followed past "
          "the exact solver's sizes, as those of a banded row or a banded pencil can",
          {.max_n = solved_up_to_ + goal_.zeros});
    }
    if (n <= solved_up_to_) return exact(n, goal_.digits() + 1);
    return steps_.empty() ? modelled(n) : extrapolated(Quad(1) / (n + 1), 0);
  }

 private:
  [[nodiscard]] int power() const { return plan_.power.at(static_cast<std::size_t>(side_)); }

  [[nodiscard]] Quad modelled(std::uint64_t n) const {
    return plan_.bands.back().model->eigenvalue(place_of(n, index_of(n, side_, j_)));
  }

  [[nodiscard]] Quad exact(std::uint64_t n, int digits) const {
    const Quad estimate = modelled(n);
    std::optional<Hint> hint;
    if (isfinite(estimate)) hint = Hint{to_rational(estimate), std::ldexp(0.25, -3 * static_cast<int>(j_))};
    return to_float<Quad>(solver_.eigenvalue(n, index_of(n, side_, j_), digits, hint));
  }

  [[nodiscard]] bool near(const Quad& a, const Quad& b) const {
    return goal_.error(to_long_double(a), to_long_double(b)) <= goal_.model_share;
  }

  /// Neville's scheme, without the first `skipped` sizes.
  [[nodiscard]] Quad extrapolated(const Quad& h, std::size_t skipped) const {
    std::vector<Quad> values = values_;
    for (std::size_t order = 1; skipped + order < steps_.size(); ++order) {
      for (std::size_t k = skipped; k + order < steps_.size(); ++k) {
        values[k] += (values[k + 1] - values[k]) * (steps_[k] - h) / (steps_[k] - steps_[k + order]);
      }
    }
    return values[skipped] * pow(h, power());
  }

  /// The size at or just below n that this head serves.
  [[nodiscard]] std::uint64_t own_size(std::uint64_t n) const { return odd_ && n % 2 != (*odd_ ? 1 : 0) ? n - 1 : n; }

  /// What the model misses at a nearly flat end fades as n grows, so if it holds at the last solved size it holds
  /// beyond. At a flat end it never does, but there the eigenvalue over h^power is a power series in h.
  bool follows_beyond(std::uint64_t solved) {
    steps_.clear();
    values_.clear();
    if (solved >= goal_.last || near(modelled(own_size(solved)), exact(own_size(solved), goal_.digits()))) return true;
    const int count = goal_.digits() + 5;
    constexpr int digits = std::numeric_limits<Quad>::digits10 - 2;
    for (int k = 0; k < count; ++k) {
      const std::uint64_t n =
          own_size(solved * static_cast<unsigned>(count) / static_cast<unsigned>(3 * count - 2 * k));
      steps_.push_back(Quad(1) / (n + 1));
      values_.push_back(exact(n, digits) / pow(steps_.back(), power()));
    }
    const Quad last = Quad(1) / (goal_.last + 1);
    return near(extrapolated(last, 2), extrapolated(last, 0));
  }

  /// Takes the exact solver further for as long as that is needed and affordable.
  void settle() {
    for (solved_up_to_ = always_solved_; !follows_beyond(solved_up_to_);) {
      const std::uint64_t further = std::min(2 * solved_up_to_, solver_.reach());
      if (further == solved_up_to_ || solver_.trial_cost(further) > most_head_trial_cost) return;
      solved_up_to_ = further;
    }
    followed_ = true;
  }

  const Plan& plan_;
  const Goal& goal_;
  const Solver& solver_;
  int side_;
  std::uint64_t j_;
  std::optional<bool> odd_;
  // The rest is for a dense symbol.
  std::uint64_t always_solved_;
  std::uint64_t solved_up_to_ = 0;
  bool followed_ = false;
  std::once_flag settled_;
  std::vector<Quad> steps_;
  std::vector<Quad> values_;
};

}  // namespace

std::function<Quad(std::uint64_t)> head_source(const Plan& plan, const Goal& goal, const Solver& solver, int side,
                                               std::uint64_t j) {
  const auto head_for = [&](std::optional<bool> odd) {
    return std::make_shared<Head>(plan, goal, solver, side, j, odd);
  };
  const bool by_parity = plan.head_parity(static_cast<std::size_t>(side));
  const auto even = head_for(by_parity ? std::optional(false) : std::nullopt);
  const auto odd = by_parity ? head_for(true) : even;
  return [even, odd](std::uint64_t n) { return (n % 2 == 0 ? even : odd)->value(n); };
}

}  // namespace toepeig::generator
