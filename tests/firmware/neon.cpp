// Reads lines of "n index". For each, prints the eigenvalue from operator[], and from the middle of a long `fill`.
#include <cinttypes>
#include <cstdint>
#include <cstdio>
#include <vector>

#include "subject.hpp"

int main() {
  constexpr std::uint64_t reach = 300;
  std::uint64_t n = 0;
  std::uint64_t index = 0;
  while (std::scanf("%" SCNu64 "%" SCNu64, &n, &index) == 2) {
    const toepeig::spectrum s(toepeig::tables::subject, n);
    const std::uint64_t first = index < reach ? 0 : index - reach;
    std::vector<decltype(s)::value_type> out(2 * reach);
    s.fill(out.data(), out.size(), first);
    std::printf("%a %a\n", static_cast<double>(s[index]), static_cast<double>(out[index - first]));
  }
}
