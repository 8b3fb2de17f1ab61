// Fits one piece, or says where and along which variable it fails.
#pragma once

#include <cstddef>
#include <optional>
#include <variant>
#include <vector>

#include "expansion/source.hpp"
#include "numeric/least_squares.hpp"
#include "table/budget.hpp"
#include "table/region.hpp"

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
  Factor factor;
  int lift = 0;
  detail::format2::shape shape{};  ///< the smallest that serves every patch
  std::vector<Patch> patches;      ///< for each of the region's cells, its variants

  [[nodiscard]] std::size_t values() const { return patches.size() * static_cast<std::size_t>(shape.length); }
};

struct Misfit {
  double u;
  bool in_y;  ///< whether no polynomial follows y even at that one u, so that narrower cells would not help
};

/// The smallest shape that has the terms of both; its other fields are those of the first.
detail::format2::shape enclose(detail::format2::shape result, const detail::format2::shape& other);

class Fitter {
 public:
  Fitter(const Source& source, const Goal& goal, const Budget& budget)
      : source_(source), goal_(goal), budget_(budget) {}

  /// The cells nearest to u = `suspect` are fitted first, so that a failure costs little.
  [[nodiscard]] std::variant<Piece, Misfit> fit(const Region& region, double suspect) const;
  /// Whether a patch can follow y at this u, with half the budget left for x.
  [[nodiscard]] bool follows_y(const Region& region, double u) const;

 private:
  [[nodiscard]] Piece outline(const Region& region) const;
  [[nodiscard]] Factor flattest_factor(const Region& region) const;
  [[nodiscard]] Quad value_at(const Region& region, const Site& site) const;
  [[nodiscard]] std::vector<Sample> samples_at(const Piece& piece, std::vector<Site> sites, unsigned parity) const;
  [[nodiscard]] Patch fit_terms(const Piece& piece, const std::vector<Sample>& samples, std::vector<Term> terms,
                                std::size_t step, double part) const;
  [[nodiscard]] std::optional<int> depth_needed(const Piece& piece, std::vector<Sample> transect) const;
  [[nodiscard]] std::variant<Patch, Misfit> fit_single(const Piece& piece, std::uint64_t cell, unsigned parity) const;
  [[nodiscard]] std::variant<Patch, Misfit> fit_patch(const Piece& piece, std::uint64_t cell, unsigned parity) const;

  const Source& source_;
  const Goal& goal_;
  const Budget& budget_;
};

}  // namespace toepeig::generator
