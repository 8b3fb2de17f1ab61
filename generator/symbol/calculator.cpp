#include "symbol/calculator.hpp"

#include <algorithm>
#include <cmath>
#include <deque>

namespace toepeig::generator {
namespace {

constexpr double unbounded = std::numeric_limits<double>::infinity();
/// Covers the constants and the sums that the error estimates leave out.
constexpr long guard_bits = 40;

/// An MPFR number and the base-2 logarithm of its estimated error. Boost's types fix the precision when compiling.
class Estimate {
 public:
  explicit Estimate(long precision) { mpfr_init2(&value_, precision); }
  ~Estimate() { mpfr_clear(&value_); }
  Estimate(const Estimate&) = delete;
  Estimate& operator=(const Estimate&) = delete;

  [[nodiscard]] mpfr_ptr get() { return &value_; }
  [[nodiscard]] mpfr_srcptr get() const { return &value_; }
  [[nodiscard]] bool finite() const { return mpfr_number_p(get()) != 0 && error < unbounded; }
  /// The base-2 logarithm of the size.
  [[nodiscard]] double size() const {
    return mpfr_regular_p(get()) != 0 ? static_cast<double>(mpfr_get_exp(get())) : -unbounded;
  }
  [[nodiscard]] bool maybe_zero() const { return size() <= error + 8; }
  /// Adds the error of an operation that returned `inexact`.
  void round(int inexact) {
    if (inexact != 0) error = std::max(error, size() - static_cast<double>(mpfr_get_prec(get())));
  }

  double error = -unbounded;

 private:
  __mpfr_struct value_{};
};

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
  } else {
    r.error = std::max(a.error, b.error);
    r.round((operation == Operation::add ? mpfr_add : mpfr_sub)(r.get(), a.get(), b.get(), MPFR_RNDN));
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
    } else if (operand_count(node.operation) == 1) {
      apply_unary(r, node.operation, values[node.left]);
    } else {
      apply_binary(r, node.operation, values[node.left], values[node.right]);
    }
    if (!r.finite()) break;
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

}  // namespace

int operand_count(Operation operation) {
  switch (operation) {
    case Operation::number:
    case Operation::variable:
    case Operation::pi:
      return 0;
    case Operation::add:
    case Operation::subtract:
    case Operation::multiply:
    case Operation::divide:
    case Operation::power:
      return 2;
    default:
      return 1;
  }
}

Expression subformula(const Expression& formula, std::size_t root) {
  std::vector<std::size_t> kept{root};
  for (std::size_t i = 0; i < kept.size(); ++i) {
    const Node& node = formula.nodes[kept[i]];
    if (operand_count(node.operation) > 0) kept.push_back(node.left);
    if (operand_count(node.operation) > 1) kept.push_back(node.right);
  }
  std::ranges::sort(kept);
  const auto renumbered = [&](std::size_t index) {
    return static_cast<std::size_t>(std::ranges::lower_bound(kept, index) - kept.begin());
  };
  Expression part;
  for (const std::size_t index : kept) {
    const Node& node = formula.nodes[index];
    part.nodes.push_back({node.operation, node.value, renumbered(node.left), renumbered(node.right)});
  }
  return part;
}

void calculate(mpfr_ptr result, const Expression& formula, mpfr_srcptr offset, Origin origin,
               const Accuracy& accuracy) {
  if (refine(result, formula, offset, origin, accuracy)) return;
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
  mpfr_div(far.get(), result, far.get(), MPFR_RNDN);
  const double ratio = std::abs(mpfr_get_d(far.get(), MPFR_RNDN));
  if (ratio > 1.2) mpfr_set_nan(result);
  if (ratio < 0.6) mpfr_set_zero(result, 1);
}

}  // namespace toepeig::generator
