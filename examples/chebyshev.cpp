// Chebyshev iteration needs no inner products, but it does need bounds on the spectrum: loose ones slow it, and wrong
// ones make it diverge. Here they are exact, for a grid size that is chosen at run time.
//
// Solves T x = b for the 4th-order second difference. Usage: example_chebyshev [n]
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <vector>

#include "fd4.hpp"

namespace {

std::vector<double> times_matrix(const std::vector<double>& x) {
  const double row[] = {5.0 / 2, -4.0 / 3, 1.0 / 12};
  std::vector<double> product(x.size());
  for (std::size_t i = 0; i < x.size(); ++i) {
    product[i] = row[0] * x[i];
    for (std::size_t k = 1; k < 3; ++k)
      product[i] += row[k] * ((i >= k ? x[i - k] : 0) + (i + k < x.size() ? x[i + k] : 0));
  }
  return product;
}

}  // namespace

int main(int argc, char** argv) {
  const auto s = toepeig::spectrum(toepeig::tables::fd4, argc > 1 ? std::strtoll(argv[1], nullptr, 10) : 500);
  if (s.size() < 2 || s.size() > 2000) {
    std::puts("n must be from 2 to 2000");
    return 2;
  }

  // With exact bounds, the number of steps that cuts the residual by a given factor is known beforehand.
  const double wanted = 1e-6;
  const double centre = (s.back() + s.front()) / 2;
  const double radius = (s.back() - s.front()) / 2;
  const auto steps = static_cast<long>(std::ceil(std::acosh(1 / wanted) / std::acosh(centre / radius)));

  std::vector<double> x(s.size(), 0);
  std::vector<double> residual(s.size(), 1);  // b is all ones
  std::vector<double> update(s.size(), 1 / centre);
  double rho = radius / centre;
  for (long step = 0; step < steps; ++step) {
    const std::vector<double> change = times_matrix(update);
    const double next_rho = 1 / (2 * centre / radius - rho);
    for (std::size_t i = 0; i < x.size(); ++i) {
      x[i] += update[i];
      residual[i] -= change[i];
      update[i] = next_rho * (rho * update[i] + 2 / radius * residual[i]);
    }
    rho = next_rho;
  }

  double squares = 0;
  for (const double entry : times_matrix(x)) squares += (1 - entry) * (1 - entry);
  const double reached = std::sqrt(squares / static_cast<double>(x.size()));
  std::printf("spectrum [%.6g, %.6g]: %ld steps promise a residual of %g, and reach %.3g\n", s.front(), s.back(), steps,
              wanted, reached);
  return reached <= wanted ? 0 : 1;
}
