// The diagonals of an ARMA symbol obey a short recurrence q, so their convolution with q ends after a few terms. With
// Q the lower triangular Toeplitz matrix of q, Q T Q' has the pivots of T, and the Schur algorithm finds them from that
// convolution: in O(n), where the dense row takes O(n^2).
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "symbol/symbol.hpp"

namespace toepeig::generator {

struct Filter {
  std::vector<Real> taps;  ///< q, with q_0 = 1
  /// log2 of the most by which an error grows on its way through q and back.
  long gain = 0;

  /// The first `count` terms of the row's convolution with q, without the tail that errors up to 2^`noise` in the row
  /// explain.
  [[nodiscard]] std::vector<Rational> applied(const std::vector<Rational>& row, std::size_t count, long noise) const;
};

/// Beyond this many digits a filter leaves a tail.
inline constexpr int most_filtered_digits = 132;

/// One that the first diagonals of both l and g suggest, for sizes up to `reach`. A wrong one costs time, not accuracy.
std::optional<Filter> find_filter(const Pencil& pencil, std::uint64_t reach);

}  // namespace toepeig::generator
