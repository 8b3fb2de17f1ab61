// Compiled with -ffast-math, under which glibc declares the vector forms of sin.
#include <cmath>

#include "kernels.hpp"

namespace toepeig::bench {

void vector_closed_form(std::uint64_t n, double* out) {
  const double step = M_PI / static_cast<double>(2 * n + 2);
  for (int k = 0; k < static_cast<int>(n); ++k) {  // an int converts in vectors; a 64-bit integer may not
    const double sine = std::sin((k + 1) * step);
    out[k] = 4 * sine * sine;
  }
}

}  // namespace toepeig::bench
