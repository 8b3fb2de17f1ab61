// One matrix size, and where its eigenvalues lie in a table. The notation is that of format.hpp.
#pragma once

#include <cstdint>
#include <limits>
#include <type_traits>

#include "toepeig/detail/fixed.hpp"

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

/// Going through the signed type makes it one instruction.
template <class T>
TOEPEIG_DETAIL_INLINE constexpr T convert(word<T> value) noexcept {
  return static_cast<T>(static_cast<signed_word<T>>(value));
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

template <class T>
struct step {
  T h = 0;
};

/// If the table truncates, `h` is times 2^(60 - shift). Otherwise the two are the halves of h 2^62.
template <>
struct step<std::int32_t> {
  std::int32_t h = 0;
  std::uint32_t lower_h = 0;
};

/// What depends on the size alone.
template <class T>
struct grid : step<T> {
  word<T> n = 0;             ///< 0 if the table does not have the size
  word<T> intervals = 0;     ///< N; 0 if the size is stored whole
  std::uint32_t offset = 0;  ///< of the size in `stored`, or of its tier's first track in `tracks`
  int shift = 0;
#if TOEPEIG_DETAIL_INTEGER_LOOKUP
  std::uint64_t reciprocal = 0;  ///< h u_scale is this times 2^(shift - 64)
#endif
};

/// The last of `count` ascending keys that is at most n, or the first.
template <class Key>
TOEPEIG_DETAIL_INLINE constexpr std::uint32_t last_up_to(std::uint64_t n, std::uint32_t count,
                                                         const Key& key) noexcept {
  std::uint32_t first = 0;
  for (; count > 1; count -= count / 2) {
    if (key(first + count / 2) <= n) first += count / 2;
  }
  return first;
}

template <class Table>
TOEPEIG_DETAIL_INLINE constexpr bool stores_sizes(const Table& table) noexcept {
  return table.layout.tier_count == 0 || table.tiers[0] > table.layout.min_n;
}

template <class Table, class T>
TOEPEIG_DETAIL_INLINE constexpr bool is_stored(const Table& table, const grid<T>& size) noexcept {
  return table.layout.tier_count == 0 || (stores_sizes(table) && size.intervals == 0);
}

template <class Table, class T>
TOEPEIG_DETAIL_INLINE constexpr void set_step([[maybe_unused]] const Table& table, grid<T>& size) noexcept {
  if constexpr (is_fixed<T>) {
    if (table.traits.truncates) {
      size.shift = leading_zeros(size.intervals) - 2;
      size.h = reciprocal_of(size.intervals, 30 - size.shift);
    } else {
      const std::uint64_t whole = ((std::uint64_t{1} << 62U) - 1) / size.intervals;
      size.h = static_cast<T>(whole >> 32U);
      size.lower_h = static_cast<std::uint32_t>(whole);
    }
  } else {
    size.h = T{1} / convert<T>(size.intervals);
#if TOEPEIG_DETAIL_INTEGER_LOOKUP
    constexpr int digits = std::numeric_limits<T>::digits;
    const auto bits = std::uint64_t{__builtin_bit_cast(word<T>, size.h)};
    const std::uint64_t significand = (bits << (64 - digits)) | (std::uint64_t{1} << 63U);
    size.shift = static_cast<int>(bits >> (digits - 1)) - (std::numeric_limits<T>::max_exponent - 1) + word_bits<T>;
    size.reciprocal = significand - (significand >> (digits - 4));
#endif
  }
}

/// For an n in the table's range.
template <class Table>
TOEPEIG_DETAIL_INLINE constexpr auto make_grid(const Table& table, word<typename Table::value_type> n) noexcept {
  using T = typename Table::value_type;
  const format2::layout& layout = table.layout;
  grid<T> size;
  if (layout.size_count != 0) {
    const format2::listed_size& listed =
        table.sizes[last_up_to(n, layout.size_count, [&](std::uint32_t k) { return table.sizes[k].n; })];
    size.n = listed.n == n ? n : 0;
    size.offset = listed.offset;
    return size;
  }
  size.n = n;
  if (layout.tier_count == 0 || (stores_sizes(table) && n < table.tiers[0])) {
    size.offset = static_cast<std::uint32_t>(storage<Table>::start(table, n));
    return size;
  }
  size.intervals = n + static_cast<word<T>>(table.traits.extra_intervals);
  set_step(table, size);
  size.offset = 2 * last_up_to(n, layout.tier_count, [&](std::uint32_t k) { return table.tiers[k]; });
  return size;
}

/// An eigenvalue counted from the nearer end. The subtraction is exact, so both ends keep their relative accuracy.
template <class T>
struct rank {
  word<T> j;
  unsigned side;
};

template <class Table, class T>
TOEPEIG_DETAIL_INLINE constexpr rank<T> rank_of(const Table& table, const grid<T>& size, word<T> index) noexcept {
  const word<T> up = index + static_cast<word<T>>(table.traits.extra_intervals);
  const word<T> excess = (size.n - index) - up;
  // The sign bit and a mask, of which no compiler makes a branch: the side of a random index cannot be predicted.
  const word<T> side = excess >> (word_bits<T> - 1);
  return {up + (excess & (0 - side)), static_cast<unsigned>(side)};
}

/// a / N, for an |a| below 2N in two's complement. For q31 it has 30 fraction bits, and is rounded down.
template <class Table, class T>
TOEPEIG_DETAIL_INLINE constexpr T over_intervals([[maybe_unused]] const Table& table, const grid<T>& size,
                                                 word<T> a) noexcept {
  if constexpr (is_fixed<T>) {
    if (table.traits.truncates) return multiply_add(convert<T>(a << size.shift), size.h, 0);
    return static_cast<T>(convert<T>(a) * (std::int64_t{size.h} << 32U | size.lower_h) >> 32U);
  } else {
    return convert<T>(a) * size.h;
  }
}

/// j h u_scale.
template <class Table, class T>
TOEPEIG_DETAIL_INLINE constexpr word<T> scaled_u([[maybe_unused]] const Table& table, const grid<T>& size,
                                                 word<T> j) noexcept {
  if constexpr (is_fixed<T>) {
    return 2 * static_cast<word<T>>(over_intervals(table, size, j));
  } else {
#if TOEPEIG_DETAIL_INTEGER_LOOKUP
    __extension__ using wide = unsigned __int128;
    return static_cast<word<T>>((wide{std::uint64_t{j} << size.shift} * size.reciprocal) >> 64U);
#else
    return static_cast<word<T>>(static_cast<signed_word<T>>(convert<T>(j) * size.h * u_scale<T>));
#endif
  }
}

template <class T>
struct cell {
  const format2::piece* piece;
  std::int32_t number;
  word<T> x_numerator;  ///< x N, in two's complement
  bool single;          ///< whether its track is that of a single rank
};

template <class Table, class T>
TOEPEIG_DETAIL_INLINE constexpr cell<T> find_cell(const Table& table, const grid<T>& size, const rank<T>& at) noexcept {
  const format2::layout& layout = table.layout;
  const word<T> from_end = at.j - (at.side == 0 ? static_cast<word<T>>(table.traits.extra_intervals) : 1);
  const int most = layout.singles[0] > layout.singles[1] ? layout.singles[0] : layout.singles[1];
  // The test that needs no side comes first, since it is nearly always false, and so is foreseen.
  const bool single = most != 0 && TOEPEIG_DETAIL_RARELY(static_cast<signed_word<T>>(at.j) <= most) &&
                      from_end < layout.singles[at.side];
  std::uint32_t number = layout.tier_count > 1 ? size.offset + at.side : at.side;  // of the track, then of the piece
  word<T> j = at.j;
  if (single) {
    number = 2U * layout.tier_count + (at.side == 0 ? 0U : layout.singles[0]) + static_cast<std::uint32_t>(from_end);
    j = 1;
  }
  const word<T> u = scaled_u(table, size, j);
  if (table.traits.graded || single) {
    const format2::track& track = table.tracks[number];
    const int zeros = leading_zeros(u) - 1;
    const int octave = zeros >= track.bottom ? track.bottom : (zeros < track.top ? track.top : zeros);
    number = track.first + static_cast<unsigned>(octave - track.top);
  }
  const format2::piece& piece = table.pieces[number];
  word<T> cell_number = u >> (word_bits<T> - 1 - piece.grain);
  if constexpr (!TOEPEIG_DETAIL_INTEGER_LOOKUP && std::is_same_v<T, float>) {
    // One division of integers takes the place of two conversions and two products.
    if (table.traits.coarse) cell_number = ((j << piece.grain) - 1) / size.intervals;
  }
  // The products wrap, but their difference is about N at most, and so is exact: no rounding of u reaches the result.
  const word<T> x_numerator = 2 * ((j << piece.grain) - cell_number * size.intervals) - size.intervals;
  return {&piece, static_cast<std::int32_t>(cell_number), x_numerator, single};
}

/// How many steps of the rank, counting this one, stay in the cell. x N moves by 2^(grain+1) a step.
template <class T>
TOEPEIG_DETAIL_INLINE constexpr word<T> ranks_left_in_cell(const grid<T>& size, const cell<T>& where,
                                                           bool falling = false) noexcept {
  const auto ahead =
      static_cast<signed_word<T>>(falling ? size.intervals + where.x_numerator : size.intervals - where.x_numerator);
  return ahead < 0 ? 1 : (static_cast<word<T>>(ahead) >> (where.piece->grain + 1)) + 1;
}

/// How many indices from this one on have its cell. Not for a single rank.
template <class Table, class T>
TOEPEIG_DETAIL_INLINE constexpr word<T> left_in_cell(const Table& table, const grid<T>& size, const rank<T>& at,
                                                     const cell<T>& where) noexcept {
  const word<T> length = ranks_left_in_cell(size, where, at.side != 0);
  const word<T> before_singles = at.j - table.layout.singles[1];
  return at.side == 1 && before_singles < length ? before_singles : length;
}

/// Whether the piece has shapes[0], as most eigenvalues do.
template <class Table>
TOEPEIG_DETAIL_INLINE constexpr bool has_common_shape(const Table& table, const format2::piece& piece) noexcept {
  return table.traits.one_shape() || !TOEPEIG_DETAIL_RARELY(piece.shape != 0);
}

/// Bit s is the parity of the eigenvalue's rank counted from side s.
template <class Table, class T>
TOEPEIG_DETAIL_INLINE constexpr unsigned parities_of(const Table& table, const grid<T>& size, word<T> index) noexcept {
  const word<T> up = index + static_cast<word<T>>(table.traits.extra_intervals);
  // Only those that count, so that the rest is not computed.
  return static_cast<unsigned>((up & 1U) | ((size.n - index) & 1U) << 1U) & table.traits.parity;
}

/// The first channel of the variant for these parities, in cell `number` of a piece that has this shape.
template <class Table>
TOEPEIG_DETAIL_INLINE constexpr auto find_patch(const Table& table, const format2::piece& piece,
                                                const format2::shape& shape, std::int32_t number,
                                                unsigned parities) noexcept {
  if (table.traits.parity != 0) {
    if ((shape.parity & 2U) != 0) number = 2 * number + static_cast<std::int32_t>(parities >> 1U);
    if ((shape.parity & 1U) != 0) number = 2 * number + static_cast<std::int32_t>(parities & 1U);
  }
  return &table.coefficients[piece.offset + number * shape.channels * shape.length];
}

/// N y before its lift, unless the piece is by rank.
template <class Table, class T>
TOEPEIG_DETAIL_INLINE constexpr word<T> y_numerator(const Table& table, const grid<T>& size,
                                                    const format2::piece& piece) noexcept {
  if (!table.traits.centred || piece.centre == 0) return 1;
  return static_cast<word<T>>(table.centres[piece.centre]) - size.intervals;
}

/// y before its lift, likewise; not for q31.
template <class Table, class T>
TOEPEIG_DETAIL_INLINE constexpr T unlifted_y(const Table& table, const grid<T>& size,
                                             const format2::piece& piece) noexcept {
  return !table.traits.centred || piece.centre == 0 ? size.h
                                                    : over_intervals(table, size, y_numerator(table, size, piece));
}

/// y, for a piece of the common shape.
template <class Table, class T>
TOEPEIG_DETAIL_INLINE constexpr T common_y(const Table& table, const grid<T>& size,
                                           const format2::piece& piece) noexcept {
  const int lift = table.traits.lift < 0 ? piece.lift : table.traits.lift;
  if constexpr (is_fixed<T>) {
    return over_intervals(table, size, y_numerator(table, size, piece) << lift);
  } else {
    return unlifted_y(table, size, piece) * convert<T>(word<T>{1} << lift);
  }
}

}  // namespace toepeig::detail
