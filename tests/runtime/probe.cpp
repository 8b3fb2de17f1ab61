// Reads lines of "table n index". For each, prints the table's exponent and the eigenvalue: from operator[], from a
// `fill` that starts at it, and from the middle of a long `fill`. The test writes subjects.hpp.
#include <cinttypes>
#include <cstdio>
#include <vector>

#if __has_include("subjects.hpp")
#include "subjects.hpp"
#else  // what that header looks like
#include "beam.hpp"
template <class Job>
void with_subject(int number, const Job& job) {
  if (number == 0) job(toepeig::tables::beam);
}
#endif

namespace {

template <class Table>
void print(const Table& table, std::uint64_t n, std::uint64_t index) {
  constexpr std::uint64_t reach = 1500;
  const toepeig::spectrum s(table, n);
  std::vector<typename Table::value_type> from_here(reach);
  std::vector<typename Table::value_type> around(2 * reach);
  const std::uint64_t before = index < reach ? index : reach;
  s.fill(from_here.data(), from_here.size(), index);
  s.fill(around.data(), around.size(), index - before);
  std::printf("%d %a %a %a\n", s.exponent(), static_cast<double>(s[index]), static_cast<double>(from_here[0]),
              static_cast<double>(around[before]));
}

}  // namespace

int main() {
  int number = 0;
  std::uint64_t n = 0;
  std::uint64_t index = 0;
  while (std::scanf("%d%" SCNu64 "%" SCNu64, &number, &n, &index) == 3) {
    with_subject(number, [&](const auto& table) { print(table, n, index); });
  }
}
