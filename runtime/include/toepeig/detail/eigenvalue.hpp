// One eigenvalue from a table.
#pragma once

#include <cstdint>
#include <limits>

#include "toepeig/detail/patch.hpp"

namespace toepeig::detail {

/// (numerator / denominator)^2 with one rounding; `inverse` is about 1 / denominator. A power multiplies
/// the error of its base, and this keeps u^8 within the bound. `Lanes` is T or a vector of T.
template <class T, class Lanes>
TOEPEIG_DETAIL_INLINE constexpr void square_ratio(Lanes& square, const Lanes& numerator, const Lanes& denominator,
                                                  const Lanes& inverse) noexcept {
  // (z + z c) - z c keeps the upper half of z's bits. As c is a power of two, a fused multiply-add changes nothing.
  constexpr T c = static_cast<T>(std::uint32_t{1} << (std::numeric_limits<T>::digits + 1) / 2);
  const Lanes rough = numerator * inverse;
  const Lanes upper = (rough + rough * c) - rough * c;
  const Lanes denominator_upper = (denominator + denominator * c) - denominator * c;
  const Lanes rest = ((numerator - upper * denominator_upper) - upper * (denominator - denominator_upper)) * inverse;
  square = upper * upper + rest * (upper + rough);
}

/// `value` times the side's power of u if `applies`, otherwise `value`, with no branch: the side of a random index
/// cannot be predicted.
template <class T>
TOEPEIG_DETAIL_INLINE constexpr T times_power(T value, const format1::side& side, bool applies, word<T> j,
                                              word<T> intervals) noexcept {
  const int power = side.power;
  if (power == 0) return value;
  if (side.halves != 0) {
    j = 2 * j + side.halves;
    intervals *= 2;
  }
  const T part = convert<T>(intervals ^ ((intervals ^ j) & (word<T>{0} - static_cast<word<T>>(applies))));
  const T numerator = power > 0 ? part : convert<T>(intervals);
  const T denominator = power > 0 ? convert<T>(intervals) : part;
  const int order = power > 0 ? power : -power;
  T square = 0;
  if (order > 4) {
    square_ratio<T>(square, numerator, denominator, 1 / denominator);
  } else {
    const T ratio = numerator / denominator;
    square = ratio * ratio;
  }
  // One factor at a time: u^power alone could underflow where the eigenvalue does not.
  TOEPEIG_DETAIL_UNROLL
  for (int k = 0; k < order; k += 2) value *= square;
  return value;
}

/// The eigenvalue without its power of u.
template <class Table, class T>
TOEPEIG_DETAIL_INLINE constexpr T smooth_part(const Table& table, const grid<T>& size, const rank<T>& at,
                                              word<T> index) noexcept {
  const format1::layout& layout = table.layout;
  if (is_head(layout, at)) {
    const unsigned before = 2U * layout.band_count + (at.side == 0 ? 0U : layout.sides[0].heads);
    const cell<T> place = find_cell(table, size, before + static_cast<unsigned>(at.j - 1), word<T>{1});
    std::int32_t number = place.number;
    if ((layout.sides[0].head_parity || layout.sides[1].head_parity) && layout.sides[at.side].head_parity) {
      number = 2 * number + static_cast<std::int32_t>((size.intervals - at.j) & 1U);
    }
    const T* patch = &table.coefficients[place.octave.offset + number * layout.head_shape.stride];
    return patch_value(layout, patch, layout.head_shape, size, place, fraction<T>{0});
  }
  const cell<T> place = find_cell(table, size, bulk_sheet(layout, size, at.side), at.j);
  if constexpr (!is_fixed<T>) {
    if (is_tip(layout, size, at, place)) {
      const T* patch = find_patch(table, size, place, layout.tip_shape.stride, index);
      return patch_value(layout, patch, layout.tip_shape, size, place, 1 / convert<T>(at.j));
    }
  }
  const T* patch = find_patch(table, size, place, layout.bulk_shape.stride, index);
  return patch_value(layout, patch, layout.bulk_shape, size, place, layout.band_count > 1 ? size.y : size.h);
}

template <class T>
TOEPEIG_DETAIL_INLINE constexpr bool is_stored(const format1::layout& layout, const grid<T>& size) noexcept {
  return layout.band_count == 0 || (layout.stored_end != 0 && size.intervals == 0);
}

/// Eigenvalue `index` of the user's matrix, for index < size.n.
template <class Table, class T>
TOEPEIG_DETAIL_INLINE constexpr T eigenvalue(const Table& table, const grid<T>& size, word<T> index) noexcept {
  const format1::layout& layout = table.layout;
  if (layout.zeros != 0 && index < layout.zeros) return 0;
  index -= layout.zeros;
  if (is_stored(layout, size)) return table.stored[size.offset + index];
  const rank<T> at = rank_of(size, index);
  T value = smooth_part(table, size, at, index);
  if constexpr (!is_fixed<T>) {
    value = times_power(value, layout.sides[0], at.side == 0, at.j, size.intervals);
    value = times_power(value, layout.sides[1], at.side == 1, at.j, size.intervals);
  }
  return value;
}

/// The portable loop: out[k] = eigenvalue first + k.
template <class Table, class T>
constexpr void fill_singly(const Table& table, const grid<T>& size, T* out, word<T> count, word<T> first) noexcept {
  for (word<T> k = 0; k < count; ++k) out[k] = eigenvalue(table, size, first + k);
}

}  // namespace toepeig::detail
