#include "symbol/corners.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>
#include <vector>

namespace toepeig::generator {
namespace {

/// What the block adds to the Toeplitz matrix, in `size` rows counted from its own end.
Block change_of(const Block& block, const Symbol& symbol, bool bottom, std::size_t size) {
  Block change(size, std::vector<Rational>(size));
  const std::vector<Rational> row = symbol.entries(size, 1);
  for (std::size_t a = 0; a < block.size(); ++a) {
    for (std::size_t b = 0; b < block.size(); ++b) {
      const Rational& entry = bottom ? block[block.size() - 1 - a][block.size() - 1 - b] : block[a][b];
      change[a][b] = entry - row[std::max(a, b) - std::min(a, b)];
    }
  }
  return change;
}

bool is_zero(const std::vector<Rational>& row) {
  return std::ranges::all_of(row, [](const Rational& entry) { return entry == 0; });
}

}  // namespace

Corner trimmed(Corner corner) {
  while (corner.size() > 0 && is_zero(corner.l.back()) && is_zero(corner.g.back())) {
    for (Block* change : {&corner.l, &corner.g}) {
      change->pop_back();
      for (std::vector<Rational>& row : *change) row.pop_back();
    }
  }
  return corner;
}

bool Pencil::g_has_corners() const {
  const auto changes = [](const std::vector<Rational>& row) { return !is_zero(row); };
  return std::ranges::any_of(corners[0].g, changes) || std::ranges::any_of(corners[1].g, changes);
}

Pencil with_corners(Pencil pencil, const Blocks& blocks) {
  const std::size_t top = std::max(blocks.l_top.size(), blocks.g_top.size());
  const std::size_t bottom = std::max(blocks.l_bottom.size(), blocks.g_bottom.size());
  if (top + bottom == 0) return pencil;
  if (!pencil.banded() || pencil.bandwidth() > max_bandwidth_with_corners) {
    throw Unservable(fmt::format(
        "changed corners are served for a bandwidth up to {0}, and this matrix is {1}; give its first {2} diagonals "
        "as a row, which is exact up to n = {2}",
        max_bandwidth_with_corners, pencil.banded() ? "wider" : "dense", max_bandwidth_with_corners + 1));
  }
  pencil.least_size = top + bottom;
  pencil.corners = {
      trimmed({change_of(blocks.l_top, pencil.l, false, top), change_of(blocks.g_top, pencil.g, false, top)}),
      trimmed(
          {change_of(blocks.l_bottom, pencil.l, true, bottom), change_of(blocks.g_bottom, pencil.g, true, bottom)})};
  return pencil;
}

Pencil penalty_pencil(unsigned order) {
  constexpr unsigned highest_order = 6;
  if (order < 1 || order > highest_order) {
    throw BadInput(fmt::format("the penalty's difference order is {}; give one from 1 to {}", order, highest_order));
  }
  std::vector<Rational> taps{1};
  for (unsigned k = 1; k <= order; ++k) taps.push_back(-taps.back() * (order + 1 - k) / k);
  // The Toeplitz matrix has the rows of D that would stick out at an end, and D'D does not.
  const Block zero(order, std::vector<Rational>(order));
  Corner corner{zero, zero};
  for (std::size_t a = 0; a < order; ++a) {
    for (std::size_t b = 0; b < order; ++b) {
      for (std::size_t out = 1; out + std::max(a, b) <= order; ++out) corner.l[a][b] -= taps[a + out] * taps[b + out];
    }
  }
  return {Symbol::from_taps(taps), Symbol(), order, {corner, corner}};
}

void check_size(const Pencil& pencil, std::uint64_t n, const Advice& advice) {
  if (n == 0 || n >= pencil.least_size) return;
  throw BadInput(
      fmt::format("n = {} is too small for the corner blocks, which take {} rows together; use n = {} or more", n,
                  pencil.least_size, pencil.least_size),
      advice);
}

}  // namespace toepeig::generator
