// Multiprecision floating point. Precision is part of the type, because Boost's variable precision is one setting
// for all threads in the versions that we support.
#pragma once

#include <boost/multiprecision/mpfr.hpp>
#include <string>
#include <type_traits>
#include <vector>

#include "numeric/failure.hpp"
#include "numeric/rational.hpp"

namespace toepeig::generator {

template <unsigned Digits>
using Float = boost::multiprecision::number<
    boost::multiprecision::mpfr_float_backend<Digits, boost::multiprecision::allocate_stack>,
    boost::multiprecision::et_off>;

/// Two limbs: results that are about to be rounded to a table's type.
using Quad = Float<37>;
/// The working type of symbols and expansions.
using Real = Float<153>;

inline constexpr int max_working_digits = 1232;

/// Calls `job(std::type_identity<F>{})` with the narrowest F that has `digits` decimal digits.
template <class Job>
decltype(auto) with_digits(int digits, Job&& job) {
  if (digits <= 37) return job(std::type_identity<Quad>{});
  if (digits <= 76) return job(std::type_identity<Float<76>>{});
  if (digits <= 153) return job(std::type_identity<Real>{});
  if (digits <= 307) return job(std::type_identity<Float<307>>{});
  if (digits <= max_working_digits) return job(std::type_identity<Float<max_working_digits>>{});
  throw Unservable("this problem needs more than " + std::to_string(max_working_digits) +
                   " working digits; ask for fewer digits or a smaller n");
}

/// `x` rounded to the precision of F.
template <class F>
F to_float(const Rational& x) {
  F result;
  mpfr_set_q(result.backend().data(), x.backend().data(), MPFR_RNDN);
  return result;
}

template <class F, unsigned Digits>
F to_float(const Float<Digits>& x) {
  F result;
  mpfr_set(result.backend().data(), x.backend().data(), MPFR_RNDN);
  return result;
}

template <class F>
std::vector<F> to_floats(const std::vector<Rational>& values) {
  std::vector<F> result;
  result.reserve(values.size());
  for (const Rational& value : values) result.push_back(to_float<F>(value));
  return result;
}

/// The exact value of a finite `x`.
template <unsigned Digits>
Rational to_rational(const Float<Digits>& x) {
  Rational result;
  mpfr_get_q(result.backend().data(), x.backend().data());
  return result;
}

/// floor(log2 |x|) + 1, and very negative for 0.
template <class F>
long exponent_of(const F& x) {
  constexpr long of_zero = -(1L << 28U);
  return x.is_zero() ? of_zero : mpfr_get_exp(x.backend().data());
}

/// result = a - b c. The innermost loops use this, since Boost's operators spend a third of their time on temporaries.
template <class F>
void subtract_product(F& result, const F& a, const F& b, const F& c, F& scratch) {
  mpfr_mul(scratch.backend().data(), b.backend().data(), c.backend().data(), MPFR_RNDN);
  mpfr_sub(result.backend().data(), a.backend().data(), scratch.backend().data(), MPFR_RNDN);
}

template <class F>
F pi() {
  F result;
  mpfr_const_pi(result.backend().data(), MPFR_RNDN);
  return result;
}

/// `x` rounded to `digits` significant digits, laid out as printf's %g does.
std::string to_decimal(const Rational& x, int digits);

}  // namespace toepeig::generator
