#include "numeric/gauss.hpp"

#include "catch.hpp"
#include "numeric/real.hpp"

namespace toepeig::generator {

TEST_CASE("a Gauss rule of q points integrates the powers below 2q") {
  const unsigned half_order = GENERATE(1U, 12U, 60U);
  const Rule<Real> rule = gauss_rule<Real>(half_order);
  REQUIRE(rule.size() == 2 * half_order);
  for (const unsigned power : {0U, 1U, 4 * half_order - 1}) {
    Real sum = 0;
    for (const WeightedPoint<Real>& node : rule) sum += node.weight * pow(node.t, power);
    CHECK(abs(sum * (power + 1) - 1) < 1e-148);
  }
}

}  // namespace toepeig::generator
