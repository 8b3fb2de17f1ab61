// The modes of a bar that is clamped at both ends, from the fourth difference on 10^12 points. The smallest eigenvalue
// is 5e-46 beside a largest of 16, so a solver that works on the matrix in double would get none of its digits.
#include <cmath>
#include <cstdio>

#include "beam.hpp"

int main() {
  constexpr long long n = 1'000'000'000'000;
  constexpr auto s = toepeig::spectrum(toepeig::tables::beam, n);
  static_assert(s.front() > 0 && s.front() < 1e-45, "known at compile time");

  bool agrees = true;
  for (int mode = 0; mode < 5; ++mode) {
    // The wave number times the length. The clamps sit half a step outside the first points that are held at zero.
    const double k = std::sqrt(std::sqrt(s[mode])) * (n + 2);
    std::printf("mode %d: k L = %.14f, frequency %.6f times the first\n", mode + 1, k, std::sqrt(s[mode] / s[0]));
    agrees = agrees && std::abs(std::cos(k) - 1 / std::cosh(k)) < 1e-13;  // Euler and Bernoulli's equation
  }
  return agrees ? 0 : 1;
}
