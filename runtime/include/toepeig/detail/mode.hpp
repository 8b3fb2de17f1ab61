// One eigenvector as its channels, and its component at any row. vector_format.hpp has the notation.
#pragma once

#include <cstdint>
#include <type_traits>

#include "toepeig/detail/layer.hpp"
#include "toepeig/detail/patch.hpp"
#include "toepeig/detail/wave.hpp"

namespace toepeig::detail {

/// What the vectors of one size have in common.
template <class T>
struct extent {
  word<T> n = 0;
  T h = 0;
  T root_h = 0;
};

template <class T>
constexpr extent<T> extent_of(word<T> n) noexcept {
  const T h = 1 / convert<T>(n + 1);
  return {n, h, root_of_step(n + 1, h)};
}

/// With a vector for `Lanes`, several eigenvectors of one form, whose ranks ascend and have one parity.
template <class Vectors, class Lanes = typename Vectors::value_type>
struct mode {
  using T = typename Vectors::value_type;
  using power = root_power<T, Lanes, Vectors::most_order>;

  Lanes channels[Vectors::most_channels] = {};
  Lanes factor{};  ///< of the bracket, with the vector's sign
  Lanes s{};
  const format2::form* form = nullptr;
  const format2::group* groups = nullptr;
  extent<T> size;
  T scale = 0;        ///< the power of h in `factor`
  word<T> j = 0;      ///< the first lane's
  word<T> depth = 0;  ///< how many rows at each end have a head or a layer

  /// Once `size` is set.
  TOEPEIG_DETAIL_INLINE constexpr void take_form(const Vectors& table, unsigned number) noexcept {
    form = &table.forms[number];
    groups = &table.groups[form->first_group];
    scale = 1;
    for (int k = 0; k < form->halves; ++k) scale *= size.root_h;
    for (int k = 0; k > form->halves; --k) scale /= size.root_h;
  }

  /// Sets `s` and `factor`, given the channels before `form->roots_at()` and each lane's j + ranks.
  TOEPEIG_DETAIL_INLINE constexpr void take_factor(const Lanes& waves) noexcept {
    factor = scale - Lanes{};
    constexpr T pi = static_cast<T>(sine_terms[0]);
    if (form->wave) s = (waves + channels[form->wave_at() + 1]) * size.h * pi;
    for (int k = 0; k < form->power; ++k) factor /= s;
    if (form->witnessed) {
      const T sign = bottom_sign() * (form->turned ? alternating<T>(size.n + 1) : T{1});
      factor = 2 * channels[0] + sign * channels[form->ends() - 1] < 0 ? -factor : factor;
    }
  }

  /// Once `s` is set. It does not grow with the rank.
  TOEPEIG_DETAIL_INLINE constexpr void take_depth() noexcept {
    depth = 0;
    for (int k = 0; k < form->groups; ++k) {
      const word<T> rows = reach_of(groups[k], 0);
      if (rows > depth) depth = rows;
    }
    depth += form->head;
  }

  [[nodiscard]] TOEPEIG_DETAIL_INLINE constexpr word<T> waves() const noexcept {
    return j + static_cast<word<T>>(form->ranks);
  }

  /// What the channels from `form->head_at(1)` on are multiplied by.
  [[nodiscard]] TOEPEIG_DETAIL_INLINE constexpr T bottom_sign() const noexcept {
    return alternating<T>(j + static_cast<word<T>>(form->mirror < 0));
  }

  [[nodiscard]] TOEPEIG_DETAIL_INLINE constexpr T row_sign(word<T> row) const noexcept {
    return alternating<T>(row & static_cast<word<T>>(form->turned));
  }

  TOEPEIG_DETAIL_INLINE constexpr void unit_of(Lanes& unit, const format2::group& group) const noexcept {
    unit = group.unit == 1 ? s : (group.unit == 2 ? size.h : T{1}) - Lanes{};
  }

  /// How many rows the group's layer has from this end.
  [[nodiscard]] TOEPEIG_DETAIL_INLINE constexpr word<T> reach_of(const format2::group& group, int end) const noexcept {
    const word<T> between = size.n - 2 * word<T>{form->head};
    if (!(group.reach > 0)) return end == 0 ? between - between / 2 : between / 2;
    T rows = static_cast<T>(group.reach);
    if (group.unit == 2) rows /= size.h;
    if constexpr (std::is_same_v<Lanes, T>) {
      if (group.unit == 1) rows /= s;
    } else {
      if (group.unit == 1) rows /= s[0];
    }
    return rows < convert<T>(between) ? static_cast<word<T>>(static_cast<signed_word<T>>(rows)) : between;
  }

  /// What the wave adds to (j + ranks) t, in half turns.
  TOEPEIG_DETAIL_INLINE constexpr void phase_at(Lanes& phase, word<T> row) const noexcept {
    const Lanes* wave = channels + form->wave_at();
    phase = wave[1] * (convert<T>(2 * row + 1 - size.n) * (size.h / 2));
    if (form->mirror == 0) {
      phase += wave[2];
    } else if ((form->mirror < 0) == ((form->ranks & 1) != 0)) {
      phase += T{1} / 2;
    }
  }

  [[nodiscard]] TOEPEIG_DETAIL_INLINE constexpr bool near_an_end(word<T> row) const noexcept {
    return row < depth || size.n - 1 - row < depth;
  }

  /// Turns the wave at a row into the whole bracket.
  TOEPEIG_DETAIL_INLINE constexpr void add_ends(Lanes& sum, word<T> row) const noexcept {
    for (int end = 0; end < 2; ++end) {
      const word<T> distance = end == 0 ? row : size.n - 1 - row;
      const T sign = end == 0 ? T{1} : bottom_sign();
      const Lanes* start = channels + form->head_at(end);
      if (distance < form->head) {
        sum = sign * start[distance];
        return;
      }
      const word<T> k = distance - form->head;
      const Lanes* q = channels + form->roots_at();
      start += form->head;
      for (const format2::group* group = groups; group != groups + form->groups; ++group) {
        if (k < reach_of(*group, end)) {
          Lanes layer{};
          unit_of(layer, *group);
          power z(*group, q, layer);
          z.raise_to(k);
          z.weigh(layer, start);
          sum += (group->centre < 0 ? sign * alternating<T>(k) : sign) * layer;
        }
        q += group->order;
        start += group->order;
      }
    }
  }
};

template <class Vectors, class T>
TOEPEIG_DETAIL_ASIDE constexpr T with_ends(const mode<Vectors>& vector, T wave, word<T> row) noexcept {
  vector.add_ends(wave, row);
  return wave;
}

template <class Vectors, class T = typename Vectors::value_type>
TOEPEIG_DETAIL_INLINE constexpr T component(const mode<Vectors>& vector, word<T> row) noexcept {
  T sum = 0;
  if (vector.form->wave) {
    const half_turns<T> angle = ratio_of(vector.waves(), row + 1, vector.size.n + 1, vector.size.h);
    T phase = 0;
    vector.phase_at(phase, row);
    sine<T>(sum, angle.part + phase);
    sum *= vector.channels[vector.form->wave_at()] * alternating<T>(angle.whole);
  }
  if (vector.near_an_end(row)) sum = with_ends(vector, sum, row);
  return sum * (vector.factor * vector.row_sign(row));
}

/// The vectors of size n, one after another, if they are stored whole.
template <class Vectors, class T>
constexpr const T* whole_vectors(const Vectors& table, const grid<T>& size) noexcept {
  if (table.layout.size_count != 0) return &table.stored[size.offset];
  const auto first = static_cast<word<T>>(table.layout.min_n);
  const word<T> before = size.n - first;  // the sum of their squares is the place
  return &table.stored[before * first * (size.n - 1) + (before - 1) * before * (2 * before - 1) / 6];
}

template <class Vectors, class T>
constexpr bool is_whole(const Vectors& table, const grid<T>& size) noexcept {
  return table.whole_below > table.layout.min_n && size.n < table.whole_below;
}

/// For a size that is not stored whole, whose extent the mode has.
template <class Vectors, class T>
constexpr void take_mode(mode<Vectors>& vector, const Vectors& table, const grid<T>& size, word<T> index) noexcept {
  const rank<T> at = rank_of(table, size, index);
  vector.j = at.j;
  if (is_stored(table, size)) {
    const word<T> number =
        size.offset - storage<Vectors>::start(table, static_cast<word<T>>(table.whole_below)) + index;
    vector.take_form(table, table.mode_forms[number]);
    const T* values = &table.modes[number * table.stride];
    for (int k = 0; k < vector.form->channels(); ++k) vector.channels[k] = values[k];
  } else {
    const cell<T> where = find_cell(table, size, at);
    const format2::piece& piece = *where.piece;
    const format2::shape& shape = table.shapes[piece.shape];
    vector.take_form(table, table.piece_forms[where.piece - &table.pieces[0]]);
    const T* patch = find_patch(table, piece, shape, where.number, parities_of(table, size, index));
    const T x = convert<T>(where.x_numerator) * size.h;
    const T y =
        (shape.by_rank ? 1 / convert<T>(at.j) : unlifted_y(table, size, piece)) * convert<T>(word<T>{1} << piece.lift);
    for (int k = 0; k < shape.channels; ++k, patch += shape.length)
      vector.channels[k] = looped_patch(patch, shape, x, y);
  }
  vector.take_factor(convert<T>(vector.waves()));
  vector.take_depth();
}

/// out[k] = component `row` of the eigenvector first + k, one at a time.
template <class Vectors, class T>
constexpr void fill_row_singly(const Vectors& table, const grid<T>& size, const extent<T>& shared, word<T> row, T* out,
                               word<T> count, word<T> first) noexcept {
  mode<Vectors> vector;
  vector.size = shared;
  for (word<T> k = 0; k < count; ++k) {
    take_mode(vector, table, size, first + k);
    out[k] = component(vector, row);
  }
}

}  // namespace toepeig::detail
