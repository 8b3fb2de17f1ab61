// The natural frequencies of a steel bar with free ends, at any length, from the stiffness and mass matrices that a
// finite element program saved for 11 elements (free_bar/*.mtx). Their entries are rounded doubles, yet the rigid-body
// mode is exactly 0 at every size.
#include <cmath>
#include <cstdio>
#include <initializer_list>

#include "steel_bar.hpp"

int main() {
  constexpr double pi = 3.141592653589793;
  constexpr double h = 0.3 / 11;  // the length of an element, in metres
  const double speed = std::sqrt(210e9 / 7850);

  bool agrees = true;
  for (const long long elements : {11LL, 1'000LL, 1'000'000'000LL}) {
    const auto s = toepeig::spectrum(toepeig::tables::steel_bar, elements + 1);
    std::printf("%.6g m:", static_cast<double>(elements) * h);
    for (int mode = 0; mode < 4; ++mode) {
      std::printf(" %.9g Hz", std::sqrt(s[mode]) / (2 * pi));
      // The modes are cos(j t) at node j, which gives omega in closed form.
      const double t = mode * pi / static_cast<double>(elements);
      const double omega = speed / h * std::sin(t / 2) * std::sqrt(12 / (2 + std::cos(t)));
      agrees = agrees && std::abs(std::sqrt(s[mode]) - omega) <= 1e-13 * omega;
    }
    std::printf("\n");
  }
  return agrees ? 0 : 1;
}
