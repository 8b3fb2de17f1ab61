// One matrix size, and where its eigenvalues lie in a table. The notation is that of format.hpp.
#pragma once

#include <cstdint>
#include <limits>
#include <type_traits>

#include "toepeig/detail/config.hpp"
#include "toepeig/detail/format.hpp"

namespace toepeig::detail {

template <class T>
inline constexpr bool is_fixed = std::is_same_v<T, std::int32_t>;

/// Holds any size or index of a table of T. Float and q31 tables stop at 2^24 - 1.
template <class T>
using word = std::conditional_t<sizeof(T) == 8, std::uint64_t, std::uint32_t>;
template <class T>
using signed_word = std::make_signed_t<word<T>>;
template <class T>
inline constexpr int word_bits = 8 * static_cast<int>(sizeof(word<T>));

/// A number in [-1, 1]: a T, or for q31 an integer with 62 fraction bits.
template <class T>
using fraction = std::conditional_t<is_fixed<T>, std::int64_t, T>;

/// `value` as a fraction<T>. Going through the signed type makes it one instruction.
template <class T>
TOEPEIG_DETAIL_INLINE constexpr fraction<T> convert(word<T> value) noexcept {
  return static_cast<fraction<T>>(static_cast<signed_word<T>>(value));
}

/// For a nonzero `value`.
template <class Word>
TOEPEIG_DETAIL_INLINE constexpr int leading_zeros(Word value) noexcept {
#if defined(__GNUC__)
  if constexpr (sizeof(Word) == sizeof(unsigned)) {
    return __builtin_clz(value);
  } else if constexpr (sizeof(Word) == sizeof(unsigned long)) {
    return __builtin_clzl(value);
  } else {
    return __builtin_clzll(value);
  }
#else
  int count = 0;
  for (Word bit = Word{1} << (8 * sizeof(Word) - 1); (value & bit) == 0; bit >>= 1U) ++count;
  return count;
#endif
}

/// Scales u to word_bits - 1 fraction bits, and always a little too small, so that u = 1/2 falls in the last cell.
template <class T>
inline constexpr T u_scale = static_cast<T>(word<T>{1} << (word_bits<T> - 1)) *
                             (1 - 8 * std::numeric_limits<T>::epsilon());

/// What depends on the size alone.
template <class T>
struct grid {
  word<T> n = 0;          ///< 0 if the table does not have the size
  word<T> intervals = 0;  ///< N; 0 if the size is stored whole
  fraction<T> h = 0;
  fraction<T> y = 0;         ///< before its lift
  std::uint32_t offset = 0;  ///< of the size in `stored`, or of its band's first sheet in `sheets`
#if TOEPEIG_DETAIL_INTEGER_LOOKUP
  /// h u_scale is reciprocal 2^(shift - 64).
  int shift = 0;
  std::uint64_t reciprocal = 0;
#endif
};

template <class Table>
TOEPEIG_DETAIL_INLINE constexpr auto make_grid(const Table& table, word<typename Table::value_type> n) noexcept {
  using T = typename Table::value_type;
  const format1::layout& layout = table.layout;
  grid<T> result;
  if (layout.size_count != 0) {
    std::uint32_t first = 0;
    for (std::uint32_t count = layout.size_count; count > 1; count -= count / 2) {
      if (table.sizes[first + count / 2].n <= n) first += count / 2;
    }
    if (table.sizes[first].n == n) {
      result.n = n;
      result.offset = table.sizes[first].offset;
    }
    return result;
  }
  result.n = n;
  const word<T> m = n > layout.zeros ? n - layout.zeros : 0;
  if (layout.band_count == 0 || (layout.stored_end != 0 && m < layout.stored_end)) {
    // Sizes first, ..., m - 1 come before m.
    result.offset = static_cast<std::uint32_t>((m - layout.stored_first) * (m + layout.stored_first - 1) / 2);
    return result;
  }
  result.intervals = m + 1;
  if constexpr (is_fixed<T>) {
    result.h = static_cast<std::int64_t>(((std::uint64_t{1} << 62U) - 1) / result.intervals);
  } else {
    result.h = T{1} / convert<T>(result.intervals);
#if TOEPEIG_DETAIL_INTEGER_LOOKUP
    constexpr int digits = std::numeric_limits<T>::digits;
    const auto bits = std::uint64_t{__builtin_bit_cast(word<T>, result.h)};
    const std::uint64_t significand = (bits << (64 - digits)) | (std::uint64_t{1} << 63U);
    result.shift = static_cast<int>(bits >> (digits - 1)) - (std::numeric_limits<T>::max_exponent - 1) + word_bits<T>;
    result.reciprocal = significand - (significand >> (digits - 4));
#endif
  }
  result.y = result.h;
  std::uint32_t band = 0;
  while (band + 1 < layout.band_count && table.bands[band + 1].from <= result.intervals) ++band;
  if (band + 1 < layout.band_count) {
    result.y *= convert<T>(static_cast<word<T>>(table.bands[band].origin) - result.intervals);
  }
  result.offset = 2 * band;
  return result;
}

/// An eigenvalue counted from the nearer end. The subtraction is exact, so both ends keep their relative accuracy.
template <class T>
struct rank {
  word<T> j;
  unsigned side;
};

template <class T>
TOEPEIG_DETAIL_INLINE constexpr rank<T> rank_of(const grid<T>& size, word<T> index) noexcept {
  const word<T> up = index + 1;
  const word<T> down = size.intervals - up;
  return {down < up ? down : up, static_cast<unsigned>(down < up)};
}

template <class T>
struct cell {
  format1::octave octave;
  std::int32_t number;
  word<T> x_numerator;  ///< x N, in two's complement
  bool bottom;          ///< whether the octave is its sheet's last
};

/// The cell of j h in a sheet.
template <class Table, class T>
TOEPEIG_DETAIL_INLINE constexpr cell<T> find_cell(const Table& table, const grid<T>& size, unsigned sheet_number,
                                                  word<T> j) noexcept {
  word<T> u = 0;  // times u_scale
  if constexpr (is_fixed<T>) {
    u = static_cast<word<T>>((convert<T>(j) * size.h) >> 31U);
  } else {
#if TOEPEIG_DETAIL_INTEGER_LOOKUP
    __extension__ using wide = unsigned __int128;
    u = static_cast<word<T>>((wide{std::uint64_t{j} << size.shift} * size.reciprocal) >> 64U);
#else
    u = static_cast<word<T>>(static_cast<signed_word<T>>(convert<T>(j) * size.h * u_scale<T>));
#endif
  }
  unsigned octave_number = sheet_number;
  bool bottom = true;
  if (table.layout.graded) {
    const format1::sheet& sheet = table.sheets[sheet_number];
    const int zeros = leading_zeros(u) - 1;
    bottom = zeros >= sheet.bottom;
    const int k = bottom ? sheet.bottom : (zeros < sheet.top ? sheet.top : zeros);
    octave_number = sheet.first + static_cast<unsigned>(k - sheet.top);
  }
  format1::octave octave = table.octaves[octave_number];
  if (!table.layout.graded) octave.lift = table.octaves[0].lift;
  const word<T> number = u >> (word_bits<T> - 1 - octave.level);
  // The products wrap, but their difference is about N at most, and so is exact: no rounding of u reaches the result.
  const word<T> x_numerator = (j << (octave.level + 1)) - (2 * number + 1) * size.intervals;
  return {octave, static_cast<std::int32_t>(number), x_numerator, bottom};
}

/// The patch of a cell of the bulk or of a tip, for the eigenvalue `index`.
template <class Table, class T>
TOEPEIG_DETAIL_INLINE constexpr const T* find_patch(const Table& table, const grid<T>& size, const cell<T>& place,
                                                    int stride, word<T> index) noexcept {
  std::int32_t number = place.number;
  if (table.layout.sides[1].parity) number = 2 * number + static_cast<std::int32_t>((size.intervals - index - 1) & 1U);
  if (table.layout.sides[0].parity) number = 2 * number + static_cast<std::int32_t>((index + 1) & 1U);
  return &table.coefficients[place.octave.offset + number * stride];
}

/// Whether the eigenvalue has a sheet of its own.
template <class T>
TOEPEIG_DETAIL_INLINE constexpr bool is_head(const format1::layout& layout, const rank<T>& at) noexcept {
  return (layout.sides[0].heads != 0 || layout.sides[1].heads != 0) && at.j <= layout.sides[at.side].heads;
}

template <class T>
TOEPEIG_DETAIL_INLINE constexpr bool is_tip(const format1::layout& layout, const grid<T>& size, const rank<T>& at,
                                            const cell<T>& place) noexcept {
  // A tip lies below u = 1/256. That test is nearly always false, and so is foreseen where the next two are not.
  return (layout.sides[0].tip || layout.sides[1].tip) && at.j <= size.intervals / 128 && place.bottom &&
         layout.sides[at.side].tip && size.offset + 2 == 2U * layout.band_count;
}

/// The number of the sheet that holds a side's bulk.
template <class T>
TOEPEIG_DETAIL_INLINE constexpr unsigned bulk_sheet(const format1::layout& layout, const grid<T>& size,
                                                    unsigned side) noexcept {
  return layout.band_count > 1 ? size.offset + side : side;
}

}  // namespace toepeig::detail
