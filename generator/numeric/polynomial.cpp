#include "numeric/polynomial.hpp"

#include <algorithm>
#include <utility>

namespace toepeig::generator {
namespace {

Polynomial trimmed(Polynomial p) {
  while (!p.empty() && p.back() == 0) p.pop_back();
  return p;
}

Integer common_denominator(const std::vector<Rational>& values) {
  Integer result = 1;
  for (const Rational& x : values) result = lcm(result, denominator(x));
  return result;
}

std::vector<Integer> numerators(const std::vector<Rational>& values, const Integer& scale) {
  std::vector<Integer> result;
  result.reserve(values.size());
  for (const Rational& x : values) result.push_back(numerator(x) * (scale / denominator(x)));
  return result;
}

Polynomial over(const std::vector<Integer>& p, const Integer& scale) {
  Polynomial result;
  result.reserve(p.size());
  for (const Integer& c : p) result.push_back(Rational(c) / scale);
  return trimmed(std::move(result));
}

std::size_t widest_coefficient(const std::vector<Integer>& p) {
  std::size_t bits = 0;
  for (const Integer& c : p) bits = std::max(bits, mpz_sizeinbase(c.backend().data(), 2));
  return bits;
}

/// p(2^bits).
Integer packed(const std::vector<Integer>& p, std::size_t bits) {
  Integer result = 0;
  for (std::size_t k = p.size(); k-- > 0;) result = (result << bits) + p[k];
  return result;
}

/// The digits of x in base 2^bits, each within half the base of zero.
Polynomial unpacked(Integer x, std::size_t bits) {
  const Integer base = Integer(1) << bits;
  Polynomial result;
  while (x != 0) {
    Integer digit;
    mpz_fdiv_r_2exp(digit.backend().data(), x.backend().data(), bits);
    if (2 * digit > base) digit -= base;
    result.emplace_back(digit);
    x = (x - digit) >> bits;
  }
  return result;
}

/// For primitive polynomials, whose quotient has integer coefficients if it is exact.
bool divides(const std::vector<Integer>& divisor, std::vector<Integer> rest) {
  for (; rest.size() >= divisor.size(); rest.pop_back()) {
    if (rest.back() % divisor.back() != 0) return false;
    const Integer factor = rest.back() / divisor.back();
    const std::size_t shift = rest.size() - divisor.size();
    for (std::size_t k = 0; k < divisor.size(); ++k) rest[shift + k] -= factor * divisor[k];
  }
  return std::ranges::all_of(rest, [](const Integer& c) { return c == 0; });
}

Polynomial monic(const std::vector<Integer>& p) { return p.empty() ? Polynomial{} : over(p, p.back()); }

}  // namespace

Polynomial from_first_row(const std::vector<Rational>& row) {
  if (row.empty()) return {};
  const Integer scale = common_denominator(row);
  const std::vector<Integer> a = numerators(row, scale);
  // Clenshaw: b_k = a_k + (2 - v) b_(k+1) - b_(k+2), and the symbol is b_0 - b_2.
  std::vector<Integer> newer(a.size());
  std::vector<Integer> older(a.size());
  for (std::size_t k = a.size(); k-- > 0;) {
    for (std::size_t i = 0; i < a.size() - k; ++i) {
      older[i] = 2 * newer[i] - (k == 0 ? 2 * older[i] : older[i]) + (i == 0 ? a[k] : -newer[i - 1]);
    }
    std::swap(newer, older);
  }
  return over(newer, scale);
}

std::vector<Rational> to_first_row(const Polynomial& p) {
  // Horner's rule, where v is the stencil -1, 2, -1.
  std::vector<Rational> row(p.size() + 1);
  for (std::size_t k = p.size(); k-- > 0;) {
    const std::vector<Rational> before = row;
    for (std::size_t i = 0; i < p.size(); ++i) row[i] = 2 * before[i] - before[i == 0 ? 1 : i - 1] - before[i + 1];
    row[0] += p[k];
  }
  row.pop_back();
  return row;
}

Polynomial mirrored(const Polynomial& p) {
  const Integer scale = common_denominator(p);
  std::vector<Integer> c = numerators(p, scale);
  for (std::size_t done = 0; done < c.size(); ++done) {
    for (std::size_t k = c.size() - 1; k-- > done;) c[k] += 4 * c[k + 1];
  }
  for (std::size_t k = 1; k < c.size(); k += 2) c[k] = -c[k];
  return over(c, scale);
}

std::size_t order_at_zero(const Polynomial& p) {
  return static_cast<std::size_t>(std::ranges::find_if(p, [](const Rational& c) { return c != 0; }) - p.begin());
}

Polynomial derivative(const Polynomial& p) {
  Polynomial result;
  for (std::size_t k = 1; k < p.size(); ++k) result.push_back(p[k] * k);
  return result;
}

Polynomial divide(const Polynomial& dividend, const Polynomial& divisor) {
  if (dividend.size() < divisor.size()) return {};
  Polynomial rest = dividend;
  Polynomial quotient(dividend.size() - divisor.size() + 1);
  for (std::size_t shift = quotient.size(); shift-- > 0; rest.pop_back()) {
    quotient[shift] = rest.back() / divisor.back();
    for (std::size_t k = 0; k + 1 < divisor.size(); ++k) rest[shift + k] -= quotient[shift] * divisor[k];
  }
  return quotient;
}

// Euclid's remainders swell, so the factor is read off the integer gcd of a(2^bits) and b(2^bits). With the base above
// twice the coefficients, a candidate that divides both is the greatest one; a wider base cures one that does not.
Polynomial common_factor(const Polynomial& a, const Polynomial& b) {
  const std::vector<Integer> p = primitive_part(a);
  const std::vector<Integer> q = primitive_part(b);
  if (p.empty() || q.empty()) return monic(p.empty() ? q : p);
  for (std::size_t bits = std::max(widest_coefficient(p), widest_coefficient(q)) + 32;; bits += bits / 2) {
    const std::vector<Integer> factor = primitive_part(unpacked(gcd(packed(p, bits), packed(q, bits)), bits));
    if (divides(factor, p) && divides(factor, q)) return monic(factor);
  }
}

Polynomial product(const Polynomial& a, const Polynomial& b) {
  if (a.empty() || b.empty()) return {};
  const Integer scale_a = common_denominator(a);
  const Integer scale_b = common_denominator(b);
  const std::vector<Integer> p = numerators(a, scale_a);
  const std::vector<Integer> q = numerators(b, scale_b);
  std::vector<Integer> result(p.size() + q.size() - 1);
  for (std::size_t i = 0; i < p.size(); ++i) {
    for (std::size_t k = 0; k < q.size(); ++k) result[i + k] += p[i] * q[k];
  }
  return over(result, scale_a * scale_b);
}

Polynomial difference(Polynomial a, const Polynomial& b, const Rational& factor) {
  a.resize(std::max(a.size(), b.size()));
  for (std::size_t k = 0; k < b.size(); ++k) a[k] -= factor * b[k];
  return trimmed(std::move(a));
}

std::vector<Polynomial> bezoutian(const Polynomial& a, const Polynomial& b) {
  std::vector<Polynomial> rows(std::max(a.size(), b.size()) - 1);
  // Synthetic division by x - y.
  Polynomial carry;
  for (std::size_t k = rows.size(); k > 0; --k) {
    if (!carry.empty()) carry.insert(carry.begin(), 0);
    if (k < a.size()) carry = difference(carry, b, -a[k]);
    if (k < b.size()) carry = difference(carry, a, b[k]);
    rows[k - 1] = carry;
  }
  return rows;
}

Rational value_at(const Polynomial& p, const Rational& v) {
  const Integer scale = common_denominator(p);
  const std::vector<Integer> c = numerators(p, scale);
  Integer sum = 0;
  Integer power = 1;
  for (std::size_t k = c.size(); k-- > 0;) {
    power *= denominator(v);
    sum = sum * numerator(v) + c[k] * power;
  }
  return Rational(sum) / (power * scale);
}

std::vector<Integer> primitive_part(const Polynomial& p) {
  std::vector<Integer> result = numerators(p, common_denominator(p));
  Integer content = 0;
  for (const Integer& c : result) content = gcd(content, c);
  for (Integer& c : result) c /= content;
  return result;
}

}  // namespace toepeig::generator
