// All are MPFR's, but for Bessel's. MPFR lacks I, K and fractional orders, and Boost's take a step for each unit of the
// order or the argument, while a formula's diagonals are probed up to k = 2^44.
#include "symbol/special.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "symbol/calculator.hpp"

namespace toepeig::generator {
namespace {

constexpr auto nearest = MPFR_RNDN;
constexpr double exact = -std::numeric_limits<double>::infinity();
/// Beyond 2^62, gamma overflows any exponent. Up to there it magnifies an error by less than this many bits.
constexpr long spare_bits = 96;
/// The most bits that the terms of a Bessel series may cancel. Such a value takes some milliseconds.
constexpr double most_cancelled_bits = 6000;

double rounding_of(mpfr_srcptr x) { return size_of(x) - static_cast<double>(mpfr_get_prec(x)); }

bool is_odd(mpfr_srcptr whole) {
  MpNumber half(mpfr_get_prec(whole));
  mpfr_div_2ui(half.get(), whole, 1, nearest);
  return mpfr_integer_p(half.get()) == 0;
}

double binomial(mpfr_ptr result, mpfr_srcptr a, mpfr_srcptr b) {
  const long precision = mpfr_get_prec(result) + spare_bits;
  MpNumber top(precision);
  MpNumber left(precision);
  MpNumber right(precision);
  mpfr_add_ui(top.get(), a, 1, nearest);
  mpfr_add_ui(left.get(), b, 1, nearest);
  mpfr_sub(right.get(), top.get(), b, nearest);
  const bool reflected = is_pole_of_gamma(top.get());
  if (reflected) {  // to (-1)^b binomial(b - a - 1, b)
    if (mpfr_integer_p(b) == 0 || mpfr_sgn(b) < 0) return exact;
    mpfr_sub(top.get(), b, a, nearest);
    mpfr_neg(right.get(), a, nearest);
  } else if (is_pole_of_gamma(left.get()) || is_pole_of_gamma(right.get())) {
    mpfr_set_zero(result, 1);
    return exact;
  }
  for (MpNumber* x : {&top, &left, &right}) {
    mpfr_gamma(x->get(), x->get(), nearest);
    if (mpfr_regular_p(x->get()) == 0) return exact;
  }
  mpfr_div(top.get(), top.get(), left.get(), nearest);
  mpfr_div(result, top.get(), right.get(), nearest);
  if (reflected && is_odd(b)) mpfr_neg(result, result, nearest);
  return rounding_of(result);
}

/// (x/2)^order / gamma(order + 1) times the sum of (sign x^2/4)^m / (m! (order + 1) ... (order + m)).
double bessel_by_series(mpfr_ptr result, int sign, mpfr_srcptr order, mpfr_srcptr x, long precision) {
  MpNumber term(precision);
  MpNumber sum(precision);
  MpNumber square(precision);
  MpNumber divisor(precision);
  mpfr_div_2ui(square.get(), x, 1, nearest);
  mpfr_pow(term.get(), square.get(), order, nearest);
  mpfr_sqr(square.get(), square.get(), nearest);
  mpfr_mul_si(square.get(), square.get(), sign, nearest);
  MpNumber gamma(mpfr_get_prec(result) + spare_bits);  // a common factor needs no bits for what cancels
  mpfr_add_ui(gamma.get(), order, 1, nearest);
  mpfr_gamma(gamma.get(), gamma.get(), nearest);
  mpfr_div(term.get(), term.get(), gamma.get(), nearest);
  mpfr_set(sum.get(), term.get(), nearest);
  double floor = rounding_of(term.get());
  // At a negative order the terms may grow again, up to m = -order.
  for (unsigned long m = 1; size_of(term.get()) > floor || static_cast<double>(m) <= 1 - mpfr_get_d(order, nearest);
       ++m) {
    mpfr_add_ui(divisor.get(), order, m, nearest);
    mpfr_mul_ui(divisor.get(), divisor.get(), m, nearest);
    mpfr_mul(term.get(), term.get(), square.get(), nearest);
    mpfr_div(term.get(), term.get(), divisor.get(), nearest);
    mpfr_add(sum.get(), sum.get(), term.get(), nearest);
    floor = std::max(floor, rounding_of(term.get()));
  }
  mpfr_set(result, sum.get(), nearest);
  return std::max(floor, rounding_of(result));
}

/// Hankel's expansion, whose terms are t_m = t_(m-1) (4 order^2 - (2m - 1)^2) / (8 m x). They fall to about exp(-2x).
/// At a negative x, that of I is K(-x) / pi.
double bessel_of_large(mpfr_ptr result, int sign, mpfr_srcptr order, mpfr_srcptr x, long precision) {
  MpNumber term(precision);
  MpNumber even(precision);
  MpNumber odd(precision);
  MpNumber square(precision);
  MpNumber factor(precision);
  mpfr_set_ui(term.get(), 1, nearest);
  mpfr_set_ui(even.get(), 1, nearest);
  mpfr_set_zero(odd.get(), 1);
  mpfr_sqr(square.get(), order, nearest);
  mpfr_mul_2ui(square.get(), square.get(), 2, nearest);
  double floor = rounding_of(term.get());
  for (long m = 1; size_of(term.get()) > floor; ++m) {
    mpfr_sub_si(factor.get(), square.get(), (2 * m - 1) * (2 * m - 1), nearest);
    mpfr_mul(term.get(), term.get(), factor.get(), nearest);
    mpfr_div(term.get(), term.get(), x, nearest);
    mpfr_div_si(term.get(), term.get(), m % 2 == 0 ? 8 * m * sign : 8 * m, nearest);
    MpNumber& sum = m % 2 == 0 ? even : odd;
    mpfr_add(sum.get(), sum.get(), term.get(), nearest);
    floor = std::max(floor, rounding_of(term.get()));
  }
  mpfr_const_pi(factor.get(), nearest);
  MpNumber cosine(precision);
  MpNumber sine(precision);
  if (sign < 0) {  // of x - (2 order + 1) pi/4, times 2
    mpfr_add_d(term.get(), order, 0.5, nearest);
    mpfr_div_2ui(term.get(), term.get(), 1, nearest);
    mpfr_fms(term.get(), term.get(), factor.get(), x, nearest);
    mpfr_neg(term.get(), term.get(), nearest);
    mpfr_sin_cos(sine.get(), cosine.get(), term.get(), nearest);
    mpfr_div_2ui(factor.get(), factor.get(), 2, nearest);
  } else {
    mpfr_exp(cosine.get(), x, nearest);
    mpfr_set(sine.get(), cosine.get(), nearest);
  }
  mpfr_mul(factor.get(), factor.get(), x, nearest);
  mpfr_mul_si(factor.get(), factor.get(), mpfr_sgn(x) < 0 ? -2 : 2, nearest);
  mpfr_rec_sqrt(factor.get(), factor.get(), nearest);
  mpfr_fmms(term.get(), even.get(), cosine.get(), odd.get(), sine.get(), nearest);
  mpfr_mul(result, term.get(), factor.get(), nearest);
  const double of_angle = sign < 0 ? size_of(x) : size_of(cosine.get());
  return std::max(floor + of_angle + size_of(factor.get()), rounding_of(result));
}

/// J if `sign` is -1, and I if it is 1.
double bessel(mpfr_ptr result, int sign, mpfr_srcptr given_order, mpfr_srcptr given_x) {
  const bool whole = mpfr_integer_p(given_order) != 0;
  if (!whole && mpfr_sgn(given_x) < 0) return exact;
  MpNumber order(mpfr_get_prec(given_order));
  MpNumber x(mpfr_get_prec(given_x));
  mpfr_setsign(order.get(), given_order, !whole && mpfr_sgn(given_order) < 0, nearest);
  mpfr_abs(x.get(), given_x, nearest);
  const double nu = std::abs(mpfr_get_d(order.get(), nearest));
  const double z = mpfr_get_d(x.get(), nearest);
  const long bits = mpfr_get_prec(result) + spare_bits;
  const bool large = z > static_cast<double>(bits) + 2 * nu;
  // The largest term of either series is at most exp of so much beside the sum.
  const double cancelled = 1.5 * (large ? nu * nu / z + std::log2(z) : std::min(z, z * z / (2 * nu + 1)));
  const double passed = mpfr_sgn(order.get()) < 0 && !large ? nu : 0;
  if (!(cancelled + passed <= most_cancelled_bits)) return exact;
  const long precision = bits + static_cast<long>(cancelled);
  const double error = (large ? bessel_of_large : bessel_by_series)(result, sign, order.get(), x.get(), precision);
  const bool turned = (mpfr_sgn(given_x) < 0) != (sign < 0 && mpfr_sgn(given_order) < 0);
  if (whole && turned && is_odd(order.get())) mpfr_neg(result, result, nearest);
  return error;
}

/// K at a whole order n. With q = x^2/4 and the harmonic numbers H, it is the sum over m of
///   (x/2)^-n (-q)^m (n - m - 1)! / (2 m!),                                             for m < n, and
///   (-x/2)^n q^m ((H_m + H_(n+m))/2 - log(x/2) - Euler's constant) / (m! (n + m)!).
void bessel_k_of_whole(mpfr_ptr result, long n, mpfr_srcptr x, long precision) {
  MpNumber square(precision);
  MpNumber term(precision);
  MpNumber weight(precision);
  MpNumber part(precision);
  MpNumber sum(precision);
  mpfr_div_2ui(square.get(), x, 1, nearest);
  mpfr_log(weight.get(), square.get(), nearest);
  mpfr_const_euler(part.get(), nearest);
  mpfr_add(weight.get(), weight.get(), part.get(), nearest);
  mpfr_mul_si(weight.get(), weight.get(), -2, nearest);
  mpfr_pow_si(term.get(), square.get(), -n, nearest);
  mpfr_fac_ui(part.get(), std::max(n - 1, 0L), nearest);
  mpfr_mul(term.get(), term.get(), part.get(), nearest);
  mpfr_sqr(square.get(), square.get(), nearest);
  mpfr_set_zero(sum.get(), 1);
  // Both sums are doubled, and are one run of terms, in which m counts from -n.
  for (long m = -n; m <= 0 || size_of(term.get()) > rounding_of(sum.get()); ++m) {
    if (m < 0) mpfr_add(sum.get(), sum.get(), term.get(), nearest);
    if (m >= 0) mpfr_fma(sum.get(), term.get(), weight.get(), sum.get(), nearest);
    mpfr_mul(term.get(), term.get(), square.get(), nearest);
    mpfr_div_si(term.get(), term.get(), (n + m + 1) * (m == -1 ? -1 : m + 1), nearest);
    for (const long k : {m + 1, n + m + 1}) {
      if (k <= 0) continue;
      mpfr_set_ui(part.get(), 1, nearest);
      mpfr_div_si(part.get(), part.get(), k, nearest);
      mpfr_add(weight.get(), weight.get(), part.get(), nearest);
    }
  }
  mpfr_div_2ui(result, sum.get(), 1, nearest);
}

/// K = pi/2 (I(-order) - I(order)) / sin(pi order), in which more cancels the nearer the order is to a whole one.
void bessel_k_by_series(mpfr_ptr result, mpfr_srcptr given_order, mpfr_srcptr x, long bits) {
  const long whole = mpfr_get_si(given_order, nearest);
  MpNumber gap(bits);
  mpfr_sub_si(gap.get(), given_order, whole, nearest);
  const double lost = -size_of(gap.get());
  long precision = bits + 3 * mpfr_get_si(x, MPFR_RNDU);  // I / K is about exp(2x)
  if (lost > static_cast<double>(bits)) return bessel_k_of_whole(result, whole, x, precision);
  precision += static_cast<long>(lost);
  MpNumber order(precision);
  MpNumber plus(precision);
  MpNumber minus(precision);
  mpfr_set(order.get(), given_order, nearest);
  bessel_by_series(plus.get(), 1, order.get(), x, precision);
  mpfr_neg(order.get(), order.get(), nearest);
  bessel_by_series(minus.get(), 1, order.get(), x, precision);
  mpfr_sub(plus.get(), plus.get(), minus.get(), nearest);
  mpfr_const_pi(minus.get(), nearest);
  mpfr_mul(order.get(), order.get(), minus.get(), nearest);
  mpfr_sin(order.get(), order.get(), nearest);
  mpfr_mul(plus.get(), plus.get(), minus.get(), nearest);
  mpfr_div(result, plus.get(), order.get(), nearest);
  mpfr_div_2ui(result, result, 1, nearest);
}

/// K is half the integral of exp(order t - x cosh t), whose peak has the curvature c = hypot(order, x). For any d below
/// pi/2 the trapezoid rule is off by exp(-2 pi d / step) K(x cos d), and that K is at most K(x) / cos(d)^(c + 1).
void bessel_k_by_integral(mpfr_ptr result, mpfr_srcptr order, mpfr_srcptr x, long bits, double curvature) {
  const double folds = static_cast<double>(bits) * std::numbers::ln2;
  const double d = std::min(1.2, std::sqrt(2 * folds / curvature));
  const double step = 2 * std::numbers::pi * d / (folds - (curvature + 1) * std::log1p(-std::pow(std::sin(d), 2)) / 2);
  const long precision = bits + std::ilogb(curvature + 1);
  MpNumber t(precision);
  MpNumber term(precision);
  MpNumber sum(precision);
  mpfr_set_zero(sum.get(), 1);
  for (const double stride : {step, -step}) {
    mpfr_div(t.get(), order, x, nearest);
    mpfr_asinh(t.get(), t.get(), nearest);
    if (stride < 0) mpfr_add_d(t.get(), t.get(), stride, nearest);
    do {
      mpfr_cosh(term.get(), t.get(), nearest);
      mpfr_fmms(term.get(), order, t.get(), x, term.get(), nearest);
      mpfr_exp(term.get(), term.get(), nearest);
      mpfr_add(sum.get(), sum.get(), term.get(), nearest);
      mpfr_add_d(t.get(), t.get(), stride, nearest);
    } while (size_of(term.get()) > size_of(sum.get()) - static_cast<double>(bits));
  }
  mpfr_mul_d(result, sum.get(), step / 2, nearest);
}

/// Each way takes a number of steps in proportion to the bits, whatever the order and the argument.
double bessel_k(mpfr_ptr result, mpfr_srcptr given_order, mpfr_srcptr x) {
  MpNumber order(mpfr_get_prec(given_order));
  mpfr_abs(order.get(), given_order, nearest);
  const double nu = mpfr_get_d(order.get(), nearest);
  const double z = mpfr_get_d(x, nearest);
  if (mpfr_sgn(x) <= 0 || !(nu < 0x1p62)) return exact;
  const long bits = mpfr_get_prec(result) + spare_bits;
  if (z > 0.4 * static_cast<double>(bits) + nu * nu) {  // exp(-2x) is well below 2^-bits
    MpNumber factor(std::max(bits, mpfr_get_prec(x)));
    MpNumber value(bits);
    mpfr_neg(factor.get(), x, nearest);
    bessel_of_large(value.get(), 1, order.get(), factor.get(), bits);
    mpfr_const_pi(factor.get(), nearest);
    mpfr_mul(result, value.get(), factor.get(), nearest);
  } else if (32 * z + nu < static_cast<double>(bits)) {
    bessel_k_by_series(result, order.get(), x, bits);
  } else {
    bessel_k_by_integral(result, order.get(), x, bits, std::hypot(nu, z));
  }
  return rounding_of(result);
}

}  // namespace

bool is_pole_of_gamma(mpfr_srcptr x) { return mpfr_integer_p(x) != 0 && mpfr_sgn(x) <= 0; }

double special_function(mpfr_ptr result, Operation operation, mpfr_srcptr a, mpfr_srcptr b) {
  mpfr_set_nan(result);
  if (operation == Operation::binomial) return binomial(result, a, b);
  if (operation == Operation::bessel_j) return bessel(result, -1, a, b);
  if (operation == Operation::bessel_i) return bessel(result, 1, a, b);
  if (operation == Operation::bessel_k) return bessel_k(result, a, b);
  int inexact = 0;
  if (operation == Operation::tan && size_of(a) < max_exponent) inexact = mpfr_tan(result, a, nearest);
  if (operation == Operation::atan) inexact = mpfr_atan(result, a, nearest);
  if (operation == Operation::sinh) inexact = mpfr_sinh(result, a, nearest);
  if (operation == Operation::cosh) inexact = mpfr_cosh(result, a, nearest);
  if (operation == Operation::tanh) inexact = mpfr_tanh(result, a, nearest);
  if (operation == Operation::erf) inexact = mpfr_erf(result, a, nearest);
  if (operation == Operation::gamma) inexact = mpfr_gamma(result, a, nearest);
  return inexact == 0 ? exact : rounding_of(result);
}

}  // namespace toepeig::generator
