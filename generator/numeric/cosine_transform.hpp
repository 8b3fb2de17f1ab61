// Sums of cosines and the discrete cosine transform, in multiprecision.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "numeric/real.hpp"

namespace toepeig::generator {

/// Calls `use(k, weight cos(k t))` for k below `count`.
template <class F, class Use>
void for_each_cosine(const F& t, const F& weight, std::size_t count, const Use& use) {
  const F twice_cosine = 2 * cos(t);
  F even = weight;
  F odd = weight * twice_cosine / 2;
  F product;
  for (std::size_t k = 0; k < count; k += 2) {
    use(k, even);
    if (k + 1 < count) use(k + 1, odd);
    multiply(product, twice_cosine, odd);
    subtract(even, product, even);
    multiply(product, twice_cosine, even);
    subtract(odd, product, odd);
  }
}

/// cos(pi j / n) for j = 0..n, where n is a power of two.
template <class F>
std::vector<F> cosine_grid(std::size_t n) {
  std::vector<F> c(n + 1);
  c[0] = 1;
  c[n] = -1;
  // cos(a) = (cos(a - d) + cos(a + d)) / (2 cos(d)), which is stable as d is halved. The midpoint stays 0.
  for (std::size_t step = n / 4; step > 0; step /= 2) {
    const F factor = 1 / (2 * cos(pi<F>() * step / n));
    for (std::size_t j = step; j < n; j += 2 * step) c[j] = (c[j - step] + c[j + step]) * factor;
  }
  return c;
}

/// y_j = x_0 + (-1)^j x_n + 2 sum_(0<k<n) x_k cos(pi j k / n) for j = 0..n, where n is a power of two, at least 4.
/// Applied twice it gives 2 n x.
template <class F>
std::vector<F> cosine_transform(const std::vector<F>& x) {
  const std::size_t n = x.size() - 1;
  const std::vector<F> cosine = cosine_grid<F>(n);
  const auto sine = [&](std::size_t j) -> const F& { return cosine[2 * j < n ? n / 2 - j : j - n / 2]; };
  // The even extension has 2n reals: transform them as n complex numbers, loaded in bit-reversed order.
  std::vector<F> re(n);
  std::vector<F> im(n);
  for (std::size_t k = 0, reversed = 0; k < n; ++k) {
    re[reversed] = x[2 * k <= n ? 2 * k : 2 * (n - k)];
    im[reversed] = x[2 * k < n ? 2 * k + 1 : 2 * (n - k) - 1];
    std::size_t bit = n / 2;
    for (; (reversed & bit) != 0; bit /= 2) reversed ^= bit;
    reversed |= bit;
  }
  for (std::size_t half = 1; half < n; half *= 2) {
    for (std::size_t start = 0; start < n; start += 2 * half) {
      for (std::size_t a = start, b = start + half, angle = 0; angle < n; ++a, ++b, angle += n / half) {
        const F turned_re = re[b] * cosine[angle] + im[b] * sine(angle);
        const F turned_im = im[b] * cosine[angle] - re[b] * sine(angle);
        re[b] = re[a] - turned_re;
        im[b] = im[a] - turned_im;
        re[a] += turned_re;
        im[a] += turned_im;
      }
    }
  }
  std::vector<F> y(n + 1);
  for (std::size_t j = 0; j <= n; ++j) {
    const std::size_t a = j % n;
    const std::size_t b = (n - j) % n;
    y[j] = (re[a] + re[b] + cosine[j] * (im[a] + im[b]) - sine(j) * (re[a] - re[b])) / 2;
  }
  return y;
}

}  // namespace toepeig::generator
