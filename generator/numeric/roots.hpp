// All the roots of a real polynomial, by the Aberth-Ehrlich iteration. Unlike a companion matrix, it keeps the relative
// accuracy of roots that differ by many orders of magnitude, and it can start from the roots of a neighbour.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <type_traits>
#include <vector>

#include "numeric/complex.hpp"
#include "numeric/real.hpp"

namespace toepeig::generator {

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
      guesses.push_back(radius * exponential(Complex<F>{0, angle}));
    }
    from = to;
  }
  return guesses;
}

/// How far the rounding of p's terms may move its root z, over |z|, given p' there.
template <class F>
F root_noise(const std::vector<F>& p, const Complex<F>& z, const Complex<F>& slope) {
  using std::abs, std::sqrt;
  const F radius = sqrt(norm(z));
  F terms = 0;
  for (std::size_t k = p.size(); k-- > 0;) terms = terms * radius + abs(p[k]);
  return std::numeric_limits<F>::epsilon() * terms / (radius * sqrt(norm(slope)));
}

/// Starts from `roots`, which only a `Float` can do without. If they do not settle, hardware types give NaN, which asks
/// for more digits, and the others throw Unservable.
template <class F>
std::vector<Complex<F>> polish_roots(const std::vector<F>& p, std::vector<Complex<F>> roots = {}) {
  if (p.size() == 2) return {{-p[0] / p[1]}};
  if constexpr (!in_hardware<F>) {
    if (roots.empty()) roots = root_guesses(p);
  }
  // A root has settled when its step is 2^-bits of itself. Convergence is cubic, so 64 bits give a simple root 57
  // digits. Two fifths of a type's digits are left for rounding, which would keep the steps from getting so small.
  constexpr int bits = std::min(64, std::numeric_limits<F>::digits * 3 / 5);
  const F tolerance = std::ldexp(1.0, -bits);
  std::vector<char> settled(roots.size(), 0);
  // A cluster is approached at about a bit a sweep, and hardware types cannot take apart one that needs many.
  constexpr int most_sweeps = in_hardware<F> ? 24 : 500;
  for (int sweep = 0; sweep < most_sweeps; ++sweep) {
    for (std::size_t i = 0; i < roots.size(); ++i) {
      if (settled[i] != 0) continue;
      Complex<F> value{p.back()};
      Complex<F> slope;
      for (std::size_t k = p.size() - 1; k-- > 0;) {
        slope = slope * roots[i] + value;
        value = p[k] + value * roots[i];
      }
      Complex<F> step;
      if (value.real != 0 || value.imag != 0) {
        Complex<F> pull = slope * inverse(value);
        for (std::size_t k = 0; k < roots.size(); ++k) {
          if (k != i) pull = pull - inverse(roots[i] - roots[k]);
        }
        step = inverse(pull);
      }
      roots[i] = roots[i] - step;
      // Among so few digits, a step that is all rounding is often small by luck.
      settled[i] = static_cast<char>(norm(step) <= tolerance * tolerance * norm(roots[i]) &&
                                     (!std::is_same_v<F, double> || root_noise(p, roots[i], slope) < tolerance));
    }
    if (std::ranges::count(settled, 0) == 0) return roots;
  }
  if constexpr (in_hardware<F>) return std::vector(roots.size(), Complex<F>{std::numeric_limits<F>::quiet_NaN()});
  throw Unservable("the roots of l - f g did not converge; `sizes` and `eval` do not need them");
}

}  // namespace toepeig::generator
