// The vector path of `fill`: cuts a range of indices into runs that one series can serve, or that are too short for
// one.
#pragma once

#include <cstdint>

#include "toepeig/detail/direct.hpp"

#if TOEPEIG_DETAIL_SIMD
namespace toepeig::detail {

template <class Table, int Bytes>
class filler {
  using T = typename Table::value_type;
  using index_type = word<T>;
  using vector = typename simd<T, Bytes>::type;
  static constexpr int lanes = simd<T, Bytes>::lanes;

  /// Below this j, u^2 varies too fast for long series, and j^2 is exact: it multiplies each value instead.
  static constexpr index_type low_until = 2000;
  /// A series saves about half of the work on each vector, and takes as long to set up as that saves on this many.
  static constexpr index_type longest_direct = 24 * lanes;
  /// A buffer of more values than this is taken not to be in the cache.
  static constexpr index_type uncached = (index_type{1} << 24U) / sizeof(T);

 public:
  /// out[k] = eigenvalue first + k.
  TOEPEIG_DETAIL_INLINE static void fill(const Table& table, const grid<T>& size, T* out, index_type count,
                                         index_type first) noexcept {
    if (is_stored(table, size)) return fill_singly(table, size, out, count, first);
    T h_squared = 0;
    square_ratio<T>(h_squared, T{1}, convert<T>(size.intervals), size.h);
    for (index_type done = 0; done < count;) {
      const outcome next = write_run(table, size, {out + done, first + done, done, count - done}, h_squared);
      if (!next.written) fill_singly(table, size, out + done, next.length, first + done);
      done += next.length;
    }
  }

 private:
  /// How many eigenvalues come next, and whether they are written or still to be taken singly.
  struct outcome {
    index_type length;
    bool written;
  };

  /// `pairs` pairs of vectors that start `lead` values before the cursor, and serve `length` eigenvalues from it on.
  struct run {
    index_type length;
    index_type lead;
    index_type pairs;
  };

  TOEPEIG_DETAIL_INLINE static outcome write_run(const Table& table, const grid<T>& size, const cursor<T>& to,
                                                 T h_squared) noexcept {
    const rank<T> at = rank_of(table, size, to.index);
    const cell<T> where = find_cell(table, size, at);
    if (to.room == 1) return {1, false};
    if (where.single) return {smaller(singles_left(table, at), to.room), false};
    const index_type in_cell = left_in_cell(table, size, at, where);
    if (!has_series(table, *where.piece)) return {smaller(in_cell, to.room), false};
    const index_type length = smaller(left_alike(at, where, in_cell), to.room);
    const index_type longest = length > longest_direct ? longest_run(table, size, at, *where.piece) : 0;
    if (longest <= longest_direct) {
      const index_type part = smaller(length, longest_direct);
      const bool onward = part == in_cell && size.intervals >> where.piece->grain <= longest_direct;
      return {direct_filler<Table, Bytes>::write(table, size, to, at, where, part, onward, h_squared), true};
    }
    const run next = align_run(to, length, longest);
    return {next.length, write_series(table, size, to, at, where, next)};
  }

  TOEPEIG_DETAIL_INLINE static index_type smaller(index_type a, index_type b) noexcept { return a < b ? a : b; }

  /// From a single rank on, at its side.
  TOEPEIG_DETAIL_INLINE static index_type singles_left(const Table& table, const rank<T>& at) noexcept {
    return at.side == 0 ? table.layout.singles[0] + static_cast<index_type>(table.traits.extra_intervals) - at.j : at.j;
  }

  TOEPEIG_DETAIL_INLINE static bool is_low_rank(const rank<T>& at, int power) noexcept {
    return (power == 2 || power == 4) && at.j < low_until;
  }

  /// How many of `length` eigenvalues from this one on have its way with the power.
  TOEPEIG_DETAIL_INLINE static index_type left_alike(const rank<T>& at, const cell<T>& where,
                                                     index_type length) noexcept {
    return at.side == 0 && is_low_rank(at, where.piece->power) ? smaller(length, low_until - at.j) : length;
  }

  /// Whether the piece is a polynomial in j, of a degree that a `section` holds.
  TOEPEIG_DETAIL_INLINE static bool has_series(const Table& table, const format2::piece& piece) noexcept {
    const format2::shape& shape = table.shapes[piece.shape];
    return has_common_shape(table, piece) || (!shape.by_rank && shape.blocks >= 1 && shape.blocks <= series_blocks);
  }

  /// The most eigenvalues over which a series keeps the patch's accuracy: u^power may vary by about a quarter.
  TOEPEIG_DETAIL_INLINE static index_type longest_run(const Table& table, const grid<T>& size, const rank<T>& at,
                                                      const format2::piece& piece) noexcept {
    const index_type whole_cell = size.intervals >> piece.grain;
    if (piece.power == 0 || is_low_rank(at, piece.power)) return whole_cell;
    // A patch that fills the series leaves no room for what the power adds, so its last terms must be shrunk to
    // nothing.
    const bool full = table.traits.blocks >= series_blocks && table.shapes[piece.shape].blocks == series_blocks;
    return smaller(full ? whole_cell / 4 : whole_cell,
                   at.j / static_cast<index_type>(piece.power > 0 ? 2 * piece.power : -4 * piece.power));
  }

  /// Starts on a vector boundary and ends on a pair of vectors; the series reaches far enough for the overhang.
  TOEPEIG_DETAIL_INLINE static run align_run(const cursor<T>& to, index_type length, index_type longest) noexcept {
    const auto misplaced = static_cast<index_type>(reinterpret_cast<std::uintptr_t>(to.out) % Bytes / sizeof(T));
    const index_type lead = to.behind >= lanes ? misplaced : 0;
    index_type pairs = smaller((length + lead + 2 * lanes - 1) / (2 * lanes), (to.room + lead) / (2 * lanes));
    pairs = smaller(pairs, longest / (2 * lanes) + 2);
    if (pairs > most_pairs + spare_pairs) pairs = most_pairs;
    return {smaller(length, pairs * 2 * lanes - lead), lead, pairs};
  }

  /// Multiplies the series by the piece's power of u, or at a low rank, by its power of h alone. Fails if that
  /// would lose digits to underflow.
  TOEPEIG_DETAIL_INLINE static bool apply_power(series<T, Bytes>& terms, const Table& table, const grid<T>& size,
                                                const rank<T>& at, int power, const vector& j, T j_unit) noexcept {
    TOEPEIG_DETAIL_UNROLL
    for (int k = 0; k < table.traits.factor_count; ++k) {  // unrolled, so that each power is a constant
      const int known = table.traits.factors[k].power;
      if (known != power) continue;
      return is_low_rank(at, known) ? terms.multiply_by_step(known, size) : terms.multiply(known, j, j_unit, size);
    }
    return true;
  }

  /// Multiplies `count` vectors by j^2 or j^4, where j goes from `first` in steps of `step`.
  TOEPEIG_DETAIL_INLINE static void multiply_by_rank(T* out, index_type count, const vector& first, T step,
                                                     int power) noexcept {
    vector j = first;
    for (index_type k = 0; k < count; ++k, j += step, out += lanes) {
      vector values;
      __builtin_memcpy(&values, out, Bytes);
      const vector square = j * j;
      values *= power == 2 ? square : square * square;
      __builtin_memcpy(out, &values, Bytes);
    }
  }

  /// Expands the patch about the middle of the run, and writes the run. False, with nothing written, on underflow.
  TOEPEIG_DETAIL_INLINE static bool write_series(const Table& table, const grid<T>& size, const cursor<T>& to,
                                                 const rank<T>& at, const cell<T>& where, const run& next) noexcept {
    const format2::piece& piece = *where.piece;
    const int unit = 1 << (31 - leading_zeros(static_cast<std::uint32_t>(2 * smaller(next.pairs, most_pairs) - 1)));
    const index_type middle = next.pairs * lanes - lanes / 2 - next.lead;  // lane 0's, counted from the cursor
    const index_type j_step = at.side == 0 ? middle : 0 - middle;
    const T direction = at.side == 0 ? T{1} : T{-1};
    const T j_unit = direction * static_cast<T>(unit * lanes);
    const T x_per_j = convert<T>(index_type{2} << piece.grain) * size.h;
    vector lane_j = {};
    TOEPEIG_DETAIL_UNROLL
    for (int lane = 0; lane < lanes; ++lane) lane_j[lane] = static_cast<T>(lane);
    lane_j *= direction;
    const vector j = convert<T>(at.j + j_step) + (lane_j + static_cast<T>(piece.halves) / 2);
    const vector x = convert<T>(where.x_numerator + (j_step << (piece.grain + 1))) * size.h + lane_j * x_per_j;

    const section_pair<Table, Bytes> sections(table, size, where, to.index - next.lead);
    series<T, Bytes> terms(sections.even, sections.odd, sections.differ(table), sections.blocks(table), x,
                           j_unit * x_per_j);
    if (!apply_power(terms, table, size, at, piece.power, j, j_unit)) return false;

    T* start = to.out - next.lead;
    vector kept = {};
    if (next.lead != 0) __builtin_memcpy(&kept, to.out - lanes, Bytes);
    const bool fetch = to.behind + to.room > uncached && to.room > 4 * next.pairs * lanes;
    terms.write(start, static_cast<int>(next.pairs), unit, fetch ? to.out + 2 * next.pairs * lanes : nullptr);
    if (is_low_rank(at, piece.power)) {
      const vector first_j = j - direction * convert<T>(middle + next.lead);
      multiply_by_rank(start, 2 * next.pairs, first_j, direction * lanes, piece.power);
    }
    if (next.lead != 0) __builtin_memcpy(to.out - lanes, &kept, Bytes);
    return true;
  }
};

}  // namespace toepeig::detail
#endif
