#include "structure/pattern.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

#include "numeric/failure.hpp"
#include "numeric/real.hpp"

namespace toepeig::generator {
namespace {

constexpr const char* other_solver = "use a banded solver such as LAPACK's dsbev";

std::size_t distance(std::size_t i, std::size_t j) { return std::max(i, j) - std::min(i, j); }

/// A number that may be rounded is shown as a decimal.
std::string shown(const Entry& entry) {
  return entry.exact || entry.imaginary != 0 ? number_text(entry) : to_decimal(entry.real, 17);
}

std::size_t bandwidth_of(const Matrix& matrix) {
  std::size_t bandwidth = 0;
  for (const auto& [i, j, value] : matrix.places) bandwidth = std::max(bandwidth, distance(i, j));
  if (bandwidth < max_list_entries) return bandwidth;
  throw Unstructured(fmt::format("the matrix has more diagonals than the limit of {}", max_list_entries));
}

struct Departure {
  std::size_t i = 0;
  std::size_t j = 0;
  std::optional<double> gap{};  ///< from the stencil, if rounding accounts for it
};

/// A matrix held against a stencil, where the block at each end may take up to `reach` rows.
class Fit {
 public:
  Fit(const Matrix& matrix, Band band, std::array<std::size_t, 2> reach)
      : matrix_(matrix),
        n_(matrix.height),
        reach_(reach),
        band_(std::move(band)),
        agreement_(matrix.precision, n_, largest_entry(band_.stencil)) {
    compare_inside();
    if (!fault_) find_changes(compare_corners());
  }

  /// With the stencil of row `middle`: each diagonal where it crosses that row or column, or else at its start.
  static Fit about(const Matrix& matrix, std::size_t middle, std::size_t bandwidth, std::size_t max_block) {
    std::vector<Entry> stencil(2 * bandwidth + 1);
    for (std::size_t k = 0; k <= bandwidth; ++k) {
      const std::size_t i = middle + k < matrix.height ? middle : middle - std::min(middle, k);
      stencil[bandwidth + k] = matrix.at(i, i + k);
      stencil[bandwidth - k] = matrix.at(i + k, i);
    }
    return {matrix, {stencil}, {std::min(middle, max_block), std::min(matrix.height - 1 - middle, max_block)}};
  }

  /// An entry that departs from its diagonal, and that no block can hold.
  [[nodiscard]] const std::optional<Departure>& fault() const { return fault_; }
  /// Those that the blocks hold.
  [[nodiscard]] const std::vector<Departure>& changes() const { return changes_; }
  [[nodiscard]] std::size_t inner_rows() const { return fault_ ? 0 : n_ - sizes_[0] - sizes_[1]; }
  [[nodiscard]] const std::array<std::size_t, 2>& sizes() const { return sizes_; }
  [[nodiscard]] const Band& band() const { return band_; }
  [[nodiscard]] const Agreement& agreement() const { return agreement_; }

  [[nodiscard]] Pattern pattern(std::string_view taken) const {
    Band band = band_;
    band.precision = matrix_.precision;
    for (std::size_t end = 0; end < 2; ++end) band.blocks.at(end) = band_.corner(end, sizes_.at(end));
    for (const auto& [i, j, gap] : changes_) {
      const std::size_t start = i < reach_[0] ? 0 : n_ - sizes_[1];
      band.blocks.at(i < reach_[0] ? 0 : 1)[i - start][j - start] = matrix_.at(i, j);
    }
    band.trim();
    return {band, {}, agreement_.doubt(band.scatter, taken)};
  }

 private:
  [[nodiscard]] bool in_corner(std::size_t i, std::size_t j) const {
    return std::max(i, j) < reach_[0] || std::min(i, j) >= n_ - reach_[1];
  }

  [[nodiscard]] Departure compare(std::size_t i, std::size_t j, const Entry& entry) const {
    return {i, j, agreement_.gap(entry, band_.inner(i, j))};
  }

  void hold(const Departure& departure) {
    if (!departure.gap && !fault_) fault_ = departure;
    band_.scatter = std::max(band_.scatter, std::abs(departure.gap.value_or(0)));
  }

  void compare_inside() {
    // Of each diagonal, the first place outside the top corner that holds no entry.
    const std::size_t centre = band_.bandwidth();
    std::vector<std::size_t> holes(band_.stencil.size());
    for (std::size_t k = 0; k < holes.size(); ++k) holes[k] = reach_[0] - std::min(reach_[0], distance(k, centre));
    for (const auto& [i, j, value] : matrix_.places) {
      if (in_corner(i, j)) continue;
      hold(compare(i, j, matrix_.values[value]));
      if (fault_) return;
      if (distance(i, j) <= centre && holes[centre + j - i] == std::min(i, j)) ++holes[centre + j - i];
    }
    for (std::size_t k = holes.size(); k-- > 0;) {
      const std::size_t i = holes[k] + centre - std::min(centre, k);
      const std::size_t j = i + k - centre;
      if (std::max(i, j) < n_ && !in_corner(i, j)) hold(compare(i, j, {}));
    }
  }

  [[nodiscard]] std::vector<Departure> compare_corners() const {
    std::vector<Departure> departures;
    for (std::size_t end = 0; end < 2; ++end) {
      const std::size_t start = end == 0 ? 0 : n_ - reach_[1];
      for (std::size_t i = start; i < start + reach_.at(end); ++i) {
        for (std::size_t j = start; j < start + reach_.at(end); ++j)
          departures.push_back(compare(i, j, matrix_.at(i, j)));
      }
    }
    return departures;
  }

  /// The rows of the block that would hold an entry of a corner.
  [[nodiscard]] std::size_t depth_of(const Departure& entry) const {
    return entry.i < reach_[0] ? std::max(entry.i, entry.j) + 1 : n_ - std::min(entry.i, entry.j);
  }

  /// Rounding touches all of a matrix, and a boundary condition only its corners. So an entry there whose gap is far
  /// more than that of the others was changed, however little.
  void find_changes(const std::vector<Departure>& departures) {
    for (const Departure& entry : departures) {
      if (depth_of(entry) > std::max<std::size_t>(n_ / 4, 1) && entry.gap) hold(entry);
    }
    // Rounding that is coarser than that of doubles would show in the middle half too.
    const bool coarse = agreement_.is_coarse(band_.scatter);
    const auto is_rounded = [&](const Departure& entry) {
      return entry.gap && (coarse || !agreement_.is_coarse(std::abs(*entry.gap)));
    };
    for (const Departure& entry : departures) {
      if (depth_of(entry) > 1 && is_rounded(entry)) hold(entry);
    }
    for (const Departure& entry : departures) {
      if (is_rounded(entry) && std::abs(entry.gap.value_or(0)) <= 8 * band_.scatter + 4 * arithmetic_radius) continue;
      changes_.push_back(entry);
      std::size_t& size = sizes_.at(entry.i < reach_[0] ? 0 : 1);
      size = std::max(size, depth_of(entry));
    }
  }

  const Matrix& matrix_;
  std::size_t n_;
  std::array<std::size_t, 2> reach_;
  Band band_;
  Agreement agreement_;
  std::optional<Departure> fault_;
  std::vector<Departure> changes_;
  std::array<std::size_t, 2> sizes_{};
};

/// An entry joins the first unknown to the last, and zeros part it from the band. Far below the band's entries it is
/// the tail of a dense row, or noise; two digits tell that apart.
bool has_joined_ends(const Matrix& matrix) {
  const std::size_t n = matrix.height;
  if (n < 4 || matrix.at(0, n - 1).is_zero() || !matrix.at(0, n / 2).is_zero()) return false;
  return 100 * abs(matrix.at(0, n - 1).real) >= abs(matrix.at(n / 2, n / 2 - 1).real);
}

Obstacle ring_obstacle(std::size_t n, bool plain) {
  return {fmt::format("is periodic: the entry in row 1, column {} joins its two ends", n),
          plain
              ? "a circulant matrix needs no table, since its eigenvalues are f(2 pi k / n) for k = 0 to n - 1, where "
                "f(t) = a0 + 2 a1 cos(t) + 2 a2 cos(2t) + ... has the entries of an inner row from the diagonal on; "
                "for a pencil, f = l/g"
              : "its rows are not all alike, so use a general solver such as LAPACK's dsyev"};
}

/// Whether diagonal k goes twice through one period about its middle, or as far as it is long, and departs from the
/// stencil at one place of both.
bool alternates(const Matrix& matrix, const Fit& fit, std::size_t k, std::size_t period) {
  const auto equal = [&](std::size_t a, const Entry& b) {
    return fit.agreement().gap(matrix.at(a, a + k), b).has_value();
  };
  const auto repeats = [&](std::size_t a) { return equal(a, matrix.at(a + period, a + period + k)); };
  const std::size_t pairs = matrix.height - k - period;
  std::size_t first = pairs / 2;
  std::size_t last = first;  // each entry from `first` up to here repeats a period on
  while (last - first < period && last < pairs && repeats(last)) ++last;
  while (last - first < period && first > 0 && repeats(first - 1)) --first;
  const Entry& inner = fit.band().inner(0, k);
  for (std::size_t a = first; a < last && last - first == std::min(period, pairs); ++a) {
    if (!equal(a, inner) && !equal(a + period, inner)) return true;
  }
  return false;
}

/// A period that reaches into both blocks is no longer than they are together, nor is the diagonal further out.
std::optional<Obstacle> period_obstacle(const Matrix& matrix, const Fit& fit, std::size_t max_block) {
  const std::size_t n = matrix.height;
  for (std::size_t period = 2; period <= 2 * max_block; ++period) {
    for (std::size_t k = 0; k <= std::min(fit.band().bandwidth(), 2 * max_block) && 2 * period <= n && k + period < n;
         ++k) {
      if (!alternates(matrix, fit, k, period)) continue;
      return Obstacle{
          fmt::format("has entries that alternate: those of diagonal {} repeat every {} rows, as from {} unknowns to a "
                      "node or a grid with lines of that many points",
                      k, period, period),
          fmt::format("such a matrix is block Toeplitz, so {}; or if only its corners differ, give a larger sample",
                      other_solver)};
    }
  }
  return std::nullopt;
}

Obstacle varying_obstacle(const Matrix& matrix, const Fit& fit, std::size_t max_block) {
  if (matrix.height <= max_block || fit.inner_rows() >= 2) {
    return {"is too small to show which rows repeat",
            "give a larger sample, with two equal rows or more in its middle and an outer diagonal of zeros"};
  }
  std::string where;
  if (const auto& fault = fit.fault()) {
    where = fmt::format(
        ": the entry in row {}, column {} is {} (counting from 1), but its diagonal has {} in the middle", fault->i + 1,
        fault->j + 1, shown(matrix.at(fault->i, fault->j)), shown(fit.band().inner(fault->i, fault->j)));
  }
  return {
      "has rows that do not repeat" + where,
      fmt::format("only a block of up to {0} x {0} at each end may differ, so if the coefficients or the grid vary, "
                  "{1}, and otherwise give a larger sample",
                  max_block, other_solver)};
}

}  // namespace

Pattern find_pattern(const Matrix& matrix, std::size_t max_block) {
  const std::size_t n = matrix.height;
  const std::size_t bandwidth = bandwidth_of(matrix);
  // An even size has two middle rows, and a block may take in one of them.
  const Fit upper = Fit::about(matrix, (n - 1) / 2, bandwidth, max_block);
  const Fit& lower = n % 2 == 0 && n <= 2 * max_block ? Fit::about(matrix, n / 2, bandwidth, max_block) : upper;
  const Fit& best = lower.inner_rows() > upper.inner_rows() ? lower : upper;
  const bool tie = lower.inner_rows() == upper.inner_rows() && lower.sizes() != upper.sizes();
  const bool toeplitz = best.inner_rows() == n;
  const bool fits = toeplitz || (best.inner_rows() >= 2 && !tie);
  const bool joined = has_joined_ends(matrix);
  const bool plain_ring = joined && toeplitz && is_mirrored(matrix.first_row(), matrix.precision, 1);

  Pattern found = best.pattern("the middle row");
  if (plain_ring || (joined && !toeplitz)) {
    found.obstacle = ring_obstacle(n, plain_ring);
  } else if (!toeplitz) {
    found.obstacle = period_obstacle(matrix, best, max_block);
    // Without a row that has all its entries, the middle ones may be cut by the edges, and agree only as mirror images.
    if (!found.obstacle && !(fits && 2 * found.band.bandwidth() < n))
      found.obstacle = varying_obstacle(matrix, best, max_block);
  }
  if (found.obstacle && n > max_block && (plain_ring || !fits))
    throw Unstructured(fmt::format("this {0} x {0} matrix {1}; {2}", n, found.obstacle->cause, found.obstacle->cure));
  if (fits && (toeplitz || n > max_block || 2 * found.band.bandwidth() < n)) return found;
  // One block is the whole matrix, so any row will do; this one has its scale, and is positive for a valid g.
  Entry diagonal = matrix.at(0, 0);
  for (std::size_t i = 1; i < n; ++i) {
    if (matrix.at(i, i).real > diagonal.real) diagonal = matrix.at(i, i);
  }
  return {{{diagonal}, {square_of(matrix), {}}, 0, matrix.precision}, found.obstacle};
}

Pattern toeplitz_pattern(const Matrix& matrix) {
  const std::size_t n = matrix.height;
  static_cast<void>(bandwidth_of(matrix));
  std::vector<Entry> row = matrix.first_row();
  for (Entry& entry : row) entry.imaginary = 0;
  // The two ends of the main diagonal are held to its middle, since they are where a boundary condition shows.
  const std::size_t middle = (n - 1) / 2;
  row.front() = matrix.at(middle, middle);
  const Fit fit(matrix, Band::of_row(row), {std::min<std::size_t>(middle, 1), 1});
  if (fit.inner_rows() == n) {
    Pattern found = fit.pattern("the first row");
    found.band.stencil[found.band.bandwidth()] = matrix.at(0, 0);
    return found;
  }
  auto [i, j, gap] = fit.fault() ? fit.fault().value_or(Departure{}) : fit.changes().front();
  if (i + j == 0) i = j = middle;
  throw BadInput(fmt::format(
      "the matrix is not {}: the entry in row {}, column {} is {}, but the one in row 1, column {} is {} (counting "
      "from 1)",
      i == 0   ? "real"
      : j == 0 ? "symmetric Toeplitz"
               : "Toeplitz",
      i + 1, j + 1, shown(matrix.at(i, j)), distance(i, j) + 1, shown(matrix.at(0, distance(i, j)))));
}

bool is_mirrored(const std::vector<Entry>& row, const Precision& precision, std::size_t first) {
  const Agreement agreement(precision, row.size(), largest_entry(row));
  return std::equal(row.begin() + static_cast<std::ptrdiff_t>(first), row.end(), row.rbegin(),
                    [&](const Entry& a, const Entry& b) { return agreement.gap(a, b).has_value(); });
}

bool is_row_of_ring(const std::vector<Entry>& row, const Precision& precision) {
  const Agreement agreement(precision, row.size(), largest_entry(row));
  return row.size() >= 4 && agreement.gap(row[row.size() / 2], {}) && !agreement.gap(row[1], {}) &&
         is_mirrored(row, precision, 1);
}

}  // namespace toepeig::generator
