// What the evaluator knows of a table beyond its members.
#pragma once

#include <cstdint>
#include <type_traits>

#include "toepeig/detail/format.hpp"

namespace toepeig::detail {

using format2::common_blocks;

/// The code for this many shapes, the first in a table, is unrolled.
inline constexpr int unrolled_shapes = 3;

/// A factor ((j + halves/2) h)^power that some piece has, and the side of the first such piece.
struct factor {
  int power = 0;
  int halves = 0;
  unsigned side = 0;
};

/// What holds for all of a table's pieces. For a generated table these are constants, so it pays only for what it uses.
struct table_traits {
  int extra_intervals = 1;  ///< N - n, unless the table was translated; j at side 0 is the index plus this
  bool graded = false;      ///< false: the track of tier t and side s is the one piece pieces[2t + s]
  /// Bit k is set if a piece has shapes[k], for k below `unrolled_shapes`; the next bit, if one has a later shape.
  unsigned shapes = 0;
  bool centred = false;
  unsigned parity = 0;  ///< the bits that any shape has
  bool halves = false;
  int lift = -1;   ///< that of every piece of shapes[0], or -1 if they differ
  int blocks = 1;  ///< the most that a piece has, single ranks aside
  /// Whether the side alone decides the factor. If not, the piece does, and `factors` has each power once.
  bool by_side = true;
  int factor_count = 0;
  factor factors[format2::most_powers] = {};
  bool coarse = true;      ///< whether no track is graded or single, and j 2^grain always fits in 32 bits
  bool truncates = false;  ///< whether the table has the member `narrow`
  std::uint8_t narrow[4 * common_blocks] = {};

  [[nodiscard]] constexpr bool one_shape() const noexcept { return shapes <= 1; }
};

/// Calls `visit(piece, side, single)` for each piece of each track.
template <class Table, class Visit>
constexpr void for_each_piece(const Table& table, const Visit& visit) noexcept {
  const format2::layout& layout = table.layout;
  const unsigned shared = 2U * layout.tier_count;
  for (unsigned number = 0; number < shared + layout.singles[0] + layout.singles[1]; ++number) {
    const format2::track& track = table.tracks[number];
    const unsigned side = number < shared ? number % 2 : static_cast<unsigned>(number >= shared + layout.singles[0]);
    for (unsigned k = 0; k + track.top <= track.bottom; ++k)
      visit(table.pieces[track.first + k], side, number >= shared);
  }
}

template <class Table>
constexpr void find_factors(const Table& table, table_traits& traits) noexcept {
  format2::piece first[2] = {};
  bool seen[2] = {};
  bool has_zero[2] = {};  // a patch that is 0 may take any factor but one that can be infinite
  for_each_piece(table, [&](const format2::piece& piece, unsigned side, bool /*single*/) {
    if (table.shapes[piece.shape].blocks == 0) {
      has_zero[side] = true;
    } else if (!seen[side]) {
      seen[side] = true;
      first[side] = piece;
    } else if (piece.power != first[side].power || piece.halves != first[side].halves) {
      traits.by_side = false;
    }
    if (has_zero[side] && first[side].power < 0) traits.by_side = false;
  });
  for_each_piece(table, [&](const format2::piece& piece, unsigned side, bool /*single*/) {
    bool known = piece.power == 0 || table.shapes[piece.shape].blocks == 0;
    for (int k = 0; k < traits.factor_count; ++k) {
      known = known || (traits.by_side ? traits.factors[k].side == side : traits.factors[k].power == piece.power);
    }
    if (!known) traits.factors[traits.factor_count++] = {piece.power, piece.halves, side};
  });
}

template <class Table, class = void>
inline constexpr bool has_narrow = false;
template <class Table>
inline constexpr bool has_narrow<Table, std::void_t<decltype(Table::narrow)>> = true;

template <class Steps>
constexpr void take_narrow(table_traits& traits, const Steps& narrow) noexcept {
  traits.truncates = true;
  for (unsigned power = 0; power < 4 * common_blocks; ++power) traits.narrow[power] = narrow[power];
}

template <class Table>
constexpr table_traits traits_of(const Table& table) noexcept {
  table_traits traits;
  for (unsigned number = 0; number < 2U * table.layout.tier_count; ++number) {
    const format2::track& track = table.tracks[number];
    traits.graded = traits.graded || track.first != number || track.top != track.bottom;
  }
  for_each_piece(table, [&](const format2::piece& piece, unsigned /*side*/, bool single) {
    const format2::shape& shape = table.shapes[piece.shape];
    if (piece.shape == 0) traits.lift = (traits.shapes & 1U) == 0 || traits.lift == piece.lift ? piece.lift : -1;
    traits.shapes |= 1U << (piece.shape < unrolled_shapes ? piece.shape : unrolled_shapes);
    traits.centred = traits.centred || piece.centre != 0;
    traits.coarse = traits.coarse && !traits.graded && !single && piece.grain <= 8;
    traits.parity |= shape.parity;
    traits.halves = traits.halves || piece.halves != 0;
    if (!single && shape.blocks > traits.blocks) traits.blocks = shape.blocks;
  });
  find_factors(table, traits);
  if constexpr (has_narrow<Table>) take_narrow(traits, table.narrow);
  return traits;
}

/// Where a table keeps the sizes that it stores whole.
template <class Table>
struct storage {
  /// Sizes min_n, ..., n - 1 come before n.
  template <class Word>
  static constexpr Word start(const Table& table, Word n) noexcept {
    const auto first = static_cast<Word>(table.layout.min_n);
    return (n - first) * (n + first - 1) / 2;
  }

  template <class Word>
  static constexpr auto value(const Table& table, Word start, Word index) noexcept {
    return table.stored[start + index];
  }
};

}  // namespace toepeig::detail
