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

/// Multiplies `value` by (part / whole)^power.
template <class T, class Lanes>
TOEPEIG_DETAIL_INLINE constexpr void multiply_by_power(Lanes& value, int power, const Lanes& part,
                                                       const Lanes& whole) noexcept {
  const Lanes& numerator = power > 0 ? part : whole;
  const Lanes& denominator = power > 0 ? whole : part;
  const int order = power > 0 ? power : -power;
  Lanes square{};
  if (order > 4) {
    square_ratio<T>(square, numerator, denominator, 1 / denominator);
  } else {
    const Lanes ratio = numerator / denominator;
    square = ratio * ratio;
  }
  // One factor at a time: u^power alone could underflow where the eigenvalue does not.
  TOEPEIG_DETAIL_UNROLL
  for (int k = 0; k < order; k += 2) value *= square;
}

/// `value` times (j / intervals)^power if `applies`, otherwise `value`. A host takes no branch: the side of a random
/// index cannot be predicted.
template <class T>
TOEPEIG_DETAIL_INLINE constexpr T times_power(T value, int power, bool applies, word<T> j, word<T> intervals) noexcept {
  if (!TOEPEIG_DETAIL_HOST && !applies) return value;
  const T part = convert<T>(intervals ^ ((intervals ^ j) & (word<T>{0} - static_cast<word<T>>(applies))));
  multiply_by_power<T>(value, power, part, convert<T>(intervals));
  return value;
}

/// Eigenvalue `index`, for index < size.n.
template <class Table, class T>
TOEPEIG_DETAIL_INLINE constexpr T eigenvalue(const Table& table, const grid<T>& size, word<T> index) noexcept {
  if (is_stored(table, size)) return storage<Table>::value(table, word<T>{size.offset}, index);
  const rank<T> at = rank_of(table, size, index);
  const cell<T> where = find_cell(table, size, at);
  T value = patch_value(table, size, at, where, index);
  if constexpr (!is_fixed<T>) {
    const table_traits& traits = table.traits;
    TOEPEIG_DETAIL_UNROLL
    for (int k = 0; k < traits.factor_count; ++k) {  // unrolled, so that each power is a constant
      const factor& next = traits.factors[k];
      const bool applies = traits.by_side ? at.side == next.side : where.piece->power == next.power;
      if (traits.by_side ? next.halves != 0 : traits.halves) {
        const auto halves = static_cast<word<T>>(traits.by_side ? next.halves : where.piece->halves);
        value = times_power(value, next.power, applies, 2 * at.j + halves, 2 * size.intervals);
      } else {
        value = times_power(value, next.power, applies, at.j, size.intervals);
      }
    }
  }
  return value;
}

/// out[k] = eigenvalue first + k, one at a time.
template <class Table, class T>
constexpr void fill_singly(const Table& table, const grid<T>& size, T* out, word<T> count, word<T> first) noexcept {
  for (word<T> k = 0; k < count; ++k) out[k] = eigenvalue(table, size, first + k);
}

}  // namespace toepeig::detail
