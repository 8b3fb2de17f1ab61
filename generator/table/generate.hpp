// Pencil in, verified table out.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "numeric/parallel.hpp"
#include "symbol/profile.hpp"
#include "table/goal.hpp"

namespace toepeig::generator {

/// One eigenvalue at which the table was checked.
struct Check {
  std::uint64_t n = 0;
  std::uint64_t index = 0;
  Quad exact;          ///< the eigenvalue itself, for q31 too
  double scale = 0;    ///< error = |computed - exact| / scale; for q31, the unit in the last place
  double error = 0;    ///< the worst of `s[i]` and `fill`, plus what `exact` may be off by if it is not `solved`
  bool solved = true;  ///< whether `exact` comes from the exact solver, and not from an expansion
};

struct SizeRange {
  std::uint64_t first = 0;
  std::uint64_t last = 0;

  bool operator==(const SizeRange&) const = default;
};

/// One component at which a table of vectors was checked.
struct ComponentCheck {
  std::uint64_t n = 0;
  std::uint64_t index = 0;
  std::uint64_t row = 0;
  Quad exact;
  double scale = 0;  ///< the largest of the vector's components that were checked
};

struct VerifiedVectors {
  VectorTable table;
  double bound = 0;  ///< beside a vector's largest component
  double error = 0;  ///< the largest measured, in the same measure
  /// The largest n at which the table met the exact solver. Beyond it, it met that of the pencil's banded twin.
  std::uint64_t exact_up_to = 0;
  std::vector<ComponentCheck> checks;  ///< the worst of each vector that was checked through the whole table
};

struct VerifiedTable {
  Table table;
  std::string method;    ///< "phase", "nas" or "exact"
  double bound = 0;      ///< in the measure of `Check::error`
  double error = 0;      ///< the largest measured, in the same measure
  bool relative = true;  ///< whether a floating-point table has a bound relative to each eigenvalue
  /// The largest n at which the table met the exact solver; 0 if there is none. Beyond it, it met its expansion.
  std::uint64_t exact_up_to = 0;
  /// The largest n at which that expansion met the exact solver.
  std::uint64_t model_checked_up_to = 0;
  /// The table's sizes in these ranges were checked at every index. They ascend, with gaps between them.
  std::vector<SizeRange> complete{};
  std::vector<Check> checks;   ///< every stored value, and the fitted ones that were solved for; by n, then index
  std::vector<Check> swept{};  ///< the worst in each of some hundreds of groups of the sizes that were swept
  std::optional<VerifiedVectors> vectors{};

  [[nodiscard]] std::size_t bytes() const { return table.bytes() + (vectors ? vectors->table.all_bytes() : 0); }
};

/// Fits, rounds and verifies. Throws Unservable rather than return a table that missed its bound; any range or
/// tolerance that it then says it can meet is that of a table that it has verified. Throws BadInput for a request that
/// contradicts itself.
VerifiedTable generate(const Pencil& pencil, const Profile& profile, const Request& request,
                       const Progress& progress = {});
/// The same, for a goal that has been made from the request.
VerifiedTable generate(const Pencil& pencil, const Profile& profile, const Request& request, const Goal& goal,
                       const Progress& progress);

}  // namespace toepeig::generator
