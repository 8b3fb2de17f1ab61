// Slices of a spectrum fill independently. This adds up 10^10 eigenvalues on all cores, with 32 KB for each, and checks
// the sum against the trace. Usage: example_trace [n]
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <numeric>
#include <thread>
#include <vector>

#include "fd4.hpp"

int main(int argc, char** argv) {
  const auto s =
      toepeig::spectrum(toepeig::tables::fd4, argc > 1 ? std::strtoll(argv[1], nullptr, 10) : 10'000'000'000);
  if (!s.valid()) {
    std::puts("n must be from 1 to 2^53 - 1");
    return 2;
  }
  std::vector<long double> sums(std::max(1U, std::thread::hardware_concurrency()));
  std::vector<std::thread> threads;
  threads.reserve(sums.size());
  for (std::size_t core = 0; core < sums.size(); ++core) {
    threads.emplace_back([&, core] {
      std::array<double, 4096> slice{};
      long double sum = 0;
      for (std::uint64_t first = core * slice.size(); first < s.size(); first += sums.size() * slice.size()) {
        const auto count = s.fill(slice.data(), slice.size(), first);
        sum += std::reduce(slice.data(), slice.data() + count);
      }
      sums[core] = sum;
    });
  }
  for (std::thread& thread : threads) thread.join();

  const long double sum = std::accumulate(sums.begin(), sums.end(), 0.0L);
  const long double trace = 2.5L * static_cast<long double>(s.size());
  std::printf("sum %.6Lf, trace %.6Lf, relative difference %.1Le\n", sum, trace, sum / trace - 1);
  return std::abs(sum / trace - 1) < 1e-14L ? 0 : 1;
}
