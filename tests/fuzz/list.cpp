// A list that is accepted reads back the same from its printed form; sizes and indices stay within their range.
#include "target.hpp"
#include "text/row.hpp"
#include "text/sizes.hpp"
#include "text/stencil.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace toepeig::fuzz;
  using namespace toepeig::generator;
  const std::string_view text = as_text(data, size);
  for (const auto parse : {parse_list, parse_list_file}) {
    const auto list = attempt([&] { return parse(text); });
    if (!list) continue;
    require(!list->values.empty() && list->precisions.size() == list->values.size());
    attempt([&] { return fold_stencil(*list); });
    // A quotient of two numbers within the limits may itself be past them.
    const std::string printed = row_text(list->values);
    if (printed.size() < 900 && printed.find('e') == std::string::npos) require(parse_row(printed) == list->values);
  }
  constexpr std::uint64_t n = 1'000'000'000'000;
  if (const auto sizes = attempt([&] { return parse_sizes(text, n); })) {
    require(!sizes->empty() && sizes->front() >= 1 && sizes->back() <= n);
  }
  if (const auto runs = attempt([&] { return parse_indices(text, n); })) {
    for (const IndexRun& run : *runs) require(run.first <= n && run.count <= n - run.first);
  }
  return 0;
}
