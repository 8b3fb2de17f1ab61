// The vector path of `fill`: cuts a range of indices into runs that one series can serve.
#pragma once

#include <cstdint>

#include "toepeig/detail/series.hpp"

#if TOEPEIG_DETAIL_SIMD
namespace toepeig::detail {

template <class Table, int Bytes>
class filler {
  using T = typename Table::value_type;
  using index_type = word<T>;
  using vector = typename simd<T, Bytes>::type;
  static constexpr int lanes = simd<T, Bytes>::lanes;

  /// Below this j, u^2 varies too fast for long series, and j^2 is exact: it multiplies each value instead.
  static constexpr index_type steep_until = 2000;
  /// A buffer of more values than this is taken not to be in the cache.
  static constexpr index_type uncached = (index_type{1} << 24U) / sizeof(T);

 public:
  /// out[k] = eigenvalue first + k.
  TOEPEIG_DETAIL_INLINE static void fill(const Table& table, const grid<T>& size, T* out, index_type count,
                                         index_type first) noexcept {
    for (index_type done = 0; done < count;) {
      const run next = write_run(table, size, out + done, first + done, done, count - done);
      if (!next.written) fill_singly(table, size, out + done, next.length, first + done);
      done += next.length;
    }
  }

 private:
  struct run {
    index_type length;
    bool written;
  };

  TOEPEIG_DETAIL_INLINE static index_type smaller(index_type a, index_type b) noexcept { return a < b ? a : b; }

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

  /// Writes the next run, or says how many eigenvalues to take singly. The buffer has `behind` values before `out`,
  /// which are kept, and `room` from it on, which may be overwritten.
  TOEPEIG_DETAIL_INLINE static run write_run(const Table& table, const grid<T>& size, T* out, index_type index,
                                             index_type behind, index_type room) noexcept {
    const format1::layout& layout = table.layout;
    if (is_stored(layout, size) || room < 2 * lanes) return {room, false};
    if (layout.zeros != 0 && index < layout.zeros) return {1, false};
    index -= layout.zeros;
    const rank<T> at = rank_of(size, index);
    if (is_head(layout, at)) return {1, false};
    const cell<T> place = find_cell(table, size, bulk_sheet(layout, size, at.side), at.j);

    // To the end of the cell: x N moves by 2^(level+1) a step, up on side 0 and down on side 1.
    const int shift = place.octave.level + 1;
    const auto ahead = static_cast<signed_word<T>>(at.side == 0 ? size.intervals - place.x_numerator
                                                                : size.intervals + place.x_numerator);
    index_type length = smaller(ahead < 0 ? 1 : (static_cast<index_type>(ahead) >> shift) + 1, room);
    if (at.side == 1) length = smaller(length, at.j - layout.sides[1].heads);
    if (is_tip(layout, size, at, place)) return {length, false};

    // The longest stretch over which a series keeps the patch's accuracy: u^power may vary by about a quarter.
    const int power = layout.sides[at.side].power;
    index_type reach = size.intervals >> place.octave.level;
    const bool steep = (power == 2 || power == 4) && at.j < steep_until;
    if (steep) {
      if (at.side == 0) length = smaller(length, steep_until - at.j);
    } else if (power != 0) {
      reach = smaller(reach, at.j / static_cast<index_type>(power > 0 ? 2 * power : -4 * power));
    }
    if (reach < 4 * lanes) return {smaller(length, 4 * lanes), false};

    // Start on a vector boundary and end on a pair of vectors, where the series is long enough for the overhang.
    const bool roomy = reach >= 16 * lanes;
    const auto misplaced = static_cast<index_type>(reinterpret_cast<std::uintptr_t>(out) % Bytes / sizeof(T));
    const index_type lead = roomy && behind >= lanes ? misplaced : 0;
    index_type pairs = smaller((length + lead + 2 * lanes - 1) / (2 * lanes), (room + lead) / (2 * lanes));
    pairs = smaller(pairs, reach / (2 * lanes) + (roomy ? 2 : 0));
    if (pairs > most_pairs + spare_pairs) pairs = most_pairs;
    length = smaller(length, pairs * 2 * lanes - lead);
    if (!roomy && length < 3 * lanes) return {length, false};

    const int unit = 1 << (31 - leading_zeros(static_cast<std::uint32_t>(2 * smaller(pairs, most_pairs) - 1)));
    const index_type middle = pairs * lanes - lanes / 2 - lead;  // lane 0's, counted from `index`
    const index_type j_step = at.side == 0 ? middle : 0 - middle;
    const T direction = at.side == 0 ? T{1} : T{-1};
    const T j_unit = direction * static_cast<T>(unit * lanes);
    const T x_per_j = convert<T>(index_type{1} << shift) * size.h;
    vector lane_j = {};
    TOEPEIG_DETAIL_UNROLL
    for (int lane = 0; lane < lanes; ++lane) lane_j[lane] = static_cast<T>(lane);
    lane_j *= direction;

    const vector j = convert<T>(at.j + j_step) + (lane_j + static_cast<T>(layout.sides[at.side].halves) / 2);
    const int stride = layout.bulk_shape.stride;
    series<T, Bytes> terms(find_patch(table, size, place, stride, index - lead),
                           find_patch(table, size, place, stride, index - lead + 1),
                           layout.sides[0].parity || layout.sides[1].parity, layout.bulk_shape,
                           convert<T>(place.x_numerator + (j_step << shift)) * size.h + lane_j * x_per_j,
                           j_unit * x_per_j, size.y * convert<T>(index_type{1} << place.octave.lift));
    TOEPEIG_DETAIL_UNROLL
    for (unsigned side = 0; side < 2; ++side) {  // unrolled, so that the power is a constant
      if (layout.sides[side].power == 0 || side != at.side) continue;

      const int side_power = layout.sides[side].power;
      if (!(steep ? terms.multiply_by_step(side_power, size) : terms.multiply(side_power, j, j_unit, size)))
        return {length, false};
    }
    vector kept = {};
    if (lead != 0) __builtin_memcpy(&kept, out - lanes, Bytes);
    const bool fetch = behind + room > uncached && room > 4 * pairs * lanes;
    terms.write(out - lead, static_cast<int>(pairs), unit, fetch ? out + 2 * pairs * lanes : nullptr);
    if (steep)
      multiply_by_rank(out - lead, 2 * pairs, j - direction * convert<T>(middle + lead), direction * lanes, power);
    if (lead != 0) __builtin_memcpy(out - lanes, &kept, Bytes);
    return {length, true};
  }
};

}  // namespace toepeig::detail
#endif
