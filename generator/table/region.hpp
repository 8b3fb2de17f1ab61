// The eigenvalues that one piece serves, how they are cut into cells, and its two variables. This is geometry alone.
#pragma once

#include <cstdint>
#include <vector>

#include "expansion/model.hpp"

namespace toepeig::generator {

/// A place at which a cell is fitted.
struct Site {
  Place place;
  std::uint64_t n = 0;  ///< for a single rank, which exists at whole sizes only
  Quad x;
  Quad y;
};

/// For a single rank, h stands for u throughout.
struct Region {
  int side = 0;
  std::uint64_t first_rank = 1;
  bool single = false;  ///< whether that is the only one
  std::uint64_t first_n = 0;
  std::uint64_t last_n = 0;
  int octave = 1;      ///< u is at most 2^-octave,
  bool to_end = true;  ///< and at least 0, or else half of that
  int grain = 1;       ///< cell c is [c, c + 1] / 2^grain
  bool by_rank = false;
  bool long_in_x = false;  ///< whether its patches may have a block more than is usual

  /// The first and the last cell in which an eigenvalue falls, and those between.
  [[nodiscard]] std::vector<std::uint64_t> cells() const;
  [[nodiscard]] bool empty(std::uint64_t cell) const;
  [[nodiscard]] double middle(std::uint64_t cell) const;
  /// The largest size that has an eigenvalue here.
  [[nodiscard]] std::uint64_t largest_n() const;

  /// Whether at this u it is the first rank that holds h down, and not the first size.
  [[nodiscard]] bool held_by_rank(double u) const;

  /// These two are those of format2::piece; a centre of 0 is none.
  [[nodiscard]] std::uint64_t centre() const;
  [[nodiscard]] int lift(int most) const;

  /// `count` values of u that span the cell, denser toward its edges; then that of the first rank at the first size,
  /// a corner of the region, if it is in the cell.
  [[nodiscard]] std::vector<double> abscissas(std::uint64_t cell, int count) const;
  /// `count` sites at one u that span the sizes, likewise. Their x is 0, and their y is not lifted.
  [[nodiscard]] std::vector<Site> transect(double u, int count) const;
  /// For a single rank: about `count` sizes that span the cell, or all if there are few, at which the rank from the
  /// other side has the bits `parity` of `mask`.
  [[nodiscard]] std::vector<Site> sizes(std::uint64_t cell, int count, unsigned mask, unsigned parity) const;
  /// The one of those sizes that is n or next to it.
  [[nodiscard]] Site size_near(std::uint64_t cell, std::uint64_t n, unsigned mask, unsigned parity) const;
  [[nodiscard]] Quad x_at(std::uint64_t cell, const Quad& u) const { return ldexp(u, grain + 1) - (2 * cell + 1); }

  /// Eigenvalues at the edges of the cell, where its fit is weakest and its neighbours join it.
  [[nodiscard]] std::vector<Spot> corners(std::uint64_t cell) const;
};

/// The powers of 1/8 between two values of u. The first two sites of a cell that reaches u = 0 are many octaves apart,
/// and the eigenvalues may change their law in any of them, as they do where an end all but holds an outlier. Such a
/// change takes some octaves, so it cannot hide between these.
std::vector<double> scales_between(double low, double high);

}  // namespace toepeig::generator
