// The vector path of an eigenvector's `fill`. Both the wave and the layers are cut into blocks of rows. Each block is a
// few numbers, taken afresh at its first row, times tables that all the blocks share.
#pragma once

#include "toepeig/detail/mode.hpp"

#if TOEPEIG_DETAIL_SIMD
namespace toepeig::detail {

template <class Vectors, int Bytes>
class vector_filler {
  using T = typename Vectors::value_type;
  using index_type = word<T>;
  using vector = typename simd<T, Bytes>::type;
  static constexpr int lanes = simd<T, Bytes>::lanes;
  static constexpr int most_order = Vectors::most_order;

  /// Both are even, so that a sign which alternates is the same in each block.
  static constexpr int wave_block = 64;
  static constexpr int layer_block = 64;

 public:
  /// Fewer rows do not repay the tables.
  static constexpr index_type fewest = wave_block / 2;

  /// out[k] = component first + k.
  TOEPEIG_DETAIL_INLINE static void fill(const mode<Vectors>& of, T* out, index_type count, index_type first) noexcept {
    if (of.form->wave) {
      write_wave(of, out, count, first);
    } else {
      for (index_type k = 0; k < count; ++k) out[k] = 0;
    }
    if (!of.near_an_end(first) && !of.near_an_end(first + count - 1)) return;
    for (int k = 0, place = 0; k < of.form->groups; place += of.groups[k++].order) {
      add_layers(of, of.groups[k], place, out, count, first);
    }
    for (index_type distance = 0; distance < of.form->head; ++distance) {
      const index_type rows[] = {distance, of.size.n - 1 - distance};
      for (const index_type row : rows) {
        if (row - first < count) out[row - first] = component(of, row);
      }
    }
  }

 private:
  /// sin(a + b) = sin(a) cos(b) + cos(a) sin(b), with a at the start of a block, and b within it.
  TOEPEIG_DETAIL_INLINE static void write_wave(const mode<Vectors>& of, T* out, index_type count,
                                               index_type first) noexcept {
    const extent<T>& size = of.size;
    const T* wave = of.channels + of.form->wave_at();
    vector sines[wave_block / lanes];
    vector cosines[wave_block / lanes];
    for (index_type v = 0; v < wave_block / lanes; ++v) {
      vector angles = {};
      vector sizes = {};
      for (index_type lane = 0; lane < lanes; ++lane) {
        const index_type k = v * lanes + lane;
        const half_turns<T> angle = ratio_of(of.waves(), k, size.n + 1, size.h);
        angles[lane] = angle.part + wave[1] * (convert<T>(k) * size.h);
        sizes[lane] = alternating<T>(angle.whole) * of.row_sign(first + k);
      }
      sine_and_cosine(sines[v], cosines[v], angles, sizes);
    }
    for (index_type done = 0; done < count;) {  // a block in each lane
      vector angles = {};
      vector sizes = {};
      for (index_type lane = 0; lane < lanes && done + lane * wave_block < count; ++lane) {
        const index_type row = first + done + lane * wave_block;
        const half_turns<T> angle = ratio_of(of.waves(), row + 1, size.n + 1, size.h);
        T phase = 0;
        of.phase_at(phase, row);
        angles[lane] = angle.part + phase;
        sizes[lane] = alternating<T>(angle.whole) * (wave[0] * of.factor);
      }
      vector at_start[2];
      sine_and_cosine(at_start[0], at_start[1], angles, sizes);
      for (int lane = 0; lane < lanes && done < count; ++lane, done += wave_block) {
        T last[wave_block];
        T* to = count - done < wave_block ? last : out + done;
        TOEPEIG_DETAIL_UNROLL
        for (int v = 0; v < wave_block / lanes; ++v) {
          const vector values = at_start[0][lane] * cosines[v] + at_start[1][lane] * sines[v];
          __builtin_memcpy(to + v * lanes, &values, Bytes);
        }
        for (index_type k = 0; to == last && k < count - done; ++k) out[done + k] = last[k];
      }
    }
  }

  TOEPEIG_DETAIL_INLINE static void sine_and_cosine(vector& sines, vector& cosines, const vector& angles,
                                                    const vector& sizes) noexcept {
    sine<T>(sines, angles);
    sine<T>(cosines, T{1} / 2 - (angles < 0 ? -angles : angles));
    sines *= sizes;
    cosines *= sizes;
  }

  using power = root_power<T, vector, most_order>;
  /// For each a, its p_a along a block.
  using profile = T[most_order][layer_block];

  /// Adds the layers of one group, whose channels come `place` after the first of their kind.
  TOEPEIG_DETAIL_INLINE static void add_layers(const mode<Vectors>& of, const format2::group& group, int place, T* out,
                                               index_type count, index_type first) noexcept {
    T unit = 0;
    of.unit_of(unit, group);
    vector q[most_order] = {};
    for (int a = 0; a < group.order; ++a) q[a] = of.channels[of.form->roots_at() + place + a] - vector{};
    const power at_zero(group, q, unit - vector{});
    profile within;
    tabulate(within, at_zero, group.order, (group.centre < 0) != of.form->turned);

    const index_type head = of.form->head;
    for (int end = 0; end < 2; ++end) {
      const index_type nearest = end == 0 ? first : of.size.n - first - count;  // as a distance from that end
      const index_type stop = smaller(nearest + count, head + of.reach_of(group, end));
      const T* start = of.channels + of.form->head_at(end) + head + place;
      for (index_type distance = nearest > head ? nearest : head; distance < stop;) {  // a block in each lane
        const index_type row = end == 0 ? distance : of.size.n - 1 - distance;
        const T sign = (end == 0 ? 1 : of.bottom_sign()) * of.row_sign(row) *
                       (group.centre < 0 ? alternating<T>(distance - head) : 1);
        power z = at_zero;
        z.raise_each(distance - head, layer_block);
        vector weights[most_order] = {};
        weigh(weights, z, start, group.order, sign * of.factor);
        for (int lane = 0; lane < lanes && distance < stop; ++lane, distance += layer_block) {
          const index_type length = smaller(stop - distance, layer_block);
          T* lowest = out + ((end == 0 ? distance : of.size.n - distance - length) - first);
          add_block(lowest, length, end == 0 ? 0 : layer_block - length, within, weights, lane, group.order);
        }
      }
      if (end == 0) reverse(within, group.order);
    }
  }

  TOEPEIG_DETAIL_INLINE static index_type smaller(index_type a, index_type b) noexcept { return a < b ? a : b; }

  TOEPEIG_DETAIL_INLINE static void tabulate(profile& within, const power& at_zero, int order,
                                             bool alternates) noexcept {
    vector signs = {};
    for (int lane = 0; lane < lanes; ++lane) signs[lane] = alternates && lane % 2 == 1 ? -1 : 1;
    for (index_type k = 0; k < layer_block; k += lanes) {
      power z = at_zero;
      z.raise_each(k, 1);
      vector p[most_order];
      z.coefficients(p);
      for (int a = 0; a < order; ++a) {
        p[a] *= signs;
        __builtin_memcpy(&within[a][k], &p[a], Bytes);
      }
    }
  }

  /// The bottom's layer runs up the rows.
  TOEPEIG_DETAIL_INLINE static void reverse(profile& within, int order) noexcept {
    for (int a = 0; a < order; ++a) {
      for (int k = 0; k < layer_block / 2; ++k) {
        const T kept = within[a][k];
        within[a][k] = within[a][layer_block - 1 - k];
        within[a][layer_block - 1 - k] = kept;
      }
    }
  }

  /// The layer from z's row on has these for its `start`: the first one's, weighed by w^a z for each a.
  TOEPEIG_DETAIL_INLINE static void weigh(vector (&weights)[most_order], const power& z, const T* start, int order,
                                          T factor) noexcept {
    vector p[most_order] = {};
    z.coefficients(p);
    for (int a = 0; a < order; ++a, z.times_w(p)) {
      for (int b = 0; b < order; ++b) weights[a] += p[b] * start[b];
      weights[a] *= factor;
    }
  }

  /// Adds `length` rows of one lane's block, from its row `from`.
  TOEPEIG_DETAIL_INLINE static void add_block(T* out, index_type length, index_type from, const profile& within,
                                              const vector* weights, int lane, int order) noexcept {
    index_type k = 0;
    for (; k + lanes <= length; k += lanes) {
      vector sums = {};
      vector terms;
      for (int a = 0; a < order; ++a) {
        load(terms, &within[a][from + k]);
        sums += weights[a][lane] * terms;
      }
      load(terms, out + k);
      sums += terms;
      __builtin_memcpy(out + k, &sums, Bytes);
    }
    for (; k < length; ++k) {
      T sum = 0;
      for (int a = 0; a < order; ++a) sum += weights[a][lane] * within[a][from + k];
      out[k] += sum;
    }
  }
};

struct fill_vector_job {
  template <int Bytes, class Vectors, class T>
  TOEPEIG_DETAIL_INLINE static void run(const mode<Vectors>& of, T* out, word<T> count, word<T> first) noexcept {
    vector_filler<Vectors, Bytes>::fill(of, out, count, first);
  }
};

}  // namespace toepeig::detail
#endif
