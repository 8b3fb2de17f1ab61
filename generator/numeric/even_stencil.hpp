// Local interpolation of an even, 2 pi-periodic function from its values at pi j / n, j = 0..n.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <numbers>
#include <vector>

#include "numeric/real.hpp"

namespace toepeig::generator {

/// Interpolation through p points misses cos(k t) by about sin(pi k / 2n)^p: this is the p that makes that 2^-bits.
inline double stencil_points(std::size_t k, std::size_t n, double bits) {
  return bits / -std::log2(std::sin(std::numbers::pi * static_cast<double>(k) / static_cast<double>(2 * n)));
}

template <class F>
class EvenStencil {
 public:
  /// With at least that many points.
  EvenStencil(std::size_t n, double points) : n_(n), binomials_(2 * static_cast<std::size_t>(points / 2 + 1), F(1)) {
    for (std::size_t i = 1; i < size(); ++i) binomials_[i] = -binomials_[i - 1] * (size() - i) / i;
  }

  [[nodiscard]] std::size_t size() const { return binomials_.size(); }

  /// Calls `use(j, weight)` for the nodes around t, whose weights sum to 1. A node may come more than once.
  template <class Use>
  void for_each_weight(const F& t, const Use& use) const {
    const F position = t / pi<F>() * n_;
    if (abs(position - round(position)) <= 8 * n_ * std::numeric_limits<F>::epsilon()) {
      use(folded(round(position).template convert_to<std::int64_t>()), F(1));
      return;
    }
    std::int64_t j = floor(position).template convert_to<std::int64_t>() - static_cast<std::int64_t>(size() / 2);
    std::vector<F> weights = binomials_;
    F sum = 0;
    for (F& weight : weights) sum += weight /= position - ++j;
    const F scale = 1 / sum;
    for (auto weight = weights.rbegin(); weight != weights.rend(); ++weight) use(folded(j--), *weight * scale);
  }

 private:
  [[nodiscard]] std::size_t folded(std::int64_t j) const {
    const std::size_t in_period = static_cast<std::size_t>(std::abs(j)) % (2 * n_);
    return std::min(in_period, 2 * n_ - in_period);
  }

  std::size_t n_;
  std::vector<F> binomials_;  ///< with alternating signs: the barycentric weights of equally spaced points
};

}  // namespace toepeig::generator
