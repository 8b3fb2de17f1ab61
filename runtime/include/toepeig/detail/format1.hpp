// Table format 1, and its translation into format 2 at compile time. contents.hpp calls on it, and no other
// file knows this format.
//
// Its members are those of format 2, with `bands`, `sheets` and `octaves` in place of `tiers`, `tracks`, `pieces`,
// `shapes` and `centres`. The matrix has `zeros` zero eigenvalues, and then those of a Toeplitz matrix of size
// m = n - zeros, to which N = m + 1 and j refer.
#pragma once

#include <cstdint>

#include "toepeig/detail/traits.hpp"

namespace toepeig::detail {
namespace format1 {

struct shape {
  std::uint8_t blocks;
  std::uint8_t depth[3];
  std::int16_t stride;  ///< a patch's length
  std::uint8_t brief[3];
};

/// A piece.
struct octave {
  std::int32_t offset;
  std::uint8_t grain;
  std::uint8_t lift;
};

/// These have not changed. The sheets are in the order of tracks.
using sheet = format2::track;
using listed_size = format2::listed_size;

/// A tier, from N = `from`.
struct band {
  std::uint64_t from;
  std::uint64_t origin;  ///< the centre of its pieces; the last band has none
};

struct side {
  std::int8_t power;
  std::uint8_t heads;  ///< single ranks, of `head_shape`
  bool tip;            ///< whether the bottom octave of the last band is by rank, of `tip_shape`
  bool parity;         ///< this side's bit of the parity mask, heads aside
  std::uint8_t halves;
  bool head_parity = false;  ///< whether this side's heads have the other side's bit
};

struct layout {
  std::uint64_t min_n;
  std::uint64_t max_n;
  /// The sizes m from `stored_first` up to, not including, `stored_end` are stored whole, zeros aside.
  std::uint32_t stored_first;
  std::uint32_t stored_end;
  std::uint32_t size_count;
  std::int16_t exponent;
  std::uint8_t guard;
  std::uint8_t zeros;
  std::uint8_t band_count;
  bool graded;
  side sides[2];
  shape bulk_shape;
  shape tip_shape;
  shape head_shape;
  std::int8_t sign;
};

/// The numbers of the translated shapes. The heads of side s have `head + s`.
enum shape_number : std::uint16_t { bulk, tip, head, zero = head + 2, shape_count };

constexpr format2::shape translate(const shape& old, int parity, bool by_rank) noexcept {
  return {old.blocks, {old.depth[0], old.depth[1], old.depth[2]}, static_cast<std::uint8_t>(parity), 1, by_rank,
          old.stride};
}

/// The members of format 2 that format 1 lacks, or spells otherwise.
template <class Old>
struct translation {
  static constexpr const format1::layout& old = Old::layout;
  static constexpr unsigned band_count = sizeof Old::bands / sizeof(band);
  static constexpr unsigned octave_count = sizeof Old::octaves / sizeof(octave);
  static constexpr std::uint8_t zero_tracks = old.band_count == 0 ? 0 : old.zeros;

  format2::layout layout = {old.min_n,
                            old.max_n,
                            old.size_count,
                            old.band_count,
                            {static_cast<std::uint8_t>(zero_tracks + old.sides[0].heads), old.sides[1].heads},
                            {old.bulk_shape.brief[0], old.bulk_shape.brief[1], old.bulk_shape.brief[2]},
                            old.guard,
                            old.exponent,
                            old.sign};
  std::uint64_t tiers[band_count] = {};
  std::uint64_t centres[band_count] = {};
  format2::track tracks[sizeof Old::sheets / sizeof(sheet) + zero_tracks] = {};
  format2::piece pieces[octave_count + 1] = {};  ///< the last is that of the zeros
  format2::shape shapes[shape_count] = {};

  constexpr translation() noexcept {
    const int parity = (old.sides[0].parity ? 1 : 0) + (old.sides[1].parity ? 2 : 0);
    shapes[bulk] = translate(old.bulk_shape, parity, false);
    shapes[tip] = translate(old.tip_shape, parity, true);
    shapes[head] = translate(old.head_shape, old.sides[0].head_parity ? 2 : 0, false);
    shapes[head + 1] = translate(old.head_shape, old.sides[1].head_parity ? 1 : 0, false);
    pieces[octave_count].shape = zero;

    unsigned sheet_number = 0;
    unsigned track = 0;
    for (unsigned b = 0; b < old.band_count; ++b) {
      const bool last = b + 1 == old.band_count;
      tiers[b] = Old::bands[b].from - 1 + old.zeros;
      if (!last) centres[b + 1] = Old::bands[b].origin;
      for (const side& end : old.sides) {
        const sheet& from = tracks[track++] = Old::sheets[sheet_number++];
        add_pieces(from, end, bulk, last ? 0 : b + 1);
        if (last && end.tip) pieces[from.first + unsigned{from.bottom} - from.top].shape = tip;
      }
    }
    for (int k = 0; k < zero_tracks; ++k) tracks[track++] = {octave_count, 0, 0};
    for (unsigned s = 0; s < 2; ++s) {
      for (int k = 0; k < old.sides[s].heads; ++k) {
        add_pieces(tracks[track++] = Old::sheets[sheet_number++], old.sides[s], head + s, 0);
      }
    }
  }

  constexpr void add_pieces(const sheet& from, const side& end, unsigned shape, unsigned centre) noexcept {
    for (unsigned k = from.first; k <= from.first + unsigned{from.bottom} - from.top; ++k) {
      const octave& part = Old::octaves[k];
      pieces[k] = {
          part.offset, static_cast<std::uint16_t>(shape),   static_cast<std::uint16_t>(centre), part.grain, part.lift,
          end.power,   static_cast<std::int8_t>(end.halves)};
    }
  }
};

template <class Old>
inline constexpr translation<Old> translated{};

template <class Old>
constexpr table_traits translated_traits() noexcept {
  table_traits traits = traits_of(translated<Old>);
  traits.extra_intervals -= Old::layout.zeros;
  return traits;
}

/// A format 1 table, as the evaluator takes it.
template <class Old>
struct presented {
  using value_type = typename Old::value_type;
  static constexpr format2::layout layout = translated<Old>.layout;
  static constexpr const auto& tiers = translated<Old>.tiers;
  static constexpr const auto& tracks = translated<Old>.tracks;
  static constexpr const auto& pieces = translated<Old>.pieces;
  static constexpr const auto& shapes = translated<Old>.shapes;
  static constexpr const auto& centres = translated<Old>.centres;
  static constexpr const auto& sizes = Old::sizes;
  static constexpr const auto& coefficients = Old::coefficients;
  static constexpr table_traits traits = translated_traits<Old>();
};

}  // namespace format1

template <class Old>
struct storage<format1::presented<Old>> {
  static constexpr std::uint8_t zeros = Old::layout.zeros;

  template <class Word>
  static constexpr Word start(const format1::presented<Old>& /*table*/, Word n) noexcept {
    const Word m = n > zeros ? n - zeros : 0;
    return (m - Old::layout.stored_first) * (m + Old::layout.stored_first - 1) / 2;
  }

  template <class Word>
  static constexpr typename Old::value_type value(const format1::presented<Old>& /*table*/, Word start,
                                                  Word index) noexcept {
    return index + 1 <= zeros ? 0 : Old::stored[start + index - zeros];
  }
};

}  // namespace toepeig::detail
