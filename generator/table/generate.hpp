// Pencil in, verified table out.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "numeric/parallel.hpp"
#include "symbol/profile.hpp"
#include "table/request.hpp"

namespace toepeig::generator {

/// One eigenvalue of the user's matrix at which the table was held against the exact solver.
struct Check {
  std::uint64_t n = 0;
  std::uint64_t index = 0;
  long double exact = 0;  ///< the eigenvalue itself, for q31 too
  double scale = 0;       ///< error = |computed - exact| / scale; for q31, the unit in the last place
  double error = 0;       ///< the worst of `s[i]` and `fill`
};

struct VerifiedTable {
  Table table;
  std::string method;  ///< "phase", "nas" or "exact"
  double bound = 0;    ///< in the measure of `Check::error`
  double error = 0;    ///< the largest measured, in the same measure
  /// The largest n at which the exact solver was consulted. Beyond it, the table was held against its expansion.
  std::uint64_t exact_up_to = 0;
  std::vector<Check> checks;  ///< ordered by n, then index; they touch every stored value and every patch in reach
};

/// Fits, rounds and verifies. Throws Unservable rather than return a table that missed its bound; any range or
/// tolerance that it then names has given a table. Throws BadInput for a request that contradicts itself.
VerifiedTable generate(const Pencil& pencil, const Profile& profile, const Request& request,
                       const Progress& progress = {});

}  // namespace toepeig::generator
