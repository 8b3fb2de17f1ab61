#include "table/pack.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <functional>
#include <map>
#include <numeric>
#include <set>
#include <tuple>

namespace toepeig::generator {
namespace {

namespace format2 = detail::format2;

/// The pieces down to this octave hold all but 1/128 of the eigenvalues of a large matrix.
constexpr int last_common_octave = 7;

bool same(const format2::shape& a, const format2::shape& b) { return std::memcmp(&a, &b, sizeof a) == 0; }

/// The place of an entry in a list, to which it is added if need be.
template <class T, class Equal>
std::uint16_t number_in(std::vector<T>& list, const T& entry, const Equal& equal) {
  const auto place = std::ranges::find_if(list, [&](const T& other) { return equal(entry, other); }) - list.begin();
  if (place == std::ssize(list)) list.push_back(entry);
  return static_cast<std::uint16_t>(place);
}

/// Where a patch has the coefficient of x^x_power y^y_power.
std::size_t place_of(const format2::shape& shape, int x_power, int y_power) {
  const int place = 1 + 4 * std::accumulate(shape.depth, shape.depth + x_power / 4, y_power) + x_power % 4;
  return static_cast<std::size_t>(place);
}

/// Each step of Horner's rule rounds its product down, by half a unit on average unless it is 0. The term that the step
/// adds makes up for that.
void offset_truncation(std::vector<Quad>& terms, const format2::shape& shape, const Quad& unit) {
  bool sum_in_x = false;
  for (int x_power = 4 * shape.blocks - 1; x_power >= 0; --x_power) {
    bool sum_in_y = false;
    for (int y_power = shape.depth[x_power / 4] - 1; y_power >= 0; --y_power) {
      Quad& term = terms[place_of(shape, x_power, y_power)];
      if (sum_in_y) term += unit / 2;
      sum_in_y = sum_in_y || 2 * abs(term) >= unit;
    }
    if (sum_in_x) terms[place_of(shape, x_power, 0)] += unit / 2;
    sum_in_x = sum_in_x || sum_in_y;
  }
}

class Packer {
 public:
  Packer(const Cover& cover, const Goal& goal, const Budget& budget) : cover_(cover), goal_(goal), budget_(budget) {
    table_.type = goal.type;
    table_.layout = {.min_n = goal.min_n,
                     .max_n = goal.max_n,
                     .size_count = 0,
                     .tier_count = 0,
                     .singles = {},
                     .brief = {1},
                     .guard = static_cast<std::uint8_t>(budget.guard),
                     .exponent = static_cast<std::int16_t>(goal.exponent),
                     .sign = static_cast<std::int8_t>(goal.sign)};
    table_.shapes = {{1, {1}, 0, 1, false, 5}};
  }

  /// For each of the table's pieces; null for one that serves nothing.
  [[nodiscard]] const std::vector<const Piece*>& origins() const { return origins_; }

  Table finish() {
    if (cover_.first > goal_.max_n) return table_;
    table_.absolute_error = goal_.absolute_error();
    std::set<std::uint64_t> tiers{cover_.first};
    for (const Piece& piece : cover_.pieces) {
      if (!piece.region.single && piece.region.first_n > cover_.first) tiers.insert(piece.region.first_n);
      if (is_common(piece)) table_.shapes[0] = enclose(piece.shape, table_.shapes[0]);
    }
    std::fill_n(table_.layout.brief, table_.shapes[0].blocks, 1);
    for (int power = 0; power < 4 * table_.shapes[0].blocks; ++power) {
      table_.narrow.at(power) = static_cast<std::uint8_t>(table_.shapes[0].depth[power / 4] - 1);
    }
    table_.tiers.assign(tiers.begin(), tiers.end());
    table_.layout.tier_count = static_cast<std::uint16_t>(tiers.size());
    for (const std::uint64_t n : tiers) {
      for (int side = 0; side < 2; ++side) {
        add_track([&](const Region& at) { return !at.single && at.side == side && at.first_n <= n && n <= at.last_n; });
      }
    }
    for (int side = 0; side < 2; ++side) {
      table_.layout.singles[side] = static_cast<std::uint8_t>(cover_.singles.at(side));
      for (std::uint64_t j = 1; j <= cover_.singles.at(side); ++j) {
        add_track([&](const Region& at) {
          return at.single && at.side == side && at.first_rank == j && at.largest_n() >= cover_.first;
        });
      }
    }
    return table_;
  }

 private:
  /// Such pieces share shapes[0], for which the runtime is quickest.
  [[nodiscard]] bool is_common(const Piece& piece) const {
    const Region& region = piece.region;
    return !piece.layout && !region.single && region.last_n == goal_.max_n && region.octave <= last_common_octave &&
           piece.shape.blocks <= budget_.blocks;
  }

  template <class Belongs>
  void add_track(const Belongs& belongs) {
    std::map<int, const Piece*> by_octave;
    for (const Piece& piece : cover_.pieces) {
      if (belongs(piece.region)) by_octave[piece.region.octave] = &piece;
    }
    const int top = by_octave.empty() ? 0 : by_octave.begin()->first;
    std::vector<const Piece*> pieces;  // an octave that has no piece has no eigenvalue, and nor have those below it
    for (int octave = top; by_octave.contains(octave); ++octave) pieces.push_back(by_octave[octave]);
    const auto [entry, added] = tracks_.try_emplace(pieces);
    if (added) {
      if (table_.pieces.size() > UINT16_MAX) throw Unservable("this table has too many pieces; use a larger `min_n`");
      entry->second = {static_cast<std::uint16_t>(table_.pieces.size()), static_cast<std::uint8_t>(top),
                       static_cast<std::uint8_t>(top + std::max<std::ptrdiff_t>(std::ssize(pieces) - 1, 0))};
      for (const Piece* piece : pieces) table_.pieces.push_back(packed(*piece));
      if (pieces.empty()) table_.pieces.emplace_back();
      origins_.insert(origins_.end(), pieces.begin(), pieces.end());
      origins_.resize(table_.pieces.size());
    }
    table_.tracks.push_back(entry->second);
  }

  /// Adds the piece's coefficients the first time that a track has it.
  format2::piece packed(const Piece& piece) {
    const auto [entry, added] = pieces_.try_emplace(&piece);
    if (!added) return entry->second;
    const Region& region = piece.region;
    const format2::shape shape = is_common(piece) ? table_.shapes[0] : piece.shape;
    const std::vector<std::uint64_t> cells = region.cells();
    const std::size_t skipped =
        cells.front() * (piece.patches.size() / cells.size()) * static_cast<std::size_t>(shape.length);
    if (region.centre() != 0 && table_.centres.empty()) table_.centres = {0};
    entry->second = {
        static_cast<std::int32_t>(table_.coefficients.size() - skipped),
        number_in(table_.shapes, shape, same),
        region.centre() == 0 ? std::uint16_t{0} : number_in(table_.centres, region.centre(), std::equal_to()),
        static_cast<std::uint8_t>(region.grain),
        static_cast<std::uint8_t>(piece.lift),
        static_cast<std::int8_t>(piece.factor.power),
        static_cast<std::int8_t>(piece.factor.halves)};
    if (shape.length == 0) entry->second.offset = 0;
    for (const Patch& patch : piece.patches) add_patch(patch, shape);
    return entry->second;
  }

  /// Writes the longest fit that the shape has room for.
  void add_patch(const Patch& patch, const format2::shape& shape) {
    const std::size_t start = table_.coefficients.size();
    table_.coefficients.resize(start + static_cast<std::size_t>(shape.length));
    const auto fit = std::find_if(patch.fits.rbegin(), patch.fits.rend(), [&](const Approximation& longer) {
      return same(enclose(shape, patch.shape_of(longer)), shape);
    });
    if (fit == patch.fits.rend() || fit->coefficients.empty()) return;
    const double constant = table_.coefficients[start] = goal_.round(fit->constant);
    std::vector<Quad> terms(static_cast<std::size_t>(shape.length));
    for (std::size_t k = 0; k < fit->coefficients.size(); ++k) {
      const auto [x_power, y_power] = patch.terms[k];
      // The first term takes up what rounding left of the constant.
      terms[place_of(shape, x_power, y_power)] =
          k == 0 ? fit->constant - ldexp(Quad(constant), goal_.exponent) : Quad(fit->coefficients[k]);
    }
    if (goal_.type == NumberType::q31) offset_truncation(terms, shape, ldexp(Quad(1), goal_.exponent - budget_.guard));
    double magnitudes = 0;
    for (std::size_t k = 1; k < terms.size(); ++k) {
      magnitudes += std::abs(table_.coefficients[start + k] = goal_.round(terms[k], budget_.guard));
    }
    // `fill` expands a patch about other points, which can make its terms some times larger.
    if (goal_.type != NumberType::q31 && !(16 * magnitudes < goal_.largest())) {
      throw Unservable(shape.channels > 1
                           ? "the vectors, which go as 1/sqrt(g), overflow the type; scale l and g so that g is near 1"
                           : "the eigenvalues are so near the type's limit that the table's coefficients overflow; "
                             "scale the symbol down");
    }
    if (!same(shape, table_.shapes[0])) return;
    keep_needed_rows(patch, *fit);
    keep_wide_steps(&table_.coefficients[start], shape);
  }

  /// Lowers `narrow` to the steps in which this patch's sums stay within 2^15.
  void keep_wide_steps(const double* patch, const format2::shape& shape) {
    for (int power = 0; power < 4 * shape.blocks; ++power) {
      std::uint8_t& narrow = table_.narrow.at(power);
      double sum = 0;
      for (std::uint8_t step = 0; step < narrow; ++step) {
        sum += std::abs(patch[place_of(shape, power, shape.depth[power / 4] - 1 - step)]);
        if (sum > 0x1p15) narrow = step;
      }
    }
  }

  /// Raises `brief` to the rows that this patch needs where |y| < 1/30: each block has a third of the share.
  void keep_needed_rows(const Patch& patch, const Approximation& fit) {
    std::array<double, 3> skipped{};
    for (std::size_t k = fit.coefficients.size(); k-- > 0;) {
      const auto [x_power, y_power] = patch.terms[k];
      double size = std::abs(fit.coefficients[k]) * patch.weight;
      for (int power = 0; power < y_power; ++power) size /= 30;
      std::uint8_t& brief = table_.layout.brief[x_power / 4];
      if (!((skipped.at(x_power / 4) += size) <= budget_.skipped / 3))
        brief = std::max(brief, static_cast<std::uint8_t>(y_power + 1));
    }
  }

  const Cover& cover_;
  const Goal& goal_;
  const Budget& budget_;
  Table table_;
  std::vector<const Piece*> origins_;
  std::map<const Piece*, format2::piece> pieces_;
  std::map<std::vector<const Piece*>, format2::track> tracks_;
};

}  // namespace

Table pack(const Cover& cover, const Goal& goal, const Budget& budget) { return Packer(cover, goal, budget).finish(); }

VectorTable pack_vectors(const Cover& cover, const Goal& goal, const Budget& budget) {
  Packer packer(cover, goal, budget);
  VectorTable table{packer.finish(), {}, {}};
  for (const Piece* piece : packer.origins()) {
    table.piece_forms.push_back(piece != nullptr && piece->layout ? form_number(table, *piece->layout) : 0);
  }
  return table;
}

std::uint16_t form_number(VectorStructure& table, const Layout& layout) {
  const auto group_key = [](const format2::group& g) { return std::tuple(g.order, g.centre, g.unit, g.reach); };
  const auto form_key = [](const format2::form& f) {
    return std::tuple(f.first_group, f.groups, f.head, f.wave, f.turned, f.mirror, f.witnessed, f.ranks, f.halves,
                      f.power);
  };
  const auto place = std::search(table.groups.begin(), table.groups.end(), layout.groups.begin(), layout.groups.end(),
                                 [&](const auto& a, const auto& b) { return group_key(a) == group_key(b); }) -
                     table.groups.begin();
  if (place == std::ssize(table.groups))
    table.groups.insert(table.groups.end(), layout.groups.begin(), layout.groups.end());
  if (table.groups.size() > UINT16_MAX || table.forms.size() > UINT16_MAX) {
    throw Unservable("this table has too many kinds of vector; use a larger `min_n`");
  }
  format2::form form = layout.form;
  form.first_group = static_cast<std::uint16_t>(place);
  return number_in(table.forms, form, [&](const auto& a, const auto& b) { return form_key(a) == form_key(b); });
}

}  // namespace toepeig::generator
