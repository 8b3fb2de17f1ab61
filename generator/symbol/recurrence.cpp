#include "symbol/recurrence.hpp"

#include <algorithm>
#include <utility>

namespace toepeig::generator {

// Berlekamp and Massey's algorithm.
std::vector<Tap> shortest_recurrence(const std::vector<Tap>& a) {
  std::vector<Tap> q{Tap(1)};
  std::vector<Tap> earlier = q;
  Tap earlier_miss = 1;
  std::size_t shift = 1;
  for (std::size_t k = 0; k < a.size(); ++k, ++shift) {
    Tap miss = 0;
    Tap weights = 0;
    Tap sizes = 0;
    for (std::size_t i = 0; i < q.size() && i <= k; ++i) {
      miss += q[i] * a[k - i];
      weights += abs(q[i]);
      sizes += abs(a[k - i]);
    }
    if (abs(miss) <= 1e-220 * weights * sizes) continue;
    std::vector<Tap> next = q;
    next.resize(std::max(q.size(), earlier.size() + shift));
    for (std::size_t i = 0; i < earlier.size(); ++i) next[i + shift] -= miss / earlier_miss * earlier[i];
    if (next.size() > q.size()) {
      earlier = q;
      earlier_miss = miss;
      shift = 0;
    }
    q = std::move(next);
    if (q.size() > max_recurrence_order + 1) return {};
  }
  return q;
}

// With sum_k a_k z^k - a_0 / 2 = p(z) / q(z), the symbol is 2 Re(p / q) = (p conj(q) + conj(p) q) / |q|^2 on |z| = 1.
CosineRatio sum_of_recurrence(const std::vector<Tap>& a, const std::vector<Tap>& recurrence) {
  const std::vector<Tap>& q = recurrence;
  std::vector<Tap> p(q.size());
  for (std::size_t k = 0; k < q.size(); ++k) {
    for (std::size_t i = 0; i <= k; ++i) p[k] += q[i] * (i == k ? a[0] / 2 : a[k - i]);
  }
  CosineRatio ratio;
  for (std::size_t lag = 0; lag < q.size(); ++lag) {
    Tap top = 0;
    Tap bottom = 0;
    for (std::size_t i = lag; i < q.size(); ++i) {
      top += p[i] * q[i - lag] + p[i - lag] * q[i];
      bottom += q[i] * q[i - lag];
    }
    ratio.top.push_back(to_rational(top));
    ratio.bottom.push_back(to_rational(bottom));
  }
  return ratio;
}

}  // namespace toepeig::generator
