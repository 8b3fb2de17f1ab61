// All the roots of a real polynomial, by the Aberth-Ehrlich iteration. Unlike a companion matrix, it keeps the relative
// accuracy of roots that differ by many orders of magnitude, and it can start from the roots of a neighbour.
#pragma once

#include <complex>
#include <cstddef>
#include <vector>

#include "numeric/real.hpp"

namespace toepeig::generator {

template <class F>
using Complex = std::complex<F>;

/// Starting points on circles whose radii come from the Newton polygon. The first and last coefficients are not zero.
template <class F>
std::vector<Complex<F>> root_guesses(const std::vector<F>& p) {
  std::vector<Complex<F>> guesses;
  for (std::size_t from = 0; from + 1 < p.size();) {
    std::size_t to = from;
    F radius = 0;
    for (std::size_t k = from + 1; k < p.size(); ++k) {
      if (p[k].is_zero()) continue;
      const F candidate = exp(log(abs(p[from] / p[k])) / (k - from));
      if (to == from || candidate <= radius) {
        to = k;
        radius = candidate;
      }
    }
    for (std::size_t k = from; k < to; ++k) {
      const F angle = 2 * pi<F>() * (k - from) / (to - from) + 0.7 * static_cast<double>(to);
      guesses.emplace_back(radius * cos(angle), radius * sin(angle));
    }
    from = to;
  }
  return guesses;
}

/// Iterates until no root moves by more than 2^-bits of itself. Convergence is cubic, so simple roots end far closer.
template <class F>
std::vector<Complex<F>> polish_roots(const std::vector<F>& p, std::vector<Complex<F>> roots, int bits) {
  if (p.size() == 2) return {Complex<F>(-p[0] / p[1])};
  const auto inverse = [](const Complex<F>& z) {
    const F scale = 1 / norm(z);
    return Complex<F>(z.real() * scale, -z.imag() * scale);
  };
  std::vector<char> settled(roots.size(), 0);
  constexpr int most_sweeps = 500;
  for (int sweep = 0; sweep < most_sweeps; ++sweep) {
    bool moved = false;
    for (std::size_t i = 0; i < roots.size(); ++i) {
      if (settled[i] != 0) continue;
      Complex<F> value(p.back());
      Complex<F> slope(0);
      for (std::size_t k = p.size() - 1; k-- > 0;) {
        slope = slope * roots[i] + value;
        value = value * roots[i] + p[k];
      }
      if (value.real().is_zero() && value.imag().is_zero()) continue;
      Complex<F> pull = slope * inverse(value);
      for (std::size_t k = 0; k < roots.size(); ++k) {
        if (k != i) pull -= inverse(roots[i] - roots[k]);
      }
      const Complex<F> step = inverse(pull);
      roots[i] -= step;
      settled[i] = static_cast<char>(norm(step) < ldexp(norm(roots[i]), -2 * bits));
      moved = moved || settled[i] == 0;
    }
    if (!moved) return roots;
  }
  throw Unservable("the roots of l - f g did not converge; --sizes and eval do not need them");
}

}  // namespace toepeig::generator
