#include "table/sweep.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <vector>

#include "catch.hpp"
#include "requests.hpp"
#include "table/evaluate.hpp"
#include "typed_symbols.hpp"

namespace toepeig::generator {

TEST_CASE("the stated error is the largest at any index, by any way to fill") {
  const Pencil pencil = typed::rows("2,-1", "1");
  for (const NumberType type : {NumberType::float32, NumberType::q31}) {
    const VerifiedTable verified = generate(pencil, classify(pencil), request_for(type, {}, 1500));
    CHECK(verified.complete == std::vector<SizeRange>{{1, 1500}});
    const Evaluator table(verified.table);
    double worst = 0;
    for (std::uint64_t n = 1; n <= 1500; ++n) {
      std::vector<double> exact(n);
      for (std::uint64_t index = 0; index < n; ++index) {
        exact[index] = std::pow(
            2 * std::sin(std::numbers::pi * static_cast<double>(index + 1) / static_cast<double>(2 * n + 2)), 2);
      }
      for (const int way : {one_by_one, no_vectors, 16, 32, 64}) {
        const std::vector<double> values = table.fill(n, 0, n, way);
        for (std::uint64_t index = 0; index < n; ++index) {
          const double scale = type == NumberType::q31 ? std::ldexp(1, verified.table.layout.exponent) : exact[index];
          worst = std::max(worst, std::abs(values.at(index) - exact[index]) / scale);
        }
      }
    }
    CHECK(verified.error >= worst);
    CHECK(verified.error <= 1.001 * worst);
  }
}

TEST_CASE("a sweep finds one wrong value", "[quick]") {
  const Pencil pencil = typed::rows("2,-1/2,-1/2", "3,1");
  const Profile profile = classify(pencil);
  const Request request = request_for(NumberType::float32, {}, 40);
  const Goal goal = make_goal(pencil, profile, request);
  const VerifiedTable reference = generate(pencil, profile, request_for(NumberType::float64, {}, 40));
  for (const double damage : {1 + 0x1p-19, std::nan("")}) {
    Verdict verdict{generate(pencil, profile, request), {}, 0};
    verdict.verified.table.stored.at(1 + 2 + 3 + 4 + 2) *= damage;
    sweep(verdict, goal, reference, {1, 40});
    CHECK((verdict.last_missed_n == 5 && verdict.worst.n == 5 && verdict.worst.index == 2));
  }
}

}  // namespace toepeig::generator
