// Exact polynomials. A cosine polynomial is held as one in v = 2 - 2 cos(t), which runs over [0, 4].
#pragma once

#include <cstddef>
#include <vector>

#include "numeric/rational.hpp"

namespace toepeig::generator {

/// Coefficients from the constant term up, with no trailing zero: the zero polynomial is empty.
using Polynomial = std::vector<Rational>;

/// The symbol with this first row, in v.
Polynomial from_first_row(const std::vector<Rational>& row);
/// The inverse, for a nonzero polynomial.
std::vector<Rational> to_first_row(const Polynomial& p);
/// p(4 - v): the symbol at pi - t.
Polynomial mirrored(const Polynomial& p);
/// The multiplicity of the root 0 of a nonzero polynomial.
std::size_t order_at_zero(const Polynomial& p);
Polynomial derivative(const Polynomial& p);
/// The quotient of long division.
Polynomial divide(const Polynomial& dividend, const Polynomial& divisor);
/// Monic.
Polynomial common_factor(const Polynomial& a, const Polynomial& b);
Polynomial product(const Polynomial& a, const Polynomial& b);
/// a - factor * b.
Polynomial difference(Polynomial a, const Polynomial& b, const Rational& factor = 1);
/// (a(x) b(y) - a(y) b(x)) / (x - y): its coefficients in x, each a polynomial in y.
std::vector<Polynomial> bezoutian(const Polynomial& a, const Polynomial& b);
Rational value_at(const Polynomial& p, const Rational& v);
/// The positive multiple of p whose coefficients are coprime integers.
std::vector<Integer> primitive_part(const Polynomial& p);

/// The value at x of the polynomial with these rounded coefficients.
template <class Coefficient, class X>
X horner(const std::vector<Coefficient>& p, const X& x) {
  X sum{0};
  for (std::size_t k = p.size(); k-- > 0;) sum = sum * x + X{p[k]};
  return sum;
}

}  // namespace toepeig::generator
