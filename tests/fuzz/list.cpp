// A list that is accepted reads back the same from its printed form; sizes and indices stay within their range.
#include <cstddef>
#include <cstdint>

#include "symbol/scope.hpp"
#include "target.hpp"
#include "text/fractions.hpp"
#include "text/pattern.hpp"
#include "text/row.hpp"
#include "text/scaling.hpp"
#include "text/sizes.hpp"
#include "text/stencil.hpp"

namespace {

/// A matrix that is accepted ends real and symmetric. Its blocks fit, and hold its entries if those are whole numbers.
void check_matrix(const toepeig::generator::Entries& entries) {
  using namespace toepeig::fuzz;
  using namespace toepeig::generator;
  constexpr std::size_t max_block = 8;
  const std::size_t n = entries.height;
  if (entries.width != n) return;
  auto pattern = attempt([&] { return find_pattern(entries, max_block); });
  if (!pattern) return;
  Band& l = pattern->band;
  require(l.blocks[0].size() + l.blocks[1].size() <= n);
  bool whole = n <= 4 * max_block;
  for (const Number& number : entries.numbers) whole = whole && number.precision.digits == 0;
  if (whole) require(l.whole(n) == square_of(entries));
  mend_symmetry(l, n);
  restore_fractions(l, pattern->scatter);
  Band g;
  if (!attempt([&] { return symmetrise(l, g); })) return;
  for (const Band* band : {&l, &g}) {
    require(band->has_symmetric_stencil() && is_symmetric(band->blocks[0]) && is_symmetric(band->blocks[1]));
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace toepeig::fuzz;
  using namespace toepeig::generator;
  const std::string_view text = as_text(data, size);
  Scope scope(5);
  for (const auto parse : {parse_list, parse_list_file}) {
    const auto list = attempt([&] { return parse(text, scope.evaluator()); });
    if (!list) continue;
    require(!list->values.empty() && list->precisions.size() == list->values.size());
    attempt([&] { return fold_stencil(*list); });
    // A quotient of two numbers within the limits may itself be past them.
    const std::string printed = row_text(list->values);
    if (printed.size() < 900 && printed.find('e') == std::string::npos) require(parse_row(printed) == list->values);
  }
  if (const auto entries = attempt([&] { return parse_entries_file(text, scope.evaluator()); })) check_matrix(*entries);
  constexpr std::uint64_t n = 1'000'000'000'000;
  if (const auto sizes = attempt([&] { return parse_sizes(text, n); })) {
    require(!sizes->empty() && sizes->front() >= 1 && sizes->back() <= n);
  }
  if (const auto runs = attempt([&] { return parse_indices(text, n); })) {
    for (const IndexRun& run : *runs) require(run.first <= n && run.count <= n - run.first);
  }
  return 0;
}
