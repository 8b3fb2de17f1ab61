// A list that is accepted reads back the same from its printed form; sizes and indices stay within their range.
#include "text/list.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>

#include "structure/fractions.hpp"
#include "structure/pattern.hpp"
#include "structure/scaling.hpp"
#include "structure/zeros.hpp"
#include "symbol/scope.hpp"
#include "target.hpp"
#include "text/sizes.hpp"

namespace {

using namespace toepeig::fuzz;
using namespace toepeig::generator;

/// A matrix that is accepted ends real and symmetric, and stays so when its zeros are restored.
void check_band(Band l) {
  Band g;
  if (!attempt([&] { return symmetrise(l, g); })) return;
  restore_zeros(l, "l");
  const auto miss = find_near_miss(l, "l");
  for (const Band& band : {l, g, miss ? miss->cure.value_or(g) : g})
    require(band.has_symmetric_stencil() && is_symmetric(band.blocks[0]) && is_symmetric(band.blocks[1]));
}

/// Its blocks fit, and hold its entries if those are exact.
void check_sample(const Matrix& matrix) {
  constexpr std::size_t max_block = 8;
  const std::size_t n = matrix.height;
  attempt([&] { return toeplitz_pattern(matrix); });
  auto pattern = attempt([&] { return find_pattern(matrix, max_block); });
  if (!pattern) return;
  Band& l = pattern->band;
  require(l.blocks[0].size() + l.blocks[1].size() <= n);
  if (n <= 4 * max_block && std::ranges::all_of(matrix.values, &Entry::exact)) require(l.whole(n) == square_of(matrix));
  mend_symmetry(l, n);
  restore_fractions(l);
  check_band(l);
}

void check_list(const Matrix& matrix) {
  std::vector<Entry> row = matrix.first_row();
  if (row.size() > 100) return;
  // A quotient of two numbers within the limits may itself be past them.
  const std::string printed = list_text(row);
  if (printed.size() < 900 && printed.find('e') == std::string::npos)
    require(read_matrix(printed, false).matrix.first_row() == row);
  check_band(Band::of_row(row));
  for (const Radii kind : {Radii::fine, Radii::leeway}) nearest_filter(row, kind);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view text = as_text(data, size);
  Scope scope(5);
  for (const bool is_file : {false, true}) {
    const auto reading = attempt([&] { return read_matrix(text, is_file, scope.evaluator()); });
    if (reading && is_file) (reading->matrix.is_list() ? check_list : check_sample)(reading->matrix);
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
