// A banded pencil as polynomials in v = 2 - 2 cos(t), with t measured from one end of [0, pi].
#pragma once

#include <array>
#include <cstddef>
#include <utility>
#include <vector>

#include "numeric/complex.hpp"
#include "numeric/polynomial.hpp"
#include "symbol/symbol.hpp"

namespace toepeig::generator {

/// The pencil over its common factor, and that factor taken apart.
struct Reduced {
  /// b over the common factor, up to a constant: its coefficients in v(t), each a polynomial in v(s). They are exact,
  /// so nothing cancels at a flat end or a zero that is nearly shared.
  std::vector<Polynomial> b;
  std::array<std::size_t, 2> shared{};  ///< the orders of the common zero at this end and at the other
  std::vector<Polynomial> factors;      ///< square-free; their product is the rest of the common factor

  Reduced(const Pencil& pencil, int end) {
    const auto from_end = [&](const Symbol& symbol) {
      const Polynomial p = from_first_row(symbol.row());
      return divide(end == 0 ? p : mirrored(p), {p.back()});
    };
    const Polynomial l = from_end(pencil.l);
    const Polynomial g = from_end(pencil.g);
    Polynomial common = common_factor(l, g);
    b = bezoutian(divide(l, common), divide(g, common));
    for (std::size_t& order : shared) {
      order = order_at_zero(common);
      common = mirrored({common.begin() + static_cast<std::ptrdiff_t>(order), common.end()});
    }
    while (common.size() > 1) {
      Polynomial repeated = common_factor(common, derivative(common));
      factors.push_back(divide(common, repeated));
      common = std::move(repeated);
    }
  }
};

/// The z with v = 2 - z - 1/z and |z| <= 1.
template <class F>
Complex<F> inside_circle(const Complex<F>& v) {
  const Complex<F> root = square_root(v * (-4 + v));
  const Complex<F> plus = 2 - v + root;
  const Complex<F> minus = 2 - v - root;
  return 2 * inverse(norm(plus) > norm(minus) ? plus : minus);
}

}  // namespace toepeig::generator
