// A formula that is accepted prints as plain ASCII, which parses to the same nodes and prints the same again.
#include "text/formula.hpp"

#include <algorithm>

#include "target.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace toepeig::fuzz;
  using namespace toepeig::generator;
  for (const Variable variable : {Variable::angle, Variable::diagonal}) {
    const auto formula = attempt([&] { return parse_formula(as_text(data, size), variable); });
    if (!formula) continue;
    require(std::ranges::all_of(formula->text, [](char c) { return c >= ' ' && c <= '~' && c != '\\' && c != '\''; }));
    require(parse_formula(formula->text, variable).text == formula->text);
    for (std::size_t k = 1; k < formula->nodes.size(); ++k) {
      require(formula->nodes[k].left < k && formula->nodes[k].right < k && formula->nodes[k].value >= 0);
    }
  }
  return 0;
}
