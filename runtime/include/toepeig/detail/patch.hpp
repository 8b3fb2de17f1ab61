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

/// A patch of the common shape at one y: the coefficient of each power of x.
template <class Table, class T>
TOEPEIG_DETAIL_INLINE constexpr void collapse_common(T (&terms)[4 * common_blocks], const Table& table, const T* patch,
                                                     T y) noexcept {
  const format2::shape& shape = table.shapes[0];
  const T* block = patch + 1;
  TOEPEIG_DETAIL_UNROLL
  for (int b = 0; b < common_blocks; block += 4 * shape.depth[b++]) {
    if (b == shape.blocks) break;
    TOEPEIG_DETAIL_UNROLL
    for (int column = 0; column < 4; ++column) {
      const int power = 4 * b + column;
      if constexpr (is_fixed<T>) {
        terms[power] = fixed_column(block + column, shape.depth[b], table.traits.narrow[power], y, table.traits);
      } else {
        collapse(terms[power], block + column, shape.depth[b], y);
      }
    }
  }
}

/// A patch of the common shape, from its constant and what `collapse_common` gave. With no vectors, Horner's rule takes
/// the fewest instructions.
template <class Table, class T>
TOEPEIG_DETAIL_INLINE constexpr T section_value(const Table& table, T constant, const T* terms, T x) noexcept {
  T sum = terms[4 * table.shapes[0].blocks - 1];
  TOEPEIG_DETAIL_UNROLL
  for (int power = 4 * table.shapes[0].blocks - 2; power >= 0; --power) {
    if constexpr (is_fixed<T>) {
      sum = horner_step(sum, x, terms[power], table.traits);
    } else {
      sum = sum * x + terms[power];
    }
  }
  if constexpr (is_fixed<T>) {
    return add_constant(constant, sum, table.layout);
  } else {
    return constant + sum;
  }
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
  const T x = over_intervals(table, size, where.x_numerator);
  if (!has_common_shape(table, piece)) {
    if constexpr (is_fixed<T>) {
      const format2::shape& shape = (&table.shapes[0])[piece.shape];
      if (shape.blocks == 0) return 0;
      const T* patch = find_patch(table, piece, shape, where.number, parities);
      const T y = over_intervals(table, size, y_numerator(table, size, piece) << piece.lift);
      return add_constant(patch[0], looped_fixed_terms(patch, shape, x, y, table.traits), table.layout);
    } else {
      return other_patch(table, piece, where.number, parities, at.j, x, unlifted_y(table, size, piece));
    }
  }
  const T* patch = find_patch(table, piece, table.shapes[0], where.number, parities);
  const T y = common_y(table, size, piece);
#if TOEPEIG_DETAIL_SIMD
  if constexpr (!is_fixed<T>) {
    if (!__builtin_is_constant_evaluated()) return unrolled_patch(patch, table.shapes[0], table.layout.brief, x, y);
  }
#endif
  T terms[4 * common_blocks] = {};
  collapse_common(terms, table, patch, y);
  return section_value(table, patch[0], terms, x);
}

}  // namespace toepeig::detail
