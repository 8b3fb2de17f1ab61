// How many eigenvalues of a banded matrix with corners are exactly 0.
#pragma once

#include <cstdint>

#include "symbol/symbol.hpp"

namespace toepeig::generator {

/// The dimension of the null space of the pencil's l at size n, in O(m^2 log n) integer operations.
///
/// The entries of a null vector can have a number of digits in proportion to n, so the arithmetic is modulo a prime
/// of 400 bits. That never loses a zero, and finds a false one only if the prime divides a minor that is not 0.
std::uint64_t nullity(const Pencil& pencil, std::uint64_t n);

}  // namespace toepeig::generator
