// Diagonals that obey a short linear recurrence, as those of an ARMA process do, sum to a ratio of cosine polynomials.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "numeric/real.hpp"

namespace toepeig::generator {

inline constexpr std::size_t max_recurrence_order = 16;
/// Finding a recurrence is ill-conditioned, so it is done with twice the digits that are kept.
using Tap = Float<307>;

/// The shortest q, with q_0 = 1, for which sum_i q_i a_(k-i) = 0 from k = q.size() - 1 on; empty if it is too long.
std::vector<Tap> shortest_recurrence(const std::vector<Tap>& a);

struct CosineRatio {
  std::vector<Rational> top;  ///< a first row
  std::vector<Rational> bottom;
};

/// The symbol of decaying diagonals that start with `a` and obey `recurrence`.
CosineRatio sum_of_recurrence(const std::vector<Tap>& a, const std::vector<Tap>& recurrence);

}  // namespace toepeig::generator
