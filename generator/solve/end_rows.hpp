// What the rows at the two ends decide about an eigenvector: which one of its cluster it is, and its sign.
//
// The end rows are the first few and as many of the last, in their order.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "numeric/real.hpp"

namespace toepeig::generator {

/// A load b on the end rows whose response (L - x G)^-1 b is vector `member` of a cluster of `count`, G-normalised.
/// `response` is that inverse on the end rows; times `offset` it is V V'.
///
/// The loads are Gram-Schmidt's, from pairs of rows that are pushed the same way and then opposite ways, outermost first.
/// So the vectors of a matrix with equal ends are even or odd, and a free beam's are a shift and a turn. With `twist`
/// -1, the opposite ways come first.
template <class F>
std::vector<F> load_for(std::vector<std::vector<F>> response, const F& offset, std::uint64_t count,
                        std::uint64_t member, int twist = 1) {
  const std::size_t size = response.size();
  std::vector<std::vector<F>> loads(size, std::vector<F>(size));
  std::vector<std::vector<F>> responses(size, std::vector<F>(size));
  for (std::size_t k = 0; k < size; ++k) {
    const std::size_t mirror = size - 1 - k / 2;
    const int sign = mirror == k / 2 ? 0 : (k % 2 == 0 ? twist : -twist);
    loads[k][mirror] = sign;
    loads[k][k / 2] = 1;
    for (std::size_t a = 0; a < size; ++a) responses[k][a] = response[k / 2][a] + sign * response[mirror][a];
  }
  const auto product = [&](std::size_t a, std::size_t b) {
    F sum = 0;
    for (std::size_t k = 0; k < size; ++k) sum += loads[a][k] * responses[b][k];
    return sum;
  };
  for (std::uint64_t taken = 0;; ++taken) {
    std::vector<F> squares(size);
    for (std::size_t k = 0; k < size; ++k) squares[k] = product(k, k);
    // One vector takes the best load. Several take the first that will do, so that the choice is the same at every n.
    const F enough = *std::ranges::max_element(squares) * (count == 1 ? 1 : 1e-2);
    const auto chosen = static_cast<std::size_t>(
        std::ranges::find_if(squares, [&](const F& square) { return !(square < enough); }) - squares.begin());
    if (taken == member) {
      for (F& entry : loads[chosen]) entry *= sqrt(offset / squares[chosen]);
      return std::move(loads[chosen]);
    }
    const std::vector<F> load = loads[chosen];
    const std::vector<F> effect = responses[chosen];
    std::vector<F> shares(size);
    for (std::size_t k = 0; k < size; ++k) shares[k] = product(k, chosen) / squares[chosen];
    for (std::size_t k = 0; k < size; ++k) {
      for (std::size_t a = 0; a < size; ++a) {
        loads[k][a] -= shares[k] * load[a];
        responses[k][a] -= shares[k] * effect[a];
      }
    }
  }
}

/// Beside the largest of the end rows, a smaller sum than this does not decide a sign.
inline constexpr double least_witness = 1e-12;

/// The sign of the first of 2 x[i] + x[n-1-i] that is not negligible.
template <class F>
int sign_of(const std::vector<F>& ends) {
  const F least = least_witness * abs(std::ranges::max(ends, {}, [](const F& x) { return abs(x); }));
  for (std::size_t a = 0; a < ends.size(); ++a) {
    const F witness = 2 * ends[a] + ends[ends.size() - 1 - a];
    if (abs(witness) > least) return witness.sign();
  }
  return 1;
}

}  // namespace toepeig::generator
