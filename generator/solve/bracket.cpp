#include "solve/bracket.hpp"

#include <limits>

#include "solve/shifted.hpp"

namespace toepeig::generator {
namespace {

template <class F>
class Bracket {
 public:
  Bracket(const Matrices& matrices, const Target& target)
      : target_(target), shifted_(matrices), tolerance_bits_(static_cast<int>(bits_of(target.digits + 2))) {
    const F limit = ldexp(F(1), static_cast<int>(matrices.l_norm - target.g_floor + 1));
    low_.x = target.sign > 0 ? F(0) : -limit;
    high_.x = target.sign < 0 ? F(0) : limit;
    high_.inertia.negatives = matrices.n;
    if (target.sign == 0) {
      zero_ = ldexp(
          F(1), static_cast<int>(matrices.l_norm - matrices.g_norm - bits_of(target.zero_digits)) - tolerance_bits_);
    }
  }

  Bracketed solve() {
    if (target_.hint) follow(*target_.hint);
    while (missing_bits_ == 0 && high_.x - low_.x > 2 * width(std::min(abs(low_.x), abs(high_.x)))) {
      probe(next_point());
    }
    const F middle = (low_.x + high_.x) / 2;
    if (missing_bits_ != 0) {
      Bracketed failure{std::nullopt, digits_of(missing_bits_), target_.hint};
      if (low_.probed && high_.probed && !middle.is_zero()) {
        failure.hint = Hint{to_rational(middle), static_cast<double>(abs((high_.x - middle) / middle))};
      }
      return failure;
    }
    return {abs(middle) <= 2 * zero_ ? Rational(0) : to_rational(middle), 0, std::nullopt};
  }

 private:
  struct Point {
    F x;
    Inertia<F> inertia;
    bool probed = false;
  };

  /// How near to an eigenvalue at x is near enough.
  [[nodiscard]] F width(const F& x) const { return std::max(ldexp(abs(x), -tolerance_bits_), zero_); }

  /// Moves one end of the bracket to x. Next to an eigenvalue of a leading block the pivots grow without bound, so an
  /// untrustworthy count is tried once more a little way off before the precision takes the blame.
  void probe(F x) {
    for (int attempt = 0; attempt < 2; ++attempt) {
      const auto inertia = shifted_.inertia(x);
      missing_bits_ =
          inertia ? std::max(0L, shifted_.error_exponent(x, *inertia) - target_.g_floor + 2 - exponent_of(width(x)))
                  : tolerance_bits_;
      if (missing_bits_ == 0) {
        before_last_ = last_;
        last_ = {x, *inertia, true};
        (inertia->negatives <= target_.index ? low_ : high_) = last_;
        return;
      }
      x += width(x) * (x - low_.x < high_.x - x ? 0.37 : -0.37);
    }
  }

  /// Steps out from the hint, each way, until the eigenvalue is passed.
  void follow(const Hint& hint) {
    const F centre = to_float<F>(hint.value);
    if (centre.is_zero()) return;
    const F radius = std::max(F(abs(centre) * hint.relative_radius), F(width(centre) * 0.9));
    for (F step = radius; missing_bits_ == 0 && centre - step > low_.x; step *= 8) {
      if (centre - step < high_.x) probe(centre - step);
    }
    for (F step = radius; missing_bits_ == 0 && centre + step < high_.x; step *= 8) {
      if (centre + step > low_.x) probe(centre + step);
    }
  }

  /// The zero of the line through the determinants at two points.
  [[nodiscard]] static std::optional<F> secant(const Point& a, const Point& b) {
    const auto difference = static_cast<std::int64_t>(a.inertia.exponent - b.inertia.exponent);
    constexpr std::int64_t hopeless = 1 << 14;
    if (difference > hopeless || difference < -hopeless) return std::nullopt;
    F ratio = ldexp(a.inertia.mantissa / b.inertia.mantissa, static_cast<int>(difference));
    if ((a.inertia.negatives + b.inertia.negatives) % 2 != 0) ratio = -ratio;
    if (ratio == 1) return std::nullopt;
    return b.x + (b.x - a.x) / (ratio - 1);
  }

  /// A secant step where the eigenvalue is alone in the bracket and the steps are shrinking; otherwise a bisection.
  F next_point() {
    std::optional<F> guess;
    if (low_.probed && high_.probed && high_.inertia.negatives - low_.inertia.negatives == 1) {
      const bool both_near = before_last_.inertia.negatives - low_.inertia.negatives <= 1;
      guess = both_near ? secant(before_last_, last_) : secant(low_, high_);
    }
    F x;
    if (guess && *guess > low_.x - width(low_.x) && *guess < high_.x + width(high_.x) &&
        (secant_steps_ < 2 || abs(*guess - last_.x) < steps_[secant_steps_ % 2] / 2)) {
      // Never nearer than the tolerance to an end: the step that overshoots by that much closes the bracket.
      x = std::min(std::max(*guess, F(low_.x + width(low_.x))), F(high_.x - width(high_.x)));
      steps_[secant_steps_++ % 2] = abs(x - last_.x);
    } else {
      x = split();
      secant_steps_ = 0;
    }
    return x;
  }

  /// Halves the bracket, on a log scale if it spans magnitudes. Off centre, to miss the round numbers that zero a
  /// pivot.
  F split() {
    if (low_.x.is_zero() || high_.x.is_zero()) {
      gallop_ = std::min(2 * gallop_, 64);
      return ldexp((low_.x + high_.x) * 0.937, -gallop_);
    }
    const F ratio = high_.x / low_.x;
    if (ratio > 4 || (ratio > 0 && ratio < 0.25)) return low_.x * sqrt(ratio) * 0.937;
    return low_.x + (high_.x - low_.x) * 0.4937;
  }

  const Target& target_;
  Shifted<F> shifted_;
  int tolerance_bits_;
  F zero_ = 0;
  Point low_;
  Point high_;
  Point last_;
  Point before_last_;
  std::array<F, 2> steps_;
  std::size_t secant_steps_ = 0;
  int gallop_ = 1;
  long missing_bits_ = 0;
};

}  // namespace

Bracketed bracket_eigenvalue(const Matrices& matrices, const Target& target, int working_digits) {
  return with_digits(working_digits, [&]<class F>(std::type_identity<F>) {
    Bracketed result = Bracket<F>(matrices, target).solve();
    // Digits are missing from the type's own precision, which may be more than was asked of it.
    const bool exact_entries = matrices.entry_error < -std::numeric_limits<F>::digits;
    if (!result.value && exact_entries) result.missing_digits += std::numeric_limits<F>::digits10 - working_digits;
    return result;
  });
}

}  // namespace toepeig::generator
