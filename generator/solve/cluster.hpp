// An eigenvalue as its vector needs it: apart from its neighbours, or together with those that are equal to it.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "solve/solver.hpp"

namespace toepeig::generator {

/// The eigenvalues `first` to `first + count - 1`, which are one as far as vectors of `digits` digits can tell.
///
/// With x = value - offset, offset (L - x G)^-1 is V V' for their G-orthonormal vectors V: to those digits, and even in
/// the rows at which the vectors are small because an end holds them still.
struct Cluster {
  std::uint64_t n = 0;
  std::uint64_t first = 0;
  std::uint64_t count = 1;
  int digits = 0;
  Rational value;
  Rational offset;
  Quad gap;          ///< about the distance to the nearest other eigenvalue
  long norm = 0;     ///< log2 of a bound on that of L - x G
  long g_floor = 0;  ///< log2 of a bound on the smallest eigenvalue of G

  /// The digits with which L - x G must be factored, if its terms do not grow.
  [[nodiscard]] int working_digits() const;
};

/// Safe to share between threads.
class Clusters {
 public:
  Clusters(const Pencil& pencil, const Profile& profile);

  /// `estimates` is empty, or has a place for each eigenvalue, to `estimate_digits`. Throws Unservable if the
  /// eigenvalue can be neither parted from its neighbours nor taken with them.
  [[nodiscard]] Cluster find(std::uint64_t n, std::uint64_t index, int digits,
                             std::span<const std::optional<Rational>> estimates = {}) const;
  static constexpr int estimate_digits = 18;

  [[nodiscard]] const Solver& solver() const { return solver_; }
  /// Neighbours are at least about n^-order of the matrix's norm apart, unless the two ends make twins of them.
  [[nodiscard]] int order() const { return order_; }

 private:
  Pencil pencil_;
  Solver solver_;
  int order_;
};

/// Up to this size a banded matrix may have an eigenvalue of any multiplicity.
inline constexpr std::uint64_t any_multiplicity_up_to = 64;

}  // namespace toepeig::generator
