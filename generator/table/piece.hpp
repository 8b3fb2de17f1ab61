// A region, with the polynomials that serve it.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "expansion/source.hpp"
#include "modes/layout.hpp"
#include "numeric/least_squares.hpp"
#include "table/region.hpp"
#include "table/table.hpp"

namespace toepeig::generator {

struct Patch {
  std::vector<Term> terms;          ///< in rows of four, in the order of their expected size
  std::vector<Approximation> fits;  ///< all that are within the budget, shortest first; none for an empty cell
  double weight = 0;                ///< the largest of its samples'
  std::vector<Spot> fitted_to{};    ///< for a single rank: the eigenvalues that were its samples

  [[nodiscard]] detail::format2::shape shape_of(const Approximation& fit) const;
};

struct Piece {
  Region region;
  Factor factor{};
  std::optional<Layout> layout{};  ///< if the piece is one of vectors
  int lift = 0;
  detail::format2::shape shape{};  ///< the smallest that serves every patch
  std::vector<Patch> patches{};    ///< for each of the region's cells, its variants, and for each of those its channels

  [[nodiscard]] std::size_t values() const { return patches.size() * static_cast<std::size_t>(shape.length); }
};

/// The smallest shape that has the terms of both; its other fields are those of the first.
detail::format2::shape enclose(detail::format2::shape result, const detail::format2::shape& other);

/// `Place::parity` of each variant.
inline std::vector<unsigned> variants_of(unsigned mask) {
  if (mask == 3) return {0, 1, 2, 3};
  return mask == 0 ? std::vector<unsigned>{0} : std::vector<unsigned>{0, mask};
}

/// What the pieces of a table are fitted to. Safe to share between threads.
class Channels {
 public:
  virtual ~Channels() = default;

  /// The stretches and singles that the pieces start from.
  [[nodiscard]] virtual const Source& source() const = 0;
  /// A piece with its factor or layout, and its shape's parity and channels. Empty if the region's sizes are too far
  /// apart to share them.
  [[nodiscard]] virtual std::optional<Piece> outline(const Region& region) const = 0;
  /// Empty where there is no answer. An error is in the measure of `Goal::bound` once it is multiplied by the weight.
  [[nodiscard]] virtual std::vector<Reading> read(const Piece& piece, const Site& site) const = 0;
  /// Settles what is open in the readings of neighbouring sites.
  virtual void align(const Piece& /*piece*/, const std::vector<std::vector<Reading>*>& /*readings*/) const {}
};

}  // namespace toepeig::generator
