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

/// In a cluster, a load whose response has a square this much below the best one's is passed over.
inline constexpr double least_load = 1e-8;

/// A load b on the end rows whose response (L - x G)^-1 b is vector `member` of a cluster of `count`, G-normalised.
/// `response` is that inverse on the end rows; times `offset` it is V V'.
///
/// The loads are Gram-Schmidt's, from pairs of rows that are pushed the same way and then opposite ways, outermost
/// first. So the vectors of a matrix with equal ends are even or odd, and a free beam's are a shift and a turn. With
/// `twist` -1, the opposite ways come first.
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
    const F enough = *std::ranges::max_element(squares) * (count == 1 ? 1 : least_load);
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

/// x[0] + x[1]/64 + x[2]/64^2 + ..., of the rows from one end to the middle. It has the sign of x[0], unless that row
/// is held still or cut off. `step` is -1 to turn the vector first.
template <class F>
F witness_of(const std::vector<F>& rows, int step = 1) {
  F sum = 0;
  for (std::size_t k = rows.size(); k-- > 0;) sum = rows[k] + sum * step / 64;
  return sum;
}

/// Past a corner, so many more rows give a witness 18 digits.
inline constexpr std::size_t witness_rows = 10;

/// The sign of twice the top's witness plus the bottom's. Each list starts at its own end. Where that sum is lost in
/// `noise` or in its own rounding, it is the sign of the first component that is not.
template <class F>
int sign_of(const std::vector<F>& top, const std::vector<F>& bottom, const F& noise = 0) {
  const F of_top = 2 * witness_of(top);
  const F sum = of_top + witness_of(bottom);
  const F least = std::max(noise, F(1e-15 * abs(of_top)));
  if (abs(sum) > least) return sum.sign();
  const auto first = std::ranges::find_if(top, [&](const F& entry) { return abs(entry) > least; });
  return first == top.end() ? 1 : first->sign();
}

}  // namespace toepeig::generator
