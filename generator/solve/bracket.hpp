// One eigenvalue, by shrinking a bracket that inertia counts vouch for.
#pragma once

#include <cstdint>
#include <optional>

#include "solve/matrices.hpp"
#include "solve/solver.hpp"

namespace toepeig::generator {

/// What is wanted of an eigenvalue, and what is known of it.
struct Target {
  std::uint64_t index = 0;
  int digits = 0;
  int sign = 0;  ///< of the eigenvalue, if that is known
  /// If it is not, one that is this many digits below the largest, beyond those asked for, is reported as 0.
  int zero_digits = 0;
  long g_floor = 0;  ///< see smallest_eigenvalue_exponent
  std::optional<Hint> hint;
};

/// The eigenvalue; or, if the working precision proved too low, how many digits were missing and a better hint.
struct Bracketed {
  std::optional<Rational> value;
  int missing_digits = 0;
  std::optional<Hint> hint;
};

Bracketed bracket_eigenvalue(const Matrices& matrices, const Target& target, int working_digits);

}  // namespace toepeig::generator
