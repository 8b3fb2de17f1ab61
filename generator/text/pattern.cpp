#include "text/pattern.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "numeric/failure.hpp"
#include "text/grid.hpp"
#include "text/list.hpp"
#include "text/rounding.hpp"

namespace toepeig::generator {
namespace {

/// Elements with more unknowns to a node than this are not looked for; the refusal is then the general one.
constexpr std::size_t longest_period = 8;

std::size_t distance(std::size_t i, std::size_t j) { return std::max(i, j) - std::min(i, j); }

std::size_t bandwidth_of(const Entries& matrix) {
  std::size_t bandwidth = 0;
  for (const auto& [i, j, number] : matrix.places) bandwidth = std::max(bandwidth, distance(i, j));
  return bandwidth;
}

List reference_of(const std::vector<Number>& numbers) {
  List list;
  for (const Number& number : numbers) {
    list.values.push_back(number.real);
    list.precisions.push_back(number.precision);
  }
  return list;
}

/// Each diagonal where it crosses row or column `middle`, or else at its start.
std::vector<Number> stencil_at(const Entries& matrix, std::size_t middle, std::size_t bandwidth) {
  std::vector<Number> stencil(2 * bandwidth + 1);
  for (std::size_t k = 0; k <= bandwidth; ++k) {
    const std::size_t i = middle + k < matrix.height ? middle : middle - std::min(middle, k);
    stencil[bandwidth + k] = matrix.at(i, i + k);
    stencil[bandwidth - k] = matrix.at(i + k, i);
  }
  return stencil;
}

struct Departure {
  std::size_t i = 0;
  std::size_t j = 0;
  Difference difference;
};

/// The matrix as it reads if row `middle` lies between the two blocks.
class Reading {
 public:
  Reading(const Entries& matrix, std::size_t middle, std::size_t bandwidth, std::size_t max_block)
      : matrix_(matrix),
        n_(matrix.height),
        reach_{std::min(middle, max_block), std::min(n_ - 1 - middle, max_block)},
        band_{stencil_at(matrix, middle, bandwidth), {}},
        reference_(reference_of(band_.stencil)),
        agreement_(reference_.values, reference_.precisions, n_) {
    compare_inside();
    find_changes(compare_corners());
  }

  /// An entry that departs from its diagonal, and that no block can hold.
  [[nodiscard]] std::optional<Departure> fault() const {
    return agreement_.allows(worst_.difference) ? std::nullopt : std::optional(worst_);
  }
  [[nodiscard]] std::size_t inner_rows() const { return fault() ? 0 : n_ - sizes_[0] - sizes_[1]; }
  [[nodiscard]] const std::array<std::size_t, 2>& sizes() const { return sizes_; }
  [[nodiscard]] const Band& band() const { return band_; }

  [[nodiscard]] Pattern pattern() const {
    Pattern found{band_, true, scatter_};
    for (std::size_t end = 0; end < 2; ++end) found.band.blocks.at(end) = band_.corner(end, sizes_.at(end));
    for (const auto& [i, j, difference] : changes_) {
      const std::size_t end = i < reach_[0] ? 0 : 1;
      const std::size_t start = end == 0 ? 0 : n_ - sizes_[1];
      found.band.blocks.at(end)[i - start][j - start] = matrix_.at(i, j);
    }
    found.band.trim();
    found.doubt = agreement_.doubt("the middle row", scatter_);
    return found;
  }

 private:
  [[nodiscard]] bool in_corner(std::size_t i, std::size_t j) const {
    return std::max(i, j) < reach_[0] || std::min(i, j) >= n_ - reach_[1];
  }

  Departure compare(std::size_t i, std::size_t j, const Number& entry) {
    const std::size_t k = band_.bandwidth() + j - i;
    if (entry.imaginary != band_.stencil[k].imaginary) return {i, j, {1, 1}};
    return {i, j, agreement_.compare(k, entry.real, entry.precision)};
  }

  void hold(const Departure& departure) {
    if (departure.difference.excess > worst_.difference.excess) worst_ = departure;
    scatter_ = std::max(scatter_, std::abs(departure.difference.gap));
  }

  void compare_inside() {
    // Of each diagonal, the first place outside the top corner that holds no entry.
    const std::size_t centre = band_.bandwidth();
    std::vector<std::size_t> gaps(band_.stencil.size());
    for (std::size_t k = 0; k < gaps.size(); ++k) gaps[k] = reach_[0] - std::min(reach_[0], distance(k, centre));
    for (const auto& [i, j, number] : matrix_.places) {
      if (in_corner(i, j)) continue;
      hold(compare(i, j, matrix_.numbers[number]));
      if (Agreement::rules_out(worst_.difference)) return;
      if (gaps[centre + j - i] == std::min(i, j)) ++gaps[centre + j - i];
    }
    for (std::size_t k = gaps.size(); k-- > 0;) {
      const std::size_t i = gaps[k] + centre - std::min(centre, k);
      const std::size_t j = i + k - centre;
      if (std::max(i, j) < n_ && !in_corner(i, j)) hold(compare(i, j, {}));
    }
  }

  std::vector<Departure> compare_corners() {
    std::vector<Departure> departures;
    for (std::size_t end = 0; end < 2; ++end) {
      const std::size_t start = end == 0 ? 0 : n_ - reach_[1];
      for (std::size_t i = start; i < start + reach_.at(end); ++i) {
        for (std::size_t j = start; j < start + reach_.at(end); ++j) {
          if (distance(i, j) <= band_.bandwidth()) departures.push_back(compare(i, j, matrix_.at(i, j)));
        }
      }
    }
    return departures;
  }

  /// The rows of the block that would hold an entry of a corner.
  [[nodiscard]] std::size_t depth_of(const Departure& entry) const {
    return entry.i < reach_[0] ? std::max(entry.i, entry.j) + 1 : n_ - std::min(entry.i, entry.j);
  }

  /// Tells the changed entries of the corners from the rounded ones.
  void find_changes(const std::vector<Departure>& departures) {
    for (const Departure& entry : departures) {
      if (depth_of(entry) > std::max<std::size_t>(n_ / 4, 1) && agreement_.allows(entry.difference)) hold(entry);
    }
    // Rounding that is coarser than that of doubles would show in the middle half too.
    const bool coarse = agreement_.is_coarse(scatter_);
    const auto is_rounded = [&](const Departure& entry) {
      return agreement_.allows(entry.difference) && (coarse || !agreement_.is_coarse(std::abs(entry.difference.gap)));
    };
    for (const Departure& entry : departures) {
      if (depth_of(entry) > 1 && is_rounded(entry)) hold(entry);
    }
    for (const Departure& entry : departures) {
      if (is_rounded(entry) && std::abs(entry.difference.gap) <= corner_allowance(scatter_)) continue;
      changes_.push_back(entry);
      std::size_t& size = sizes_.at(entry.i < reach_[0] ? 0 : 1);
      size = std::max(size, depth_of(entry));
    }
  }

  const Entries& matrix_;
  std::size_t n_;
  std::array<std::size_t, 2> reach_;  ///< the most rows that each block may take
  Band band_;
  List reference_;
  Agreement agreement_;
  Departure worst_;
  double scatter_ = 0;
  std::vector<Departure> changes_;
  std::array<std::size_t, 2> sizes_{};
};

/// An entry joins the first unknown to the last, and a band of zeros parts it from the diagonals of the middle row.
void refuse_periodic(const Entries& matrix) {
  const std::size_t n = matrix.height;
  if (n < 4 || matrix.at(0, n - 1).is_zero()) return;
  const Rational& link = matrix.at(0, n - 1).real;
  const Rational& neighbour = matrix.at(n / 2, n / 2 - 1).real;
  // Far below its neighbour, the entry is the tail of a dense row or noise; two digits tell that apart.
  if (100 * abs(link - neighbour) > abs(neighbour) || !matrix.at(0, n / 2).is_zero()) return;
  throw BadInput(fmt::format(
      "the matrix is periodic: the entry in row 1, column {} joins its two ends. A periodic (circulant) matrix needs "
      "no table, since its eigenvalues are f(2 pi k / n) for k = 0 to n - 1, where f(t) = a0 + 2 a1 cos(t) + "
      "2 a2 cos(2t) + ... has the entries of an inner row from the diagonal on; for a pencil, f = l/g",
      n));
}

/// Whether rows `first` to `last`, less one, each equal the row `period` below, as far as the two overlap.
bool has_period(const Entries& matrix, std::size_t first, std::size_t last, std::size_t period, std::size_t bandwidth) {
  for (std::size_t i = first; i < last; ++i) {
    std::vector<Number> upper;
    std::vector<Number> lower;
    for (std::size_t j = i - std::min(i, bandwidth); j <= i + bandwidth && j + period < matrix.height; ++j) {
      upper.push_back(matrix.at(i, j));
      lower.push_back(matrix.at(i + period, j + period));
    }
    const List reference = reference_of(upper);
    Agreement agreement(reference.values, reference.precisions, matrix.height);
    for (std::size_t k = 0; k < lower.size(); ++k) {
      if (lower[k].imaginary != upper[k].imaginary) return false;
      if (!agreement.allows(agreement.compare(k, lower[k].real, lower[k].precision))) return false;
    }
  }
  return true;
}

/// Looks at two periods in the middle, or at more if the matrix has them.
void refuse_alternating(const Entries& matrix, std::size_t bandwidth) {
  const std::size_t n = matrix.height;
  for (std::size_t period = 1; period <= longest_period && 2 * period <= n && bandwidth + period < n; ++period) {
    const std::size_t rows = std::clamp(n / 2, 2 * period, 4 * period);
    const std::size_t first = (n - rows) / 2;
    if (!has_period(matrix, first, first + rows - period, period, bandwidth)) continue;
    if (period == 1) return;
    throw BadInput(fmt::format(
        "the entries alternate along the diagonals: the rows repeat every {0}, not every 1. The matrix is block "
        "Toeplitz with {0} x {0} blocks, as from {0} unknowns to a node, and those are not served; use a banded solver "
        "such as LAPACK's dsbev",
        period));
  }
}

[[noreturn]] void refuse_varying(const Entries& matrix, const Reading& reading, std::size_t max_block) {
  std::string where;
  if (const auto fault = reading.fault()) {
    where =
        fmt::format(": the entry in row {}, column {} is {} (counting from 1), but its diagonal has {} in the middle",
                    fault->i + 1, fault->j + 1, number_text(matrix.at(fault->i, fault->j)),
                    number_text(reading.band().inner(fault->i, fault->j)));
  }
  throw BadInput(fmt::format(
      "the rows of the matrix do not repeat{0}. Only a block of up to {1} x {1} at each end may differ; if the "
      "coefficients or the grid vary, use a banded solver such as LAPACK's dsbev, and otherwise give a larger sample",
      where, max_block));
}

}  // namespace

Pattern find_pattern(const Entries& matrix, std::size_t max_block) {
  const std::size_t n = matrix.height;
  refuse_periodic(matrix);
  const std::size_t bandwidth = bandwidth_of(matrix);
  if (bandwidth >= max_list_entries) {
    throw BadInput(fmt::format("the matrix has more diagonals than the limit of {}", max_list_entries));
  }
  // An even size has two middle rows, and a block may take in one of them.
  const Reading upper(matrix, (n - 1) / 2, bandwidth, max_block);
  std::optional<Reading> lower;
  if (n % 2 == 0 && n <= 2 * max_block) lower.emplace(matrix, n / 2, bandwidth, max_block);
  const Reading& best = lower && lower->inner_rows() > upper.inner_rows() ? *lower : upper;
  const bool tie = lower && lower->inner_rows() == upper.inner_rows() && lower->sizes() != upper.sizes();

  if (best.inner_rows() == n) return best.pattern();
  if (best.inner_rows() >= 2 && !tie) {
    Pattern found = best.pattern();
    // Without a row that has all its entries, the middle ones may be cut by the edges, and agree only as mirror images.
    found.repeats = 2 * found.band.bandwidth() < n;
    return found;
  }
  refuse_alternating(matrix, bandwidth);
  if (n > max_block) refuse_varying(matrix, best, max_block);
  // One block is the whole matrix, so any row will do; this one has its scale, and is positive for a valid g.
  Number diagonal = matrix.at(0, 0);
  for (std::size_t i = 1; i < n; ++i) {
    if (matrix.at(i, i).real > diagonal.real) diagonal = matrix.at(i, i);
  }
  return {{{diagonal}, {square_of(matrix), {}}}, false};
}

}  // namespace toepeig::generator
