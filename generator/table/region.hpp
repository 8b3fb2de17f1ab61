// The eigenvalues that one sheet of a table holds, and the fit of any cell of it.
#pragma once

#include <functional>
#include <utility>

#include "expansion/model.hpp"
#include "table/goal.hpp"
#include "table/least_squares.hpp"

namespace toepeig::generator {

/// [number, number + 1] / 2^level, in u; for a head, in h.
struct Cell {
  int level = 0;
  std::uint64_t number = 0;
  bool tip = false;  ///< whether y is 1/j

  [[nodiscard]] long double low() const { return std::ldexp(static_cast<long double>(number), -level); }
  [[nodiscard]] long double high() const { return std::ldexp(static_cast<long double>(number + 1), -level); }
  auto operator<=>(const Cell&) const = default;
};

struct CellFit {
  struct Variant {
    Quad offset;                       ///< added to each polynomial
    long double weight = 0;            ///< the largest of its samples'
    std::vector<Approximation> steps;  ///< one for each step of the ladder; none if the model failed
  };
  std::vector<Variant> variants;  ///< none if no eigenvalue falls in the cell
  int lift = 0;

  /// The worst of the variants.
  [[nodiscard]] double error(std::size_t step) const;
  [[nodiscard]] double variation(std::size_t step) const;
};

struct Region {
  int side = 0;
  int power = 0;
  int halves = 0;
  std::uint64_t first_j = 1;
  /// The range of N = n + 1, and the `origin` of its band.
  std::uint64_t low = 0;
  std::uint64_t high = 0;
  std::uint64_t origin = 0;
  /// `Place::parity` of each variant.
  std::vector<unsigned> parities{0};
  const Model* model = nullptr;
  /// If set, the region is eigenvalue `first_j` alone, and this gives it at size n.
  std::function<Quad(std::uint64_t n)> head;
  const Ladder* ladder = nullptr;
  const Ladder* tip_ladder = nullptr;  ///< if the region may have a tip

  /// The number of zero bits that its largest u, or h, has after the point.
  [[nodiscard]] int top() const;
  [[nodiscard]] bool empty(const Cell& cell) const;
  [[nodiscard]] CellFit fit(const Cell& cell, const Goal& goal) const;
  /// Pairs of n and j at the edges of the cell, where its fit is weakest and its neighbours join it.
  [[nodiscard]] std::vector<std::pair<std::uint64_t, std::uint64_t>> corners(const Cell& cell) const;
};

}  // namespace toepeig::generator
