// Runs of neighbouring eigenvalues that are too short to repay a series: the section itself, at one x in each lane.
#pragma once

#include "toepeig/detail/series.hpp"

#if TOEPEIG_DETAIL_SIMD
namespace toepeig::detail {

/// Eigenvalue `index` goes to `out`. The `behind` values before it are kept, and `room` from it on may be overwritten.
template <class T>
struct cursor {
  T* out;
  word<T> index;
  word<T> behind;
  word<T> room;
};

/// The patches of the eigenvalue `index` and of the next, at this size.
template <class Table, int Bytes, class T = typename Table::value_type>
struct section_pair {
  section<T> even;
  section<T> odd;  ///< only if they `differ`

  TOEPEIG_DETAIL_INLINE static bool differ(const Table& table) noexcept { return table.traits.parity != 0; }
  /// The most that a section of this table has.
  TOEPEIG_DETAIL_INLINE static int blocks(const Table& table) noexcept {
    return table.traits.blocks < series_blocks ? table.traits.blocks : series_blocks;
  }

  TOEPEIG_DETAIL_INLINE section_pair(const Table& table, const grid<T>& size, const cell<T>& where,
                                     word<T> index) noexcept {
    take(even, table, size, where, index);
    if (differ(table)) take(odd, table, size, where, index + 1);
  }

 private:
  TOEPEIG_DETAIL_INLINE static void take(section<T>& result, const Table& table, const grid<T>& size,
                                         const cell<T>& where, word<T> index) noexcept {
    const format2::piece& piece = *where.piece;
    const unsigned parities = parities_of(table, size, index);
    if (has_common_shape(table, piece)) {
      result.template take_unrolled<Bytes>(find_patch(table, piece, table.shapes[0], where.number, parities),
                                           table.shapes[0], common_y(table, size, piece));
    } else {
      const format2::shape& shape = table.shapes[piece.shape];
      result.take_looped(find_patch(table, piece, shape, where.number, parities), shape,
                         unlifted_y(table, size, piece) * convert<T>(word<T>{1} << piece.lift));
    }
  }
};

template <class Table, int Bytes>
class direct_filler {
  using T = typename Table::value_type;
  using index_type = word<T>;
  using vector = typename simd<T, Bytes>::type;
  static constexpr int lanes = simd<T, Bytes>::lanes;

 public:
  /// Writes `length` values of one cell. If `onward`, they end it, and the cells that follow in its octave are written
  /// too. Returns how many values that was.
  TOEPEIG_DETAIL_INLINE static index_type write(const Table& table, const grid<T>& size, const cursor<T>& to,
                                                const rank<T>& at, const cell<T>& where, index_type length, bool onward,
                                                T h_squared) noexcept {
    const int cells = onward ? cells_after(table, at, where) : 0;
    TOEPEIG_DETAIL_UNROLL
    for (int k = 0; k < table.traits.factor_count; ++k) {  // unrolled, so that each power is a constant
      const int power = table.traits.factors[k].power;
      if (power == where.piece->power) return write_cells(table, size, to, at, where, length, cells, power, h_squared);
    }
    return write_cells(table, size, to, at, where, length, cells, 0, h_squared);
  }

 private:
  /// How many more cells the piece is sure to have. An octave's cells have numbers of one length.
  TOEPEIG_DETAIL_INLINE static int cells_after(const Table& table, const rank<T>& at, const cell<T>& where) noexcept {
    const auto number = static_cast<std::uint32_t>(where.number);
    if (number == 0 && (table.traits.graded || at.side != 0)) return 0;
    const std::uint32_t first = table.traits.graded ? std::uint32_t{1} << (31 - leading_zeros(number)) : 0;
    const std::uint32_t end = table.traits.graded ? 2 * first : std::uint32_t{1} << (where.piece->grain - 1);
    return static_cast<int>(at.side == 0 ? end - 1 - number : number - first);
  }

  TOEPEIG_DETAIL_INLINE static index_type write_cells(const Table& table, const grid<T>& size, const cursor<T>& to,
                                                      const rank<T>& at, cell<T> where, index_type length, int cells,
                                                      int power, T h_squared) noexcept {
    const bool falling = at.side != 0;
    const int x_shift = where.piece->grain + 1;
    const index_type before_singles = at.j - table.layout.singles[1];
    const index_type most = falling && before_singles < to.room ? before_singles : to.room;
    // Where the rank falls, both counters are negated so that they rise: only j^2 matters, and h takes the sign of x.
    const T h = falling ? -size.h : size.h;
    index_type x_numerator = falling ? 0 - where.x_numerator : where.x_numerator;
    const index_type twice_j = 2 * at.j + static_cast<index_type>(where.piece->halves);
    const T first_j = convert<T>(falling ? 0 - twice_j : twice_j) / 2;
    vector lane = {};
    TOEPEIG_DETAIL_UNROLL
    for (int k = 0; k < lanes; ++k) lane[k] = static_cast<T>(k);
    const T x_step = convert<T>(index_type{1} << x_shift);

    for (index_type done = 0;;) {
      const section_pair<Table, Bytes> sections(table, size, where, to.index + done);
      vector x = lane * x_step + convert<T>(x_numerator);
      vector j = lane + (first_j + convert<T>(done));
      for (index_type k = done; k < done + length; k += lanes, x += x_step * lanes, j += lanes) {
        vector values;
        evaluate(values, table, sections, x * h);
        apply_power(values, power, j, size, h_squared);
        store(to.out + k, values, to.room - k);
      }
      done += length;
      x_numerator += (length << x_shift) - 2 * size.intervals;
      const auto ahead = static_cast<signed_word<T>>(size.intervals - x_numerator);
      length = (static_cast<index_type>(ahead) >> x_shift) + 1;
      if (cells-- == 0 || ahead < 0 || length > most - done) return done;
      where.number += falling ? -1 : 1;
    }
  }

  /// The even and the odd powers apart, which halves the chain that each step waits on. The terms are spread here: on
  /// their way through a reference, GCC would fill the lanes one by one if the caller has a wider target().
  TOEPEIG_DETAIL_INLINE static void evaluate(vector& values, const Table& table, const section_pair<Table, Bytes>& from,
                                             const vector& x) noexcept {
    vector parity = {};
    TOEPEIG_DETAIL_UNROLL
    for (int lane = 1; lane < lanes; lane += 2) parity[lane] = 1;
    const vector square = x * x;
    const int width = 4 * from.blocks(table);
    vector sum = {};
    vector other = {};
    TOEPEIG_DETAIL_UNROLL
    for (int k = width - 1; k >= 0; --k) {
      vector term = from.even.terms[k] - vector{};
      if (from.differ(table)) term = parity > 0 ? from.odd.terms[k] - vector{} : term;
      if (k < width - 2) term += other * square;
      other = sum;
      sum = term;
    }
    vector constant = from.even.constant - vector{};
    if (from.differ(table)) constant = parity > 0 ? from.odd.constant - vector{} : constant;
    values = constant + (sum + other * x);
  }

  TOEPEIG_DETAIL_INLINE static void apply_power(vector& values, int power, const vector& j, const grid<T>& size,
                                                T h_squared) noexcept {
    if (power == 2 || power == 4) {  // a division would take as long as all the rest
      const vector square = (j * j) * h_squared;
      values *= square;
      if (power == 4) values *= square;
    } else if (power != 0) {
      // A spare lane may have passed the end of the spectrum, and must not divide by 0.
      multiply_by_power<T>(values, power, j * j > 0 ? j : j + 1, convert<T>(size.intervals) - vector{});
    }
  }

  TOEPEIG_DETAIL_INLINE static void store(T* out, const vector& values, index_type room) noexcept {
    if (!TOEPEIG_DETAIL_RARELY(room < lanes)) {
      __builtin_memcpy(out, &values, Bytes);
      return;
    }
    TOEPEIG_DETAIL_UNROLL
    for (index_type k = 0; k < lanes - 1; ++k) {
      if (k < room) out[k] = values[k];
    }
  }
};

}  // namespace toepeig::detail
#endif
