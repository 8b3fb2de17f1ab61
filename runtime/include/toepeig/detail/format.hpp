// Table format 2; docs/table-format.md follows one eigenvalue through it. Generated headers spell out these aggregates,
// so a released one must keep its meaning: a new part is an optional member of the table's struct, a last field with a
// default, or a new format beside this one.
//
// A table is an object with the members
//
//   value_type     double, float, or std::int32_t for q31
//   format         2
//   layout         format2::layout
//   tiers          the first n of each tier, ascending; the sizes below tiers[0] are stored whole, one after another
//   tracks         for each tier, side 0 and then side 1; then the single ranks of side 0, and those of side 1
//   pieces, shapes, sizes     arrays of the structs below
//   centres        values of N, for `piece::centre`
//   coefficients, stored      arrays of value_type
//
// They are static constexpr in a generated header, so that the compiler drops what a table does not use. An array that
// is not needed holds one zero entry. Three members are optional:
//
//   absolute_error   a value_type: the bound on a fitted eigenvalue near 0, where that bound is not a relative one
//   narrow           q31: for each power of x in shapes[0], how many of the first steps of Horner's rule in y have a
//                    sum within 2^15. With this member, products are rounded down; the coefficients make up for it
//   vectors          the eigenvectors; see vector_format.hpp
//
// Notation: the matrix has n rows, N = n + 1 and h = 1/N. An eigenvalue has the rank j, from 1, counted from the nearer
// end of the spectrum, its side; u = j h lies in (0, 1/2].
#pragma once

#include <cstdint>

namespace toepeig::detail::format2 {

inline constexpr int most_blocks = 6;
/// The most that shapes[0] has.
inline constexpr int common_blocks = 3;

/// What a cell holds: a patch for each variant and channel, the channel varying fastest. A patch is a polynomial in x
/// and y. Block b has the powers x^(4b) to x^(4b+3), each times y^0 to y^(depth[b]-1). In memory: a constant that is
/// added last, then the blocks in order, each as depth[b] rows of four. With no block, a patch is 0 and takes no room.
struct shape {
  std::uint8_t blocks;
  std::uint8_t depth[most_blocks];
  /// Bit s is set if the patch depends on the parity of the rank counted from side s. A cell has 1, 2 or 4 variants:
  /// the parities that count are the bits of the variant's number, side 0 lowest.
  std::uint8_t parity;
  std::uint8_t channels;  ///< 1 for eigenvalues
  bool by_rank;           ///< whether y is made of 1/j in place of h; never for q31
  std::int16_t length;    ///< of a patch: 1 + 4 sum(depth), or 0
};

/// A range of u, cut into equal cells; in the track of a single rank, h stands for u. Cell c = floor(u 2^grain) has
/// x = 2^(grain+1) u - (2c + 1) in [-1, 1], and starts at coefficients[offset + c variants channels length].
struct piece {
  std::int32_t offset;
  std::uint16_t shape;   ///< its number in `shapes`
  std::uint16_t centre;  ///< if not 0, y is made of (centres[centre] - N) h in place of h
  std::uint8_t grain;
  std::uint8_t lift;  ///< y carries the factor 2^lift
  /// The eigenvalue is ((j + halves/2) h)^power times the patch. The power is even, and 0 for q31. A table has at most
  /// `most_powers` different ones besides 0.
  std::int8_t power;
  std::int8_t halves;
};

inline constexpr int most_powers = 4;

/// The pieces along u. Where u has k zero bits after the point, it is in pieces[first + clamp(k, top, bottom) - top].
struct track {
  std::uint16_t first;
  std::uint8_t top;
  std::uint8_t bottom;
};

/// An n that is stored whole from stored[offset].
struct listed_size {
  std::uint32_t n;
  std::uint32_t offset;
};

struct layout {
  std::uint64_t min_n;
  std::uint64_t max_n;
  std::uint32_t size_count;  ///< if not 0, the table has only the n in `sizes`, which ascend
  std::uint16_t tier_count;  ///< 0 if everything is stored
  std::uint8_t singles[2];   ///< at each side, the ranks up to this have tracks of their own, which serve every tier
  /// shapes[0] has 1 to 3 blocks. Where |y| < 1/30, the rows of its block b from brief[b] on may be skipped.
  std::uint8_t brief[3];
  std::uint8_t guard;     ///< q31: a patch's blocks carry this many more fraction bits than its constant
  std::int16_t exponent;  ///< q31: eigenvalue = raw 2^exponent
  std::int8_t sign;       ///< q31: 1 or -1 if every eigenvalue has that sign, which rounding must not flip; otherwise 0
};

}  // namespace toepeig::detail::format2
