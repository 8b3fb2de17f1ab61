// Reads lines of "n index row". For each, prints the component: from operator[], from the middle of a long `fill` and
// of a long `fill_row`, and from the C header. The test writes vector_subject.hpp.
#include <algorithm>
#include <cinttypes>
#include <cstdint>
#include <cstdio>
#include <vector>

#if __has_include("vector_subject.hpp")
#include "vector_subject.hpp"
#else  // what that header looks like
#include "subject.h"
#include "subject.hpp"
constexpr auto in_c_component = subject_component;
#endif

int main() {
  constexpr std::uint64_t reach = 333;
  std::uint64_t n = 0;
  std::uint64_t index = 0;
  std::uint64_t row = 0;
  while (std::scanf("%" SCNu64 "%" SCNu64 "%" SCNu64, &n, &index, &row) == 3) {
    const toepeig::spectrum s(toepeig::tables::subject, n);
    std::vector<decltype(s)::value_type> down(2 * reach);
    std::vector<decltype(s)::value_type> across(2 * reach);
    s.vector(index).fill(down.data(), down.size(), row - std::min(row, reach));
    s.fill_row(row, across.data(), across.size(), index - std::min(index, reach));
    std::printf("%a %a %a %a\n", static_cast<double>(s.vector(index)[row]),
                static_cast<double>(down[std::min(row, reach)]), static_cast<double>(across[std::min(index, reach)]),
                static_cast<double>(in_c_component(n, index, row)));
  }
}
