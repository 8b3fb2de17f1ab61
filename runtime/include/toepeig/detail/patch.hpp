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
TOEPEIG_DETAIL_INLINE constexpr void fold_blocks(Lanes& sum, const T* patch, const format1::shape& shape,
                                                 const std::uint8_t (&rows)[3], int column, T x4, T y) noexcept {
  const T* block = patch + (shape.stride - 4 * shape.depth[shape.blocks - 1] + column);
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
TOEPEIG_DETAIL_INLINE void fold_columns(T (&columns)[4], const T* patch, const format1::shape& shape,
                                        const std::uint8_t (&rows)[3], T x4, T y) noexcept {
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
TOEPEIG_DETAIL_INLINE void fold_needed_rows(T (&columns)[4], const T* patch, const format1::shape& shape, T x4,
                                            T y) noexcept {
  if (shape.brief[0] != shape.depth[0]) {
    if (__builtin_expect(y * y < T{1} / 900, 1)) return fold_columns(columns, patch, shape, shape.brief, x4, y);
    __asm__(
        ""
        : "+r"(patch));  // or the compiler loads the rows that both cases share ahead of the branch, and spills them
  }
  fold_columns(columns, patch, shape, shape.depth, x4, y);
}
#endif

/// The constant is added last, so that only one rounding is of the size of the result.
template <class T>
TOEPEIG_DETAIL_INLINE constexpr T floating_patch(const T* patch, const format1::shape& shape, T x, T y) noexcept {
  const T x2 = x * x;
  T columns[4] = {};
#if TOEPEIG_DETAIL_SIMD
  if (!__builtin_is_constant_evaluated()) {
    fold_needed_rows(columns, patch, shape, x2 * x2, y);
  } else
#endif
  {
    TOEPEIG_DETAIL_UNROLL
    for (int column = 0; column < 4; ++column)
      fold_blocks(columns[column], patch, shape, shape.depth, column, x2 * x2, y);
  }
  return patch[0] + ((columns[0] + x * columns[1]) + x2 * (columns[2] + x * columns[3]));
}

/// a x + b, rounded, where x has 30 fraction bits.
constexpr std::int32_t multiply_add(std::int32_t a, std::int32_t x, std::int32_t b) noexcept {
  return static_cast<std::int32_t>((std::int64_t{a} * x + (std::int64_t{1} << 29U)) >> 30U) + b;
}

/// x and y have 30 fraction bits. The generator keeps the sum of the blocks' magnitudes below 2^31.
constexpr std::int32_t fixed_patch(const std::int32_t* patch, const format1::shape& shape, std::int32_t x,
                                   std::int32_t y, const format1::layout& layout) noexcept {
  const std::int32_t* block = patch + shape.stride;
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

/// A patch at its cell's x, and at `y` times 2^lift.
template <class T>
TOEPEIG_DETAIL_INLINE constexpr T patch_value(const format1::layout& layout, const T* patch,
                                              const format1::shape& shape, const grid<T>& size, const cell<T>& place,
                                              fraction<T> y) noexcept {
  const fraction<T> x = convert<T>(place.x_numerator) * size.h;
  if constexpr (is_fixed<T>) {
    return fixed_patch(patch, shape, static_cast<T>(x >> 32U), static_cast<T>(y >> (32 - place.octave.lift)), layout);
  } else {
    return floating_patch(patch, shape, x, y * convert<T>(word<T>{1} << place.octave.lift));
  }
}

}  // namespace toepeig::detail
