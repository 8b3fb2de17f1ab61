// A formula that is accepted prints as plain ASCII, which parses to the same nodes and prints the same again.
// Its value is found in bounded time.
#include "text/formula.hpp"

#include <algorithm>

#include "symbol/calculator.hpp"
#include "symbol/scope.hpp"
#include "target.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace toepeig::fuzz;
  using namespace toepeig::generator;
  for (const Variable variable : {Variable::angle, Variable::diagonal, Variable::none}) {
    const auto formula = attempt([&] { return parse_formula(as_text(data, size), variable); });
    if (!formula) continue;
    require(std::ranges::all_of(formula->text, [](char c) { return c >= ' ' && c <= '~' && c != '\\' && c != '\''; }));
    require(parse_formula(formula->text, variable).text == formula->text);
    for (std::size_t k = 1; k < formula->nodes.size(); ++k) {
      require(formula->nodes[k].left < k && formula->nodes[k].right < k && formula->nodes[k].value >= 0);
    }
    const auto resolved = attempt([&] { return Scope(5).formula(formula->text, variable); });
    if (resolved) require(!isinf(calculate<Quad>(*resolved, Quad(3), {30, -100})));
  }
  return 0;
}
