#include "symbol/calculator.hpp"

#include <algorithm>
#include <cmath>
#include <deque>

#include "symbol/special.hpp"

namespace toepeig::generator {
namespace {

constexpr double unbounded = std::numeric_limits<double>::infinity();
/// Covers the constants and the sums that the error estimates leave out.
constexpr long guard_bits = 40;

/// A number and the base-2 logarithm of its estimated error.
class Estimate : public MpNumber {
 public:
  using MpNumber::MpNumber;

  [[nodiscard]] bool finite() const { return mpfr_number_p(get()) != 0 && error < unbounded; }
  [[nodiscard]] double size() const { return size_of(get()); }
  [[nodiscard]] bool maybe_zero() const { return size() <= error + 8; }
  /// Adds the error of an operation that returned `inexact`.
  void round(int inexact) {
    if (inexact != 0) error = std::max(error, size() - static_cast<double>(mpfr_get_prec(get())));
  }

  double error = -unbounded;
  bool pole = false;  ///< exactly at one of gamma's, where its reciprocal is 0
};

/// While it lives, this thread's numbers may reach 2^(2^62), so that 2^k/k! has a value at any k.
class WideExponents {
 public:
  WideExponents() {
    mpfr_set_emin(mpfr_get_emin_min());
    mpfr_set_emax(mpfr_get_emax_max());
  }
  ~WideExponents() {
    mpfr_set_emin(least_);
    mpfr_set_emax(most_);
  }
  WideExponents(const WideExponents&) = delete;
  WideExponents& operator=(const WideExponents&) = delete;

 private:
  mpfr_exp_t least_ = mpfr_get_emin();
  mpfr_exp_t most_ = mpfr_get_emax();
};

/// What an operand's error does to the result is found by moving the operand that far.
void apply_special(Estimate& r, Operation operation, const Estimate& a, const Estimate& b) {
  r.pole = operation == Operation::gamma && a.error == -unbounded && is_pole_of_gamma(a.get());
  r.error = special_function(r.get(), operation, a.get(), b.get());
  const long precision = mpfr_get_prec(r.get());
  for (int k = 0; k < operand_count(operation) && r.finite(); ++k) {
    const Estimate& operand = k == 0 ? a : b;
    if (operand.error == -unbounded) continue;
    if (operand.error > std::max(0.0, operand.size()) - guard_bits) r.error = unbounded;
    MpNumber moved(precision);
    MpNumber other(precision);
    const double octave = std::max({operand.error, operand.size() - static_cast<double>(precision), -0x1p60});
    mpfr_set_ui_2exp(moved.get(), 4, static_cast<long>(std::min(octave, 0x1p60)), MPFR_RNDN);
    mpfr_add(moved.get(), moved.get(), operand.get(), MPFR_RNDN);
    special_function(other.get(), operation, k == 0 ? moved.get() : a.get(), k == 0 ? b.get() : moved.get());
    mpfr_sub(other.get(), other.get(), r.get(), MPFR_RNDN);
    r.error = std::max(r.error, size_of(other.get()));
    if (mpfr_number_p(other.get()) == 0) r.error = unbounded;
  }
}

/// SciPy's `comb` is the binomial where b and a - b are at least 0. R's `choose` is that of b rounded to the nearest
/// whole number, or the even one, if that is at least 0. Elsewhere both are 0.
void apply_stepped(Estimate& r, Operation operation, const Estimate& a, const Estimate& b) {
  // An operand that cannot be told from a step asks for more precision, until it is near enough to be on it.
  constexpr double on_the_step = -1000;
  bool settled = true;
  const auto is_zero = [&](const Estimate& x) {
    settled = settled && (!x.maybe_zero() || x.error < on_the_step);
    return x.maybe_zero();
  };
  const auto is_negative = [&](const Estimate& x) { return !is_zero(x) && mpfr_sgn(x.get()) < 0; };
  Estimate gap(mpfr_get_prec(r.get()));
  Estimate whole(mpfr_get_prec(r.get()));
  bool vanishes = false;
  if (operation == Operation::comb) {
    gap.error = std::max(a.error, b.error);
    mpfr_sub(gap.get(), a.get(), b.get(), MPFR_RNDN);
    vanishes = is_negative(b) || is_negative(gap);
  } else {
    gap.error = b.error;
    mpfr_floor(whole.get(), b.get());
    gap.round(mpfr_sub(gap.get(), b.get(), whole.get(), MPFR_RNDN));
    mpfr_sub_d(gap.get(), gap.get(), 0.5, MPFR_RNDN);
    mpfr_add_d(whole.get(), whole.get(), is_zero(gap) ? 0.5 : (mpfr_sgn(gap.get()) > 0 ? 1 : 0), MPFR_RNDN);
    mpfr_rint(whole.get(), whole.get(), MPFR_RNDN);
    vanishes = mpfr_sgn(whole.get()) < 0;
  }
  if (!settled) return;
  mpfr_set_zero(r.get(), 1);
  if (!vanishes) apply_special(r, Operation::binomial, a, operation == Operation::comb ? b : whole);
}

/// A pole stays one in a product, and a quotient by it is 0. Otherwise r stays NaN.
void pass_pole(Estimate& r, Operation operation, const Estimate& a, const Estimate& b) {
  const auto is_factor = [](const Estimate& x) { return x.pole || !x.maybe_zero(); };
  r.pole = operation == Operation::negate || (operation == Operation::multiply && is_factor(a) && is_factor(b)) ||
           (operation == Operation::divide && !b.pole);
  if (operation == Operation::divide && !a.pole) mpfr_set_zero(r.get(), 1);
}

void raise(Estimate& r, const Estimate& base, const Estimate& exponent) {
  if (base.maybe_zero()) {
    const int sign = mpfr_sgn(exponent.get());
    mpfr_set_ui(r.get(), sign == 0 ? 1 : 0, MPFR_RNDN);
    if (sign < 0) r.error = unbounded;
    if (sign > 0) r.error = (base.error + 8) * mpfr_get_d(exponent.get(), MPFR_RNDU);
    return;
  }
  const int inexact = mpfr_pow(r.get(), base.get(), exponent.get(), MPFR_RNDN);
  const double from_base = base.error - base.size() + exponent.size();
  r.error = r.size() + std::max(from_base, exponent.error + std::log2(std::abs(base.size()) + 1));
  r.round(inexact);
}

void apply_binary(Estimate& r, Operation operation, const Estimate& a, const Estimate& b) {
  if (operation == Operation::power) {
    raise(r, a, b);
  } else if (operation == Operation::multiply) {
    r.error = std::max({a.error + b.size(), b.error + a.size(), a.error + b.error});
    r.round(mpfr_mul(r.get(), a.get(), b.get(), MPFR_RNDN));
  } else if (operation == Operation::divide) {
    r.error = b.maybe_zero() ? unbounded : std::max(a.error, b.error + a.size() - b.size()) - b.size();
    r.round(mpfr_div(r.get(), a.get(), b.get(), MPFR_RNDN));
  } else if (operation == Operation::add || operation == Operation::subtract) {
    r.error = std::max(a.error, b.error);
    r.round((operation == Operation::add ? mpfr_add : mpfr_sub)(r.get(), a.get(), b.get(), MPFR_RNDN));
  } else if (operation == Operation::min || operation == Operation::max) {
    r.error = std::max(a.error, b.error);
    mpfr_sub(r.get(), a.get(), b.get(), MPFR_RNDN);
    const Estimate& chosen = (mpfr_sgn(r.get()) > 0) == (operation == Operation::max) ? a : b;
    if (!r.maybe_zero()) r.error = chosen.error;
    mpfr_set(r.get(), chosen.get(), MPFR_RNDN);
  } else if (operation == Operation::comb || operation == Operation::choose) {
    apply_stepped(r, operation, a, b);
  } else {
    apply_special(r, operation, a, b);
  }
}

void apply_unary(Estimate& r, Operation operation, const Estimate& a) {
  r.error = a.error;
  int inexact = 0;
  if (operation == Operation::negate) {
    mpfr_neg(r.get(), a.get(), MPFR_RNDN);
  } else if (operation == Operation::abs) {
    mpfr_abs(r.get(), a.get(), MPFR_RNDN);
  } else if (operation == Operation::exp) {
    inexact = mpfr_exp(r.get(), a.get(), MPFR_RNDN);
    r.error = a.error < 0 || a.error < a.size() - guard_bits ? a.error + r.size() : unbounded;
  } else if (operation == Operation::log) {
    inexact = mpfr_log(r.get(), a.get(), MPFR_RNDN);
    r.error = a.maybe_zero() ? unbounded : a.error - a.size();
  } else if (operation == Operation::sqrt && a.maybe_zero()) {
    mpfr_set_zero(r.get(), 1);
    r.error = a.error / 2 + 4;
  } else if (operation == Operation::sqrt) {
    inexact = mpfr_sqrt(r.get(), a.get(), MPFR_RNDN);
    r.error = a.error - r.size();
  } else if (operation != Operation::cos && operation != Operation::sin) {
    apply_special(r, operation, a, a);
  } else if (a.size() < max_exponent) {  // reducing a larger angle would take pi to as many bits; r stays NaN
    inexact = (operation == Operation::cos ? mpfr_cos : mpfr_sin)(r.get(), a.get(), MPFR_RNDN);
  }
  r.round(inexact);
}

/// One pass at a fixed precision. Stops at the first node that is not finite, which is then the last in the list.
std::deque<Estimate> run(const Expression& formula, mpfr_srcptr offset, Origin origin, long precision) {
  std::deque<Estimate> values;
  for (const Node& node : formula.nodes) {
    Estimate& r = values.emplace_back(precision);
    if (node.operation == Operation::number) {
      r.round(mpfr_set_q(r.get(), node.value.backend().data(), MPFR_RNDN));
    } else if (node.operation == Operation::variable && origin == Origin::zero) {
      r.round(mpfr_set(r.get(), offset, MPFR_RNDN));
    } else if (operand_count(node.operation) == 0) {
      r.round(mpfr_const_pi(r.get(), MPFR_RNDN));
      if (node.operation == Operation::variable) r.round(mpfr_add(r.get(), r.get(), offset, MPFR_RNDN));
    } else if (values[node.left].pole || (operand_count(node.operation) == 2 && values[node.right].pole)) {
      pass_pole(r, node.operation, values[node.left],
                values[operand_count(node.operation) == 2 ? node.right : node.left]);
    } else if (operand_count(node.operation) == 1) {
      apply_unary(r, node.operation, values[node.left]);
    } else {
      apply_binary(r, node.operation, values[node.left], values[node.right]);
    }
    if (!r.finite() && !r.pole) break;
  }
  return values;
}

/// As `calculate`, without taking limits. Returns whether the value is finite.
bool refine(mpfr_ptr result, const Expression& formula, mpfr_srcptr offset, Origin origin, const Accuracy& accuracy) {
  const long most_bits = 8 * accuracy.bits + 4096;
  for (long precision = accuracy.bits + guard_bits + 16;; precision *= 2) {
    const std::deque<Estimate> values = run(formula, offset, origin, precision);
    const Estimate& root = values.back();
    const double wanted = std::max(root.size() - static_cast<double>(accuracy.bits), accuracy.floor);
    if (precision < most_bits && !(root.finite() && root.error + guard_bits <= wanted)) continue;
    mpfr_set(result, root.get(), MPFR_RNDN);
    if (root.maybe_zero()) mpfr_set_zero(result, 1);
    // An error that is still large at the highest precision comes from an exact 0/0 or the like.
    const double tolerable = std::max({wanted, -static_cast<double>(accuracy.bits)});
    if (!root.finite() || root.error > tolerable) mpfr_set_nan(result);
    return mpfr_number_p(result) != 0;
  }
}

void take_limit(mpfr_ptr result, const Expression& formula, mpfr_srcptr offset, Origin origin,
                const Accuracy& accuracy) {
  const auto beside = [&](mpfr_ptr value, long octaves) {
    Estimate moved(mpfr_get_prec(offset) + 2 * octaves);
    mpfr_set_si_2exp(moved.get(), origin == Origin::zero ? 1 : -1, -octaves, MPFR_RNDN);
    mpfr_add(moved.get(), moved.get(), offset, MPFR_RNDN);
    return refine(value, formula, moved.get(), origin, {accuracy.bits + octaves / 2, accuracy.floor});
  };
  Estimate far(mpfr_get_prec(result));
  if (!beside(far.get(), accuracy.bits) || !beside(result, 2 * accuracy.bits)) {
    mpfr_set_nan(result);
    return;
  }
  // Twice the octaves double a logarithm, and square a power of the distance.
  Estimate change(mpfr_get_prec(result));
  mpfr_div(change.get(), result, far.get(), MPFR_RNDN);
  const double ratio = std::abs(mpfr_get_d(change.get(), MPFR_RNDN));
  if (ratio > 1.2) mpfr_set_nan(result);
  if (ratio < 0.6) mpfr_set_zero(result, 1);
  // The limit may be neared as a low power of the distance, as that of k^0.1 besselk(0.1, k) is.
  for (long octaves = 4 * accuracy.bits; mpfr_regular_p(result) != 0 && octaves <= 2L * max_exponent; octaves *= 2) {
    mpfr_sub(change.get(), result, far.get(), MPFR_RNDN);
    const double wanted = std::max(size_of(result) - static_cast<double>(accuracy.bits), accuracy.floor);
    if (change.size() <= wanted + 8 || !beside(far.get(), octaves)) return;
    mpfr_set(change.get(), far.get(), MPFR_RNDN);
    mpfr_set(far.get(), result, MPFR_RNDN);
    mpfr_set(result, change.get(), MPFR_RNDN);
  }
}

}  // namespace

void calculate(mpfr_ptr result, const Expression& formula, mpfr_srcptr offset, Origin origin,
               const Accuracy& accuracy) {
  {
    const WideExponents wide;
    if (!refine(result, formula, offset, origin, accuracy)) take_limit(result, formula, offset, origin, accuracy);
  }
  mpfr_check_range(result, 0, MPFR_RNDN);
  if (mpfr_inf_p(result) != 0) mpfr_set_nan(result);
}

}  // namespace toepeig::generator
