// Gauss-Legendre quadrature of an order that is chosen at run time, from Boost's zeros of the Legendre polynomials.
#pragma once

#include <cstddef>
#include <vector>

namespace toepeig::generator {

template <class F>
struct WeightedPoint {
  F t;
  F weight;
};

/// An integral is the sum of weight f(t).
template <class F>
using Rule = std::vector<WeightedPoint<F>>;

/// On [0, 1], with 2 `half_order` points. For the types of `with_digits`.
template <class F>
Rule<F> gauss_rule(std::size_t half_order);

}  // namespace toepeig::generator
