#include <cmath>

#include "kernels.hpp"

namespace toepeig::bench {

void closed_form(std::uint64_t n, double* out) {
  const double step = M_PI / static_cast<double>(2 * n + 2);
  for (std::int64_t k = 0; k < static_cast<std::int64_t>(n); ++k) {
    const double sine = std::sin(static_cast<double>(k + 1) * step);
    out[k] = 4 * sine * sine;
  }
}

void closed_form_at(const Query* queries, std::size_t count, double* out) {
  const double step = M_PI / static_cast<double>(2 * queries[0].n + 2);
  for (std::size_t k = 0; k < count; ++k) {
    const double sine = std::sin(static_cast<double>(queries[k].index + 1) * step);
    out[k] = 4 * sine * sine;
  }
}

}  // namespace toepeig::bench
