// The value of one patch at one point.
#pragma once

#include <cstdint>
#include <limits>

#include "toepeig/detail/grid.hpp"

namespace toepeig::detail {

/// `Lanes` is T or a vector of T.
template <class Lanes, class T>
TOEPEIG_DETAIL_INLINE constexpr void load(Lanes& lanes, const T* from) noexcept {
  if constexpr (std::is_same_v<Lanes, T>) {
    lanes = *from;
  } else {
#if TOEPEIG_DETAIL_SIMD
    __builtin_memcpy(&lanes, from, sizeof lanes);
#endif
  }
}

/// sum_k y^k rows[4k], for one column (Lanes is T) or for a vector of neighbouring columns.
template <class Lanes, class T>
TOEPEIG_DETAIL_INLINE constexpr void collapse(Lanes& sum, const T* rows, int depth, T y) noexcept {
  load(sum, rows + 4 * (depth - 1));
  TOEPEIG_DETAIL_UNROLL
  for (int k = depth - 2; k >= 0; --k) {
    Lanes row{};
    load(row, rows + 4 * k);
    sum = sum * y + row;
  }
}

/// sum_b x^(4b) collapse(the first rows[b] rows of block b), for the column or columns from `column`.
template <class Lanes, class T>
TOEPEIG_DETAIL_INLINE constexpr void fold_blocks(Lanes& sum, const T* patch, const format2::shape& shape,
                                                 const std::uint8_t* rows, int column, T x4, T y) noexcept {
  const T* block = patch + (shape.length - 4 * shape.depth[shape.blocks - 1] + column);
  collapse(sum, block, rows[shape.blocks - 1], y);
  TOEPEIG_DETAIL_UNROLL
  for (int b = shape.blocks - 2; b >= 0; --b) {
    block -= 4 * shape.depth[b];
    Lanes term{};
    collapse(term, block, rows[b], y);
    sum = sum * x4 + term;
  }
}

#if TOEPEIG_DETAIL_SIMD
template <class T>
TOEPEIG_DETAIL_INLINE void fold_columns(T (&columns)[4], const T* patch, const format2::shape& shape,
                                        const std::uint8_t* rows, T x4, T y) noexcept {
#if defined(__AVX__)
  using vector = simd<T, 4 * sizeof(T)>;
#else
  using vector = simd<T, 16>;
#endif
  TOEPEIG_DETAIL_UNROLL
  for (int column = 0; column < 4; column += vector::lanes) {
    typename vector::type sum;
    fold_blocks(sum, patch, shape, rows, column, x4, y);
    TOEPEIG_DETAIL_UNROLL
    for (int lane = 0; lane < vector::lanes; ++lane) columns[column + lane] = sum[lane];
  }
}

template <class T>
TOEPEIG_DETAIL_INLINE void fold_needed_rows(T (&columns)[4], const T* patch, const format2::shape& shape,
                                            const std::uint8_t* brief, T x4, T y) noexcept {
  if (brief[0] != shape.depth[0]) {
    if (__builtin_expect(y * y < T{1} / 900, 1)) return fold_columns(columns, patch, shape, brief, x4, y);
    __asm__(
        ""
        : "+r"(patch));  // or the compiler loads the rows that both cases share ahead of the branch, and spills them
  }
  fold_columns(columns, patch, shape, shape.depth, x4, y);
}
#endif

/// The constant is added last, so that only one rounding is of the size of the result.
template <class T>
TOEPEIG_DETAIL_INLINE constexpr T add_columns(T constant, const T (&columns)[4], T x) noexcept {
  return constant + ((columns[0] + x * columns[1]) + (x * x) * (columns[2] + x * columns[3]));
}

/// For a shape that the compiler knows.
template <class T>
TOEPEIG_DETAIL_INLINE constexpr T unrolled_patch(const T* patch, const format2::shape& shape,
                                                 [[maybe_unused]] const std::uint8_t* brief, T x, T y) noexcept {
  const T x4 = (x * x) * (x * x);
  T columns[4] = {};
#if TOEPEIG_DETAIL_SIMD
  if (!__builtin_is_constant_evaluated()) {
    fold_needed_rows(columns, patch, shape, brief, x4, y);
  } else
#endif
  {
    TOEPEIG_DETAIL_UNROLL
    for (int column = 0; column < 4; ++column) fold_blocks(columns[column], patch, shape, shape.depth, column, x4, y);
  }
  return add_columns(patch[0], columns, x);
}

/// sums = sums y + row. Spelled out, since GCC keeps a loop's array in memory inside another loop.
template <class T>
TOEPEIG_DETAIL_INLINE constexpr void multiply_add_row(T (&sums)[4], T y, const T* row) noexcept {
  sums[0] = sums[0] * y + row[0];
  sums[1] = sums[1] * y + row[1];
  sums[2] = sums[2] * y + row[2];
  sums[3] = sums[3] * y + row[3];
}

/// `collapse` for all four columns of the block that ends at `end`, as a loop. `sums` starts as 0. Returns where the
/// block starts.
template <class T>
TOEPEIG_DETAIL_INLINE constexpr const T* collapse_block(T (&sums)[4], const T* end, int depth, T y) noexcept {
  do {
    end -= 4;
    multiply_add_row(sums, y, end);
  } while (--depth > 0);
  return end;
}

/// The same arithmetic as `unrolled_patch`, for any shape that has a block.
template <class T>
TOEPEIG_DETAIL_INLINE constexpr T looped_patch(const T* patch, const format2::shape& shape, T x, T y) noexcept {
  const T x4 = (x * x) * (x * x);
  const T* end = patch + shape.length;
  T columns[4] = {};
  for (int b = shape.blocks - 1; b >= 0; --b) {
    T sums[4] = {};
    end = collapse_block(sums, end, shape.depth[b], y);
    multiply_add_row(columns, x4, sums);
  }
  return add_columns(patch[0], columns, x);
}

/// a x + b, rounded, where x has 30 fraction bits.
constexpr std::int32_t multiply_add(std::int32_t a, std::int32_t x, std::int32_t b) noexcept {
  return static_cast<std::int32_t>((std::int64_t{a} * x + (std::int64_t{1} << 29U)) >> 30U) + b;
}

/// x and y have 30 fraction bits. The generator keeps the sum of the blocks' magnitudes below 2^31.
constexpr std::int32_t fixed_patch(const std::int32_t* patch, const format2::shape& shape, std::int32_t x,
                                   std::int32_t y, const format2::layout& layout) noexcept {
  const std::int32_t* block = patch + shape.length;
  std::int32_t sum = 0;
  for (int b = shape.blocks - 1; b >= 0; --b) {
    const int depth = shape.depth[b];
    block -= 4 * depth;
    for (int column = 3; column >= 0; --column) {
      std::int32_t term = block[4 * (depth - 1) + column];
      for (int k = depth - 2; k >= 0; --k) term = multiply_add(term, y, block[4 * k + column]);
      sum = multiply_add(sum, x, term);
    }
  }
  const std::int64_t value = patch[0] + ((sum + ((std::int64_t{1} << layout.guard) >> 1U)) >> layout.guard);
  const std::int32_t most = layout.sign < 0 ? 0 : std::numeric_limits<std::int32_t>::max();
  const std::int32_t least = layout.sign > 0 ? 0 : -std::numeric_limits<std::int32_t>::max();
  return value > most ? most : (value < least ? least : static_cast<std::int32_t>(value));
}

/// For a piece whose shape has the number `First` or a later one.
template <unsigned First, class Table, class T>
TOEPEIG_DETAIL_INLINE constexpr T later_patch(const Table& table, const format2::piece& piece, std::int32_t number,
                                              unsigned parities, word<T> j, T x, T y) noexcept {
  constexpr bool unrolled = First < unrolled_shapes;
  const unsigned in_use = table.traits.shapes >> First;
  if constexpr (unrolled) {
    if ((in_use & 1U) == 0 || (in_use > 1 && piece.shape != First))
      return later_patch<First + 1>(table, piece, number, parities, j, x, y);
  }
  if (in_use == 0) return 0;
  const format2::shape* shapes = &table.shapes[0];  // as an array, it may be too short for a number that is not in use
  const format2::shape& shape = shapes[unrolled ? First : piece.shape];
  if (shape.blocks == 0) return 0;
  const T* patch = find_patch(table, piece, shape, number, parities);
  y = (shape.by_rank ? 1 / convert<T>(j) : y) * convert<T>(word<T>{1} << piece.lift);
  return unrolled ? unrolled_patch(patch, shape, shape.depth, x, y) : looped_patch(patch, shape, x, y);
}

/// For a piece that does not have the common shape.
template <class Table, class T>
TOEPEIG_DETAIL_ASIDE constexpr T other_patch(const Table& table, const format2::piece& piece, std::int32_t number,
                                             unsigned parities, word<T> j, T x, T y) noexcept {
  return later_patch<1>(table, piece, number, parities, j, x, y);
}

/// The patch that serves the eigenvalue `index`, at that eigenvalue's x and y.
template <class Table, class T>
TOEPEIG_DETAIL_INLINE constexpr T patch_value(const Table& table, const grid<T>& size, const rank<T>& at,
                                              const cell<T>& where, word<T> index) noexcept {
  const format2::piece& piece = *where.piece;
  const unsigned parities = parities_of(table, size, index);
  const fraction<T> x = convert<T>(where.x_numerator) * size.h;
  const fraction<T> y = unlifted_y(table, size, piece);
  const int common_lift = table.traits.lift < 0 ? piece.lift : table.traits.lift;
  if constexpr (is_fixed<T>) {
    const format2::shape& shape = table.shapes[table.traits.one_shape() ? 0 : piece.shape];
    if (shape.blocks == 0) return 0;
    const int lift = table.traits.one_shape() ? common_lift : piece.lift;
    return fixed_patch(find_patch(table, piece, shape, where.number, parities), shape, static_cast<T>(x >> 32U),
                       static_cast<T>(y >> (32 - lift)), table.layout);
  } else {
    if (!has_common_shape(table, piece)) return other_patch(table, piece, where.number, parities, at.j, x, y);
    return unrolled_patch(find_patch(table, piece, table.shapes[0], where.number, parities), table.shapes[0],
                          table.layout.brief, x, y * convert<T>(word<T>{1} << common_lift));
  }
}

}  // namespace toepeig::detail
