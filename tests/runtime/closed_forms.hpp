// Spectra that are known in closed form.
#pragma once

#include <cmath>
#include <cstdint>

inline constexpr double eps = 0x1p-52;

/// Of the first row 2, -1.
inline long double second_difference(std::uint64_t n, std::uint64_t index) {
  const long double sine =
      std::sin(M_PIl * static_cast<long double>(index + 1) / (2 * static_cast<long double>(n + 1)));
  return 4 * sine * sine;
}

inline double relative_error(long double computed, long double exact) {
  return static_cast<double>(std::abs(computed / exact - 1));
}
