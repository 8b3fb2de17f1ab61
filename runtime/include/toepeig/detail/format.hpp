// Table format 1. Generated headers spell out these aggregates, so a released one must keep its meaning: a new part is
// an optional member of the table's struct, a last field with a default, or a new format beside this one.
//
// A table is an object with the members
//
//   value_type     double, float, or std::int32_t for q31
//   format         1
//   layout         format1::layout
//   bands, sheets, octaves, sizes      arrays of the structs below
//   coefficients, stored               arrays of value_type
//
// They are static constexpr in a generated header, so that the compiler drops what a table does not use. An array that
// is not needed holds one zero entry. One member is optional:
//
//   absolute_error   a value_type: the bound on a fitted eigenvalue near 0, where that bound is not a relative one
//
// Notation: the Toeplitz matrix has size m = n - zeros, N = m + 1 and h = 1/N. An eigenvalue is the j-th (from 1) from
// the nearer end of the spectrum, its side; u = j h lies in (0, 1/2].
#pragma once

#include <cstdint>
#include <type_traits>

namespace toepeig::detail {

/// Whether this runtime reads tables of the given format.
constexpr bool reads_format(int format) noexcept { return format == 1; }

template <class Table, class = void>
inline constexpr typename Table::value_type absolute_error_of = 0;
template <class Table>
inline constexpr auto absolute_error_of<Table, std::void_t<decltype(Table::absolute_error)>> = Table::absolute_error;

namespace format1 {

/// The terms of a patch, which is a polynomial in x and y. Block b has the powers x^(4b) to x^(4b+3), each times y^0 to
/// y^(depth[b]-1). In memory: a constant that is added last, then the blocks in order, each as depth[b] rows of four.
struct shape {
  std::uint8_t blocks;
  std::uint8_t depth[3];
  std::int16_t stride;  ///< 1 + 4 sum(depth)
  /// Where |y| < 1/30, the rows of block b from brief[b] on are lost in rounding, and may be skipped.
  std::uint8_t brief[3];
};

/// A range of u cut into equal cells. Cell c = floor(u 2^level) has x = 2^(level+1) u - (2c + 1) in [-1, 1], and its
/// patches start at coefficients[offset + c variants stride].
struct octave {
  std::int32_t offset;
  std::uint8_t level;
  std::uint8_t lift;  ///< y carries the factor 2^lift
};

/// A function of u. Where u has k zero bits after the point, its octave is octaves[first + clamp(k, top, bottom) -
/// top].
struct sheet {
  std::uint16_t first;
  std::uint8_t top;
  std::uint8_t bottom;
};

/// The sizes from N = `from` up to the next band. Band b has the sheets 2b and 2b + 1, one for each side.
struct band {
  std::uint64_t from;
  std::uint64_t origin;  ///< y = 2^lift (origin - N) h; in the last band, where it is 0, y = 2^lift h
};

/// An n that is stored whole, zeros aside, from stored[offset].
struct listed_size {
  std::uint32_t n;
  std::uint32_t offset;
};

struct side {
  /// The eigenvalue is ((j + halves/2) h)^power times the patch. Even; negative at a pole; 0 for q31.
  std::int8_t power;
  /// Each j up to this has its own sheet, a function of h in place of u, with patches of `head_shape`.
  /// These sheets follow those of the bands, side 0 first.
  std::uint8_t heads;
  /// Whether the bottom octave of the last band is one cell of `tip_shape`, with y = 2^lift / j. It lies below u =
  /// 1/256.
  bool tip;
  /// Whether the patch depends on the parity of the eigenvalue's rank, counted from 1 at this side. A cell has 1, 2 or
  /// 4 variants, one after another: the parities that count are the bits of the variant's number, side 0 lowest.
  bool parity;
  /// At a flat end the eigenvalues lie this many half steps off the grid. With that in the power, the patch is smooth.
  std::uint8_t halves;
  /// Whether a head's cell has two variants, by the parity of the rank from the other side; otherwise it has one.
  bool head_parity = false;
};

struct layout {
  std::uint64_t min_n;
  std::uint64_t max_n;
  /// The sizes m from `stored_first` up to, not including, `stored_end` are stored whole, one after another.
  std::uint32_t stored_first;
  std::uint32_t stored_end;
  std::uint32_t size_count;  ///< if not 0, the table has only the n in `sizes`, which ascend
  std::int16_t exponent;     ///< q31: eigenvalue = raw 2^exponent
  std::uint8_t guard;        ///< q31: a patch's blocks carry this many more fraction bits than its constant
  std::uint8_t zeros;        ///< exact zero eigenvalues that come before those of the Toeplitz matrix
  std::uint8_t band_count;   ///< 0 if everything is stored
  bool graded;  ///< false: there is one band and no head; side s has the one octave octaves[s], and the lifts agree
  side sides[2];
  shape bulk_shape;
  shape tip_shape;
  shape head_shape;
  std::int8_t sign;  ///< q31: 1 or -1 if every eigenvalue has that sign, which rounding must not flip; otherwise 0
};

}  // namespace format1
}  // namespace toepeig::detail
