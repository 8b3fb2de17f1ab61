// The fitted part of a table.
#pragma once

#include <variant>

#include "table/plan.hpp"
#include "table/table.hpp"

namespace toepeig::generator {

/// An eigenvalue of the Toeplitz pencil.
struct Spot {
  std::uint64_t n = 0;
  std::uint64_t index = 0;
  auto operator<=>(const Spot&) const = default;
};

struct Fit {
  Table table;                ///< with nothing stored yet
  std::vector<Spot> corners;  ///< at the edges of every patch
};

/// Why no table came of a plan.
struct Misfit {
  enum class Cause {
    small_sizes,  ///< the powers of h do not converge
    small_ranks,  ///< nor do those of 1/j, at `side`
    overflow,     ///< a coefficient is too large for the type
  };
  Cause cause = Cause::small_sizes;
  int side = 0;
  std::size_t band = 0;
};

/// A table with the goal's range and scale, and nothing in it.
Table empty_table(const Goal& goal);

/// Chooses the shapes and the cells that take the fewest bytes. With `merge`, octaves are joined where that costs
/// little.
std::variant<Fit, Misfit> fit_plan(const Plan& plan, const Goal& goal, const Solver& solver, bool merge,
                                   const Progress& progress);

}  // namespace toepeig::generator
