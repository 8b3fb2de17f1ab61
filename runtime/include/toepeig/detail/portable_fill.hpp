// `fill` with no vectors. It collapses y once for each cell, and then repeats the arithmetic of a single eigenvalue.
#pragma once

#include "toepeig/detail/eigenvalue.hpp"

namespace toepeig::detail {

template <class Table>
class portable_filler {
  using T = typename Table::value_type;
  using index_type = word<T>;

 public:
  /// out[k] = eigenvalue first + k. Each run is found from its rank nearest the end of the spectrum. As a point on a
  /// join belongs to the cell on that side, a run then has just the cell that its single eigenvalues have.
  static constexpr void fill(const Table& table, const grid<T>& size, T* out, index_type count,
                             index_type first) noexcept {
    if (is_stored(table, size)) return fill_singly(table, size, out, count, first);
    const index_type stride = table.traits.parity == 0 ? 1 : 2;  // each parity has its own patch
    for (index_type low = 0, high = count; low != high;) {
      const bool falling = rank_of(table, size, first + low).side != 0;
      const rank<T> at = rank_of(table, size, first + (falling ? high - 1 : low));
      const cell<T> where = find_cell(table, size, at);
      index_type length = where.single ? 1 : ranks_left_in_cell(size, where);
      if (length > high - low) length = high - low;
      const index_type from = falling ? (high -= length) : (low += length) - length;
      if (where.single || !has_common_shape(table, *where.piece)) {
        fill_singly(table, size, out + from, length, first + from);
        continue;
      }
      const int x_shift = where.piece->grain + 1;
      const index_type j_step = falling ? 0 - stride : stride;
      for (index_type pass = 0; pass < stride && pass < length; ++pass) {
        const index_type ahead = falling ? length - 1 - pass : pass;
        const unsigned parities = parities_of(table, size, first + from + pass);
        write_run(table, size, *where.piece, find_patch(table, *where.piece, table.shapes[0], where.number, parities),
                  {out + from + pass, length - pass, stride, at.j + ahead, j_step,
                   where.x_numerator + (ahead << x_shift), j_step << x_shift});
      }
    }
  }

 private:
  /// Every `stride`-th of `length` values, from the first. The steps are in two's complement.
  struct run {
    T* out;
    index_type length;
    index_type stride;
    index_type j;
    index_type j_step;
    index_type x_numerator;
    index_type x_step;
  };

  TOEPEIG_DETAIL_INLINE static constexpr void write_run(const Table& table, const grid<T>& size,
                                                        const format2::piece& piece, const T* patch,
                                                        const run& next) noexcept {
    T terms[4 * common_blocks] = {};
    collapse_common(terms, table, patch, common_y(table, size, piece));
    if constexpr (is_fixed<T>) {
      write_fixed(table, size, patch[0], terms, next);
    } else {
      TOEPEIG_DETAIL_UNROLL
      for (int k = 0; k < table.traits.factor_count; ++k) {  // unrolled, so that each power is a constant
        const int power = table.traits.factors[k].power;
        if (power == piece.power) return write_floating(table, size, patch[0], terms, power, piece.halves, next);
      }
      write_floating(table, size, patch[0], terms, 0, 0, next);
    }
  }

  /// The size is a copy, since the stores could alias it.
  TOEPEIG_DETAIL_INLINE static constexpr void write_fixed(const Table& table, grid<T> size, T constant,
                                                          const T (&terms)[4 * common_blocks], run next) noexcept {
    for (index_type k = 0; k < next.length; k += next.stride, next.x_numerator += next.x_step) {
      next.out[k] = section_value(table, constant, terms, over_intervals(table, size, next.x_numerator));
    }
  }

  /// Both counters are whole numbers, or halves, that a T holds.
  TOEPEIG_DETAIL_INLINE static constexpr void write_floating(const Table& table, const grid<T>& size, T constant,
                                                             const T (&terms)[4 * common_blocks], int power, int halves,
                                                             run next) noexcept {
    const T h = size.h;
    const T intervals = convert<T>(size.intervals);
    T x_numerator = convert<T>(next.x_numerator);
    T j = table.traits.halves ? convert<T>(2 * next.j + static_cast<index_type>(halves)) / 2 : convert<T>(next.j);
    const T x_step = convert<T>(next.x_step);
    const T j_step = convert<T>(next.j_step);
    for (index_type k = 0; k < next.length; k += next.stride, x_numerator += x_step, j += j_step) {
      T value = section_value(table, constant, terms, x_numerator * h);
      if (power != 0) multiply_by_power<T>(value, power, j, intervals);
      next.out[k] = value;
    }
  }
};

}  // namespace toepeig::detail
