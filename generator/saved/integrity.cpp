#include "saved/integrity.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <numeric>
#include <set>

#include "modes/layout.hpp"

namespace toepeig::generator {
namespace {

namespace f2 = detail::format2;

/// The values that the sizes from min_n up to `end`, which is not included, take if each has n^power.
double stored_below(const Table& table, std::uint64_t end, int power) {
  double count = 0;
  for (std::uint64_t n = table.layout.min_n; n < end && count <= max_table_bytes; ++n) count += std::pow(n, power);
  return count <= max_table_bytes ? count : HUGE_VAL;
}

/// One past the last size that has no tier.
std::uint64_t stored_end(const Table& table) {
  return std::min(table.tiers.empty() ? UINT64_MAX : table.tiers.front(), table.layout.max_n + 1);
}

bool fit_type(const std::vector<double>& values, NumberType type) {
  const double most = type == NumberType::q31       ? std::numeric_limits<std::int32_t>::max()
                      : type == NumberType::float32 ? std::numeric_limits<float>::max()
                                                    : std::numeric_limits<double>::max();
  return std::ranges::all_of(values, [most](double value) { return std::abs(value) <= most; });
}

bool is_shape(const f2::shape& shape) {
  if (shape.blocks > f2::most_blocks || shape.parity > 3) return false;
  const std::span depths(shape.depth, shape.blocks);
  return std::ranges::count(depths, 0) == 0 &&
         shape.length == (depths.empty() ? 0 : 1 + 4 * std::accumulate(depths.begin(), depths.end(), 0));
}

bool has_pieces(const Table& table) {
  const int bits = 8 * static_cast<int>(table.value_bytes());
  std::set<int> powers = {0};
  for (const f2::piece& piece : table.pieces) {
    if (piece.shape >= table.shapes.size() || (piece.centre != 0 && piece.centre >= table.centres.size())) return false;
    if (piece.grain < 1 || piece.grain > bits - 2 || piece.lift >= bits || piece.power % 2 != 0) return false;
    powers.insert(piece.power);
  }
  return powers.size() <= f2::most_powers + 1 && std::ranges::all_of(table.tracks, [&](const f2::track& track) {
           return track.top <= track.bottom &&
                  std::size_t{track.first} + track.bottom - track.top < table.pieces.size();
         });
}

/// What a table of eigenvalues and one of vectors have in common. A listed size has n^power values.
bool has_structure(const Table& table, int power) {
  const f2::layout& layout = table.layout;
  const std::uint64_t most_n = (std::uint64_t{1} << (table.type == NumberType::float64 ? 53U : 24U)) - 1;
  const auto is_stored = [&](const f2::listed_size& size) {
    return size.n >= layout.min_n && size.n <= layout.max_n &&
           size.offset + std::pow(size.n, power) <= static_cast<double>(table.stored.size());
  };
  return layout.min_n >= 1 && layout.min_n <= layout.max_n && layout.max_n <= most_n && layout.guard < 31 &&
         layout.size_count == table.sizes.size() && layout.tier_count == table.tiers.size() &&
         (table.sizes.empty() || table.tiers.empty()) && std::ranges::is_sorted(table.tiers) &&
         std::ranges::adjacent_find(table.sizes, std::greater_equal(), &f2::listed_size::n) == table.sizes.end() &&
         std::ranges::all_of(table.sizes, is_stored) &&
         table.tracks.size() == 2 * table.tiers.size() + layout.singles[0] + layout.singles[1] &&
         std::ranges::all_of(table.shapes, is_shape) && has_pieces(table) && fit_type(table.coefficients, table.type) &&
         fit_type(table.stored, table.type) && fit_type({table.absolute_error}, table.type);
}

bool has_eigenvalues(const Table& table) {
  if (table.sizes.empty() && stored_below(table, stored_end(table), 1) > static_cast<double>(table.stored.size()))
    return false;
  if (table.tiers.empty()) return true;
  const f2::shape& common = table.shapes.front();
  if (common.blocks < 1 || common.blocks > f2::common_blocks) return false;
  for (int b = 0; b < common.blocks; ++b) {
    if (table.layout.brief[b] < 1 || table.layout.brief[b] > common.depth[b]) return false;
  }
  return std::ranges::all_of(table.shapes, [](const f2::shape& shape) { return shape.channels == 1; });
}

bool is_form(const f2::form& form, const VectorTable& table) {
  if (std::size_t{form.first_group} + form.groups > table.groups.size() || form.channels() > UINT8_MAX) return false;
  int order = 0;
  for (const f2::group& group : std::span(table.groups).subspan(form.first_group, form.groups)) {
    if (group.order < 1 || group.order > most_group_order) return false;
    order += group.order;
  }
  return order == form.order;
}

bool has_vectors_for(const VectorTable& table, const Table& values) {
  const f2::layout& layout = table.layout;
  if (table.type != values.type || table.type == NumberType::q31 || layout.min_n != values.layout.min_n ||
      layout.max_n != values.layout.max_n ||
      !std::ranges::equal(table.sizes, values.sizes, {}, &f2::listed_size::n, &f2::listed_size::n))
    return false;
  if (!table.sizes.empty()) return table.whole_below > layout.max_n;
  const auto names_form = [&](std::uint16_t number) { return number < table.forms.size(); };
  const auto fits_stride = [&](std::uint16_t number) {
    return names_form(number) && static_cast<std::uint32_t>(table.forms[number].channels()) <= table.stride;
  };
  const std::uint64_t whole_end = std::min(table.whole_below, layout.max_n + 1);
  const double modes = stored_below(table, stored_end(table), 1) - stored_below(table, whole_end, 1);
  return table.whole_below >= layout.min_n &&
         stored_below(table, whole_end, 2) <= static_cast<double>(table.stored.size()) &&
         modes <= static_cast<double>(table.mode_forms.size()) && std::ranges::all_of(table.mode_forms, fits_stride) &&
         (table.mode_forms.empty() || table.stride > 0) &&
         table.mode_forms.size() * table.stride <= table.modes.size() && fit_type(table.modes, table.type) &&
         table.piece_forms.size() == table.pieces.size() && std::ranges::all_of(table.piece_forms, names_form) &&
         std::ranges::all_of(table.forms, [&](const f2::form& form) { return is_form(form, table); });
}

}  // namespace

bool is_intact(const VerifiedTable& verified) {
  const Table& table = verified.table;
  if (table.type > NumberType::q31 || table.type < NumberType::float64) return false;
  return has_structure(table, 1) && has_eigenvalues(table) &&
         (!verified.vectors ||
          (has_structure(verified.vectors->table, 2) && has_vectors_for(verified.vectors->table, table)));
}

}  // namespace toepeig::generator
