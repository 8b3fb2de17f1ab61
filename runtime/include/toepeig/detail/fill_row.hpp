// The vector path of `fill_row`: an eigenvector in each lane, for a run of ranks that share a cell and a parity.
#pragma once

#include "toepeig/detail/mode.hpp"
#include "toepeig/detail/series.hpp"

#if TOEPEIG_DETAIL_SIMD
namespace toepeig::detail {

template <class Vectors, int Bytes>
class row_filler {
  using T = typename Vectors::value_type;
  using index_type = word<T>;
  using vector = typename simd<T, Bytes>::type;
  using any_section = section<T, format2::most_blocks>;
  static constexpr int lanes = simd<T, Bytes>::lanes;

 public:
  /// out[k] = component `row` of the eigenvector first + k, at a size that is not stored.
  TOEPEIG_DETAIL_INLINE static void fill(const Vectors& table, const grid<T>& size, const extent<T>& shared,
                                         index_type row, T* out, index_type count, index_type first) noexcept {
    for (index_type done = 0, length = 0; done < count; done += length) {
      const index_type index = first + done;
      const rank<T> at = rank_of(table, size, index);
      const cell<T> where = find_cell(table, size, at);
      const format2::shape& shape = table.shapes[where.piece->shape];
      length = where.single ? 1 : left_in_cell(table, size, at, where);
      if (length > count - done) length = count - done;
      if (length < 4 || shape.by_rank) {
        fill_row_singly(table, size, shared, row, out + done, length, index);
        continue;
      }
      for (index_type pass = 0; pass < 2; ++pass) {  // every other rank, upward
        const index_type offset = at.side == 0 ? pass : length - 1 - pass;
        const index_type ahead = at.side == 0 ? offset : 0 - offset;
        cell<T> start = where;
        start.x_numerator += ahead << (where.piece->grain + 1);
        mode<Vectors, vector> modes;
        modes.size = shared;
        modes.j = at.j + ahead;
        write_run(modes, table, size, start, parities_of(table, size, index + offset), row,
                  {out + done + offset, at.side == 0 ? 2 : -2, (length + 1 - pass) / 2});
      }
    }
  }

 private:
  struct target {
    T* out;
    int step;
    index_type count;
  };

  TOEPEIG_DETAIL_INLINE static void write_run(mode<Vectors, vector>& modes, const Vectors& table, const grid<T>& size,
                                              cell<T> where, unsigned parities, index_type row, target to) noexcept {
    const format2::piece& piece = *where.piece;
    const format2::shape& shape = table.shapes[piece.shape];
    modes.take_form(table, table.piece_forms[where.piece - &table.pieces[0]]);
    const format2::form& form = *modes.form;
    any_section sections[Vectors::most_channels];
    const T* patch = find_patch(table, piece, shape, where.number, parities);
    const T y = unlifted_y(table, size, piece) * convert<T>(index_type{1} << piece.lift);
    for (int k = 0; k < shape.channels; ++k) sections[k].take_looped(patch + k * shape.length, shape, y);

    // What each lane adds to the first one's j, and to its angle.
    vector lane_j = {};
    vector lane_angle = {};
    vector lane_sign = {};
    for (index_type lane = 0; lane < lanes; ++lane) {
      const half_turns<T> angle = ratio_of(row + 1, 2 * lane, size.intervals, size.h);
      lane_j[lane] = convert<T>(2 * lane);
      lane_angle[lane] = angle.part;
      lane_sign[lane] = alternating<T>(angle.whole);
    }
    const vector lane_x = lane_j * (convert<T>(index_type{2} << piece.grain) * size.h);

    for (index_type done = 0; done < to.count; done += lanes) {
      // A lane beyond the run stays at the edge of the cell, where its channels still make sense.
      const vector unbounded = convert<T>(where.x_numerator) * size.h + lane_x;
      const vector x = lane_j < convert<T>(2 * (to.count - done)) ? unbounded : unbounded[0] - vector{};
      evaluate(modes.channels, sections, 0, form.roots_at(), shape.blocks, x);
      modes.take_factor(convert<T>(modes.waves()) + lane_j);
      if (done == 0 || modes.near_an_end(row)) modes.take_depth();
      const half_turns<T> angle = ratio_of(modes.waves(), row + 1, size.intervals, size.h);
      vector sum;
      modes.phase_at(sum, row);
      sine<T>(sum, (angle.part + lane_angle) + sum);
      sum *= modes.channels[form.wave_at()] * (lane_sign * alternating<T>(angle.whole));
      if (modes.near_an_end(row)) {
        evaluate(modes.channels, sections, form.roots_at(), shape.channels, shape.blocks, x);
        modes.add_ends(sum, row);
      }
      sum *= modes.factor * modes.row_sign(row);
      scatter(to, done, sum);
      modes.j += 2 * lanes;
      where.x_numerator += index_type{2 * lanes} << (piece.grain + 1);
    }
  }

  TOEPEIG_DETAIL_INLINE static void evaluate(vector* channels, const any_section* sections, int first, int end,
                                             int blocks, const vector& x) noexcept {
    const vector x2 = x * x;
    const vector x4 = x2 * x2;
    for (int k = first; k < end; ++k) {
      vector sum = {};
      TOEPEIG_DETAIL_UNROLL
      for (int b = format2::most_blocks - 1; b >= 0; --b) {
        const T* terms = sections[k].terms + 4 * b;
        if (b < blocks) sum = sum * x4 + ((terms[0] + x * terms[1]) + x2 * (terms[2] + x * terms[3]));
      }
      channels[k] = sections[k].constant + sum;
    }
  }

  TOEPEIG_DETAIL_INLINE static void scatter(const target& to, index_type done, const vector& values) noexcept {
    T* out = to.out + static_cast<signed_word<T>>(done) * to.step;
    if (to.count - done >= lanes) {
      TOEPEIG_DETAIL_UNROLL
      for (int lane = 0; lane < lanes; ++lane) out[lane * to.step] = values[lane];
    } else {
      for (int lane = 0; lane < static_cast<int>(to.count - done); ++lane) out[lane * to.step] = values[lane];
    }
  }
};

struct fill_row_job {
  template <int Bytes, class Vectors, class T>
  TOEPEIG_DETAIL_INLINE static void run(const Vectors& table, const grid<T>& size, const extent<T>& shared, word<T> row,
                                        T* out, word<T> count, word<T> first) noexcept {
    row_filler<Vectors, Bytes>::fill(table, size, shared, row, out, count, first);
  }
};

}  // namespace toepeig::detail
#endif
