// The effective degrees of freedom of a Whittaker (Hodrick-Prescott) smoother: the trace of (I + weight D'D)^-1, with D
// the second difference. Choosing the weight by cross-validation needs it many times over.
//
// D'D is not Toeplitz, but its nonzero eigenvalues are those of DD', which is. A table made with --penalty 2 has both.
#include "smoother.hpp"

#include <cmath>
#include <cstdio>

namespace {

double degrees_of_freedom(long long length, double weight) {
  return toepeig::spectrum(toepeig::tables::smoother, length).sum([=](double lambda) {
    return 1 / (1 + weight * lambda);
  });
}

}  // namespace

int main() {
  for (const long long length : {36LL, 1'000LL, 10'000'000LL}) {
    std::printf("%lld points, weight 1600: %.10f degrees of freedom\n", length, degrees_of_freedom(length, 1600));
  }
  // With three points D is the row (1, -2, 1), so the eigenvalues are 0, 0 and 6.
  return std::abs(degrees_of_freedom(3, 1600) - (2 + 1.0 / 9601)) < 1e-15 ? 0 : 1;
}
