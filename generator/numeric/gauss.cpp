#include "numeric/gauss.hpp"

#include <boost/math/special_functions/legendre.hpp>

#include "numeric/real.hpp"

namespace toepeig::generator {

template <class F>
Rule<F> gauss_rule(std::size_t half_order) {
  const auto order = static_cast<int>(2 * half_order);
  Rule<F> rule;
  for (const F& x : boost::math::legendre_p_zeros<F>(order)) {
    const F slope = boost::math::legendre_p_prime(order, x);
    const F weight = 1 / ((1 - x * x) * slope * slope);
    rule.insert(rule.end(), {{(1 - x) / 2, weight}, {(1 + x) / 2, weight}});
  }
  return rule;
}

template Rule<Quad> gauss_rule(std::size_t);
template Rule<Float<76>> gauss_rule(std::size_t);
template Rule<Real> gauss_rule(std::size_t);
template Rule<Float<307>> gauss_rule(std::size_t);
template Rule<Float<max_working_digits>> gauss_rule(std::size_t);

}  // namespace toepeig::generator
