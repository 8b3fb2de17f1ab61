// Matrices that are Toeplitz but for a block at each end.
#pragma once

#include <cstddef>
#include <cstdint>

#include "symbol/symbol.hpp"

namespace toepeig::generator {

inline constexpr std::size_t max_corner_size = 32;
/// The exact solver's limit for a matrix with corners.
inline constexpr std::size_t max_bandwidth_with_corners = 512;

/// The leading and trailing entries as they stand in the two matrices. Each block is square and symmetric, or empty.
struct Blocks {
  Block l_top;
  Block l_bottom;
  Block g_top;
  Block g_bottom;
};

/// Throws Unservable if there is a block, and the pencil is dense or too wide.
Pencil with_corners(Pencil pencil, const Blocks& blocks);

/// Without the inner rows that change nothing.
Corner trimmed(Corner corner);

/// D'D, with D the difference matrix of the given order: both ends are free.
Pencil penalty_pencil(unsigned order);

/// Throws BadInput if the corners do not fit in a matrix of size n.
void check_size(const Pencil& pencil, std::uint64_t n, const Advice& advice = {});

}  // namespace toepeig::generator
