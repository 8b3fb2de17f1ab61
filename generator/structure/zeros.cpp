// Each zero is a linear condition on the entries. With s = 1 at t = 0 and -1 at pi, the symbol has a zero of order 2p
// there if the moments, the sums of s^k k^2j a_k over the stencil, vanish for j < p. Then the inner rows take each
// vector s^i P(i) to 0, for P of a degree below p. Such a motion is a zero mode's if a corner's rows do so too, once
// its outermost components, which no inner row sees, are chosen freely: a spline's are not those of a polynomial.
#include "structure/zeros.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <numbers>
#include <tuple>
#include <utility>
#include <vector>

#include "numeric/linear_system.hpp"
#include "numeric/real.hpp"
#include "structure/fractions.hpp"
#include "structure/least_change.hpp"

namespace toepeig::generator {
namespace {

/// Half the highest order that is looked for.
constexpr std::size_t most_moments = 16;
/// Two digits leave a hundredth of a corner's row at most, and three a 500th of the stencil; more is meant.
constexpr int least_row_ratio = 100;
constexpr int least_stencil_ratio = 500;
/// The moments of a symbol that only sinks below the rounding, as a wide Gaussian does, rise out of it by a factor of
/// about a hundred each. At a zero, the first that is not 0 stands out by more than this.
constexpr int least_prominence = 4096;
/// A row that was summed, as by quadrature, is off by more than the last digits of its entries: in all, by this share
/// of the largest. The second is what a grid of some thousand points may lose; a small term could be as large, so it
/// only draws a warning.
constexpr std::array<double, 2> summing_error = {fine_radius, 64 * fine_radius};
/// Those of a chain, a beam and the like.
constexpr std::size_t most_rigid_motions = 4;
/// A longer row is not spelt out in advice.
constexpr std::size_t longest_cure = 41;

using Motion = std::vector<Rational>;

/// What a condition leaves of the values, the magnitudes of its terms, and how far their radii could move it.
struct Sum {
  Sum(const Condition& condition, const std::vector<Rational>& values, const std::vector<Rational>& radii) {
    for (const auto& [k, factor] : condition) {
      value += factor * values[k];
      size += abs(factor * values[k]);
      radius += abs(factor) * radii[k];
    }
  }

  Rational value = 0;
  Rational size = 0;
  Rational radius = 0;

  [[nodiscard]] bool may_vanish(int least_ratio) const {
    return abs(value) <= radius && least_ratio * abs(value) <= size;
  }
};

std::string size_text(double n) {
  const double unit = std::pow(10.0, std::max(0.0, std::floor(std::log10(n)) - 1));
  return fmt::format("{:.16g}", unit > 1 ? std::round(n / unit) * unit : std::ceil(n));
}

/// The entries of a band as unknowns, and the conditions that their radii allow.
class Zeros {
 public:
  Zeros(Band band, Radii kind, std::string_view letter)
      : band_(std::move(band)), kind_(kind), letter_(letter), largest_(largest_entry(band_.stencil)) {
    for (const Entry& entry : band_.row()) add_unknown(entry);
    for (std::size_t end = 0; end < 2; ++end) {
      const Square& block = band_.blocks.at(end);
      starts_.at(end) = values_.size();
      for (std::size_t i = 0; i < block.size(); ++i) {
        for (std::size_t j = 0; j <= i; ++j) add_unknown(block[row_of(end, i)][row_of(end, j)]);
      }
    }
    if (std::ranges::count(radii_, 0) == std::ssize(radii_)) return;
    const std::array orders = {add_moments(1), add_moments(-1)};
    for (std::size_t end = 0; end < 2; ++end) {
      for (std::size_t side = 0; side < 2; ++side) add_motions(end, side == 0 ? 1 : -1, orders.at(side));
      if (band_.bandwidth() == 0 && band_.precision.summed) add_null_vectors(end);
    }
  }

  /// The first condition that does not hold as the entries stand, in words.
  [[nodiscard]] const std::optional<std::string>& miss() const { return miss_; }
  [[nodiscard]] bool stencil_has_zeros() const { return !stencil_misses_; }

  /// The nearest band that meets the conditions, and the most that an entry moved beside the largest.
  [[nodiscard]] std::optional<std::pair<Band, double>> nearest() const {
    const auto values = least_change(values_, radii_, conditions_);
    if (!values) return std::nullopt;
    Rational change = 0;
    Rational largest = 0;
    std::vector<Entry> row;
    for (std::size_t k = 0; k < values_.size(); ++k) {
      change = std::max(change, abs(values->at(k) - values_[k]));
      largest = std::max(largest, abs(values_[k]));
      if (k <= band_.bandwidth()) row.push_back({values->at(k)});
    }
    Band result = Band::of_row(row);
    for (std::size_t end = 0; end < 2; ++end) {
      Square& block = result.blocks.at(end) = band_.blocks.at(end);
      for (std::size_t i = 0; i < block.size(); ++i) {
        for (std::size_t j = 0; j < block.size(); ++j)
          block[row_of(end, i)][row_of(end, j)] = {values->at(unknown_at(end, i, j).value_or(0))};
      }
    }
    return std::pair(result, truncated(change / largest));
  }

  /// The row of fractions within this share of the radii that meets the stencil's conditions and has the least common
  /// denominator. That is made of small primes, as a stencil's is; a fit with any other is chance.
  [[nodiscard]] std::optional<std::vector<Entry>> row_of_fractions(const Rational& share) const {
    constexpr long max_denominator = 1'000'000;
    const std::size_t size = band_.bandwidth() + 1;
    Rational finest = 1;
    for (std::size_t k = 0; k < size; ++k) finest = radii_[k] > 0 ? std::min(finest, radii_[k]) : finest;
    // Past 1 / (4 finest), every denominator would fit.
    const auto last = static_cast<long>(truncated(std::min(Rational(max_denominator), 1 / (4 * finest))));
    for (long bottom = 1; bottom <= last; ++bottom) {
      long rest = bottom;
      for (const long prime : {2, 3, 5, 7, 11, 13}) {
        while (rest % prime == 0) rest /= prime;
      }
      std::vector<Entry> row;
      for (std::size_t k = 0; k < size && rest == 1 && row.size() == k; ++k) {
        const Rational fraction = to_rational(Real(round(to_float<Real>(values_[k] * bottom)))) / bottom;
        if (abs(fraction - values_[k]) <= share * radii_[k]) row.push_back({fraction});
      }
      const auto holds = [&](const Condition& moment) { return Sum(moment, real_parts(row), radii_).value == 0; };
      if (row.size() == size && std::all_of(conditions_.begin(), conditions_.begin() + moments_, holds)) return row;
    }
    return std::nullopt;
  }

 private:
  void add_unknown(const Entry& entry) {
    const Rational size = abs(entry.real);
    // An entry and the one that it was compared with may both lie to one side of their true value.
    const Rational radius = Rational(kind_ == Radii::fine ? entry.radius : entry.leeway) * size;
    const double summed = band_.precision.summed && radius > 0 ? summing_error.at(static_cast<std::size_t>(kind_)) : 0;
    const double scatter = std::max(2 * band_.scatter, summed / static_cast<double>(band_.stencil.size()));
    const Rational noise = size == 0 ? size : Rational(scatter) * std::max(size, largest_);
    const bool fine =
        radius <= Rational(fine_radius) * std::max(size, largest_) && (noise == 0 || band_.precision.full);
    values_.push_back(entry.real);
    radii_.push_back(fine || kind_ == Radii::leeway ? radius + noise : 0);
  }

  /// In its block, for the row at this depth from the end.
  [[nodiscard]] std::size_t row_of(std::size_t end, std::size_t depth) const {
    return end == 0 ? depth : band_.blocks[1].size() - 1 - depth;
  }

  /// For the entry at depths i and j from an end; none outside the band.
  [[nodiscard]] std::optional<std::size_t> unknown_at(std::size_t end, std::size_t i, std::size_t j) const {
    if (i < j) std::swap(i, j);
    if (i < band_.blocks.at(end).size()) return starts_.at(end) + i * (i + 1) / 2 + j;
    return i - j <= band_.bandwidth() ? std::optional(i - j) : std::nullopt;
  }

  [[nodiscard]] Sum sum_of(const Condition& condition) const { return {condition, values_, radii_}; }

  /// Returns half the order of the zero.
  std::size_t add_moments(int sign) {
    Condition moment;
    for (std::size_t k = 0; k <= band_.bandwidth(); ++k) moment[k] = k == 0 ? 1 : k % 2 == 0 ? 2 : 2 * sign;
    std::vector<Condition> moments;
    std::vector<Sum> sums{sum_of(moment)};  // each is the symbol's coefficient of t^2j, but for its sign
    while (sums.back().may_vanish(least_stencil_ratio) && moments.size() < std::min(most_moments, band_.bandwidth())) {
      moments.push_back(moment);
      const std::size_t order = 2 * moments.size();
      for (std::size_t k = 0; k <= band_.bandwidth(); ++k) moment[k] *= Rational(k * k) / (order * (order - 1));
      sums.push_back(sum_of(moment));
    }
    const auto is_missed = [](const Sum& sum) { return sum.value != 0; };
    const auto missed = static_cast<std::size_t>(std::ranges::find_if(sums, is_missed) - sums.begin());
    const Sum& first = sums.back();
    if (kind_ == Radii::fine && abs(first.value) <= least_prominence * first.radius)
      moments.resize(std::min(missed, moments.size()));
    if (missed < moments.size() && !std::exchange(stencil_misses_, true)) {
      // The missed term is a share of the first true one at t = pi / (n + 1).
      const auto size_at = [&](double share) {
        const double ratio = truncated(abs(first.value / sums[missed].value)) * share;
        const double n = std::numbers::pi * std::pow(ratio, 0.5 / static_cast<double>(moments.size() - missed)) - 1;
        return size_text(std::clamp(n, 1.0, 0x1p53));
      };
      const std::string what =
          missed == 0 ? fmt::format("{}({})", letter_, sign > 0 ? "0" : "pi")
                      : fmt::format("{0}'s coefficient of {1}^{2}", letter_, sign > 0 ? "t" : "(pi - t)", 2 * missed);
      miss_ = fmt::format(
          "{} is {}, nearly but not exactly 0. That moves the eigenvalues at that end by 1% from about n = {}, and "
          "wholly from about n = {}",
          what, to_decimal(missed % 2 == 0 ? sums[missed].value : -sums[missed].value, 3), size_at(0.01), size_at(1));
    }
    conditions_.insert(conditions_.end(), moments.begin(), moments.end());
    moments_ = std::ssize(conditions_);
    return moments.size();
  }

  /// The rows at an end that are not inner rows, each times the vector.
  [[nodiscard]] std::vector<Condition> rows_times(std::size_t end, const std::vector<Rational>& vector) const {
    std::vector<Condition> rows(vector.size() - band_.bandwidth());
    for (std::size_t i = 0; i < rows.size(); ++i) {
      for (std::size_t j = 0; j < vector.size(); ++j) {
        if (const auto unknown = unknown_at(end, i, j); unknown && vector[j] != 0) rows[i][*unknown] += vector[j];
      }
    }
    return rows;
  }

  /// `motion` plus the sum of the `free` vectors that leaves least of the rows, each in units of its radius.
  [[nodiscard]] std::vector<Rational> best_motion(std::size_t end, std::vector<Rational> motion,
                                                  std::vector<std::vector<Rational>> free) const {
    using Wide = Float<307>;
    const std::size_t count = free.size();
    if (count == 0) return motion;
    const Rational coarsest = std::ranges::max(radii_);
    std::vector<Rational> units;  // an exact row outweighs any other
    Motion sizes = motion;
    std::ranges::replace(sizes, Rational(0), Rational(1));
    for (const Condition& row : rows_times(end, sizes))
      units.push_back(sum_of(row).radius + coarsest * Rational(0x1p-60));
    free.push_back(motion);
    std::vector<std::vector<Wide>> columns(free.size());
    for (std::size_t a = 0; a < free.size(); ++a) {
      for (const Condition& row : rows_times(end, free[a]))
        columns[a].push_back(to_float<Wide>(sum_of(row).value / units[columns[a].size()]));
    }
    std::vector<std::vector<Wide>> normal(count, std::vector<Wide>(count));
    std::vector<Wide> right(count);
    for (std::size_t a = 0; a < count; ++a) {
      normal[a][a] = 0x1p-400;  // so that what no row sees stays as it is
      for (std::size_t i = 0; i < units.size(); ++i) {
        for (std::size_t b = 0; b < count; ++b) normal[a][b] += columns[a][i] * columns[b][i];
        right[a] -= columns[a][i] * columns[count][i];
      }
    }
    const std::vector<Wide> weights = LinearSystem<Wide>(normal).solve(right);
    // The weights become fractions, well within what the rows leave: exactly, then, if they leave nothing.
    Wide left = 0x1p-150;
    for (std::size_t i = 0; i < units.size(); ++i) {
      Wide rest = columns[count][i];
      for (std::size_t a = 0; a < count; ++a) rest += columns[a][i] * weights[a];
      left = std::max(left, Wide(abs(rest)));
    }
    for (std::size_t a = 0; a < count && isfinite(weights[a]); ++a) {
      Wide pull = 1;
      for (const Wide& entry : columns[a]) pull = abs(entry) < 0x1p60 ? std::max(pull, Wide(abs(entry))) : pull;
      const Rational width = to_rational(Wide(std::min(left, Wide(1)) / pull / 64 / count));
      const Rational weight = simplest_between(to_rational(weights[a]) - width, to_rational(weights[a]) + width);
      for (std::size_t j = 0; j < motion.size(); ++j) motion[j] += weight * free[a][j];
    }
    return motion;
  }

  /// What the rows make of the best such motion, if that may be 0.
  [[nodiscard]] std::optional<std::vector<Condition>> still_rows(std::size_t end, const Motion& motion,
                                                                 const std::vector<Motion>& free, int slack = 1) const {
    std::vector<Condition> rows = rows_times(end, best_motion(end, motion, free));
    const auto may_vanish = [&](const Condition& row) {
      Sum sum = sum_of(row);
      sum.radius *= slack;
      return sum.may_vanish(least_row_ratio);
    };
    return std::ranges::all_of(rows, may_vanish) ? std::optional(std::move(rows)) : std::nullopt;
  }

  void add_rows(std::size_t end, const std::vector<Condition>& rows, std::string_view kind) {
    conditions_.insert(conditions_.end(), rows.begin(), rows.end());
    const Rational worst =
        sum_of(std::ranges::max(rows, {}, [this](auto& row) { return abs(sum_of(row).value); })).value;
    if (worst == 0 || miss_) return;
    miss_ = fmt::format(
        "the {} block of {} misses a {} end by {}, nearly but not exactly 0. That acts as a spring, which changes the "
        "extreme eigenvalues wholly at large n",
        end_names.at(end), letter_, kind, to_decimal(worst, 3));
  }

  /// `motions`, and one for each of the `count` outermost components alone.
  static std::vector<Motion> with_outermost(std::vector<Motion> motions, std::size_t count, std::size_t length) {
    for (std::size_t j = 0; j < count; ++j) motions.emplace_back(length)[j] = 1;
    return motions;
  }

  void add_motions(std::size_t end, int sign, std::size_t degrees) {
    const std::size_t block = band_.blocks.at(end).size();
    const std::size_t length = std::max(block, band_.bandwidth()) + band_.bandwidth();
    if (block == 0 || band_.bandwidth() > longest_cure) return;
    std::vector<Motion> held;  // a motion of a higher degree may have any share of these
    Motion power(length);
    for (std::size_t j = 0; j < length; ++j) power[j] = j % 2 == 0 ? 1 : sign;
    for (std::size_t degree = 0; degree < degrees; ++degree) {
      // The fewest free components that serve. More would follow the noise, and each motion in its own way.
      std::optional<std::vector<Condition>> rows;
      for (std::size_t low = 0, high = length - 2 * band_.bandwidth() + 1; low < high;) {
        const std::size_t count = rows ? (low + high - 1) / 2 : high - 1;
        auto found = still_rows(end, power, with_outermost(held, count, length));
        if (!found) low = count + 1;
        if (found) std::tie(rows, high) = std::pair(std::move(found), count);
      }
      if (rows) add_rows(end, *rows, degree == 0 ? "free" : "free or pinned");
      if (!rows) held.push_back(power);
      for (std::size_t j = 0; j < length; ++j) power[j] *= j + 1;
    }
  }

  /// With no band, a block is a matrix of its own, and any vector may be a zero mode: then one of its last columns is a
  /// sum of those before. The one before those must clearly be none, or the spectrum only sinks below the rounding.
  void add_null_vectors(std::size_t end) {
    const std::size_t size = band_.blocks.at(end).size();
    const auto rows_of = [&](std::size_t column, std::size_t free, int slack) {
      return still_rows(end, with_outermost({}, column + 1, size).back(), with_outermost({}, free, size), slack);
    };
    std::size_t rank = size;
    while (rank > 1 && rank + most_rigid_motions > size && rows_of(rank - 1, rank - 1, 1)) --rank;
    if (rank == size || rows_of(rank - 1, rank - 1, least_prominence)) return;
    for (std::size_t column = rank; column < size; ++column) {
      if (const auto rows = rows_of(column, rank, 1)) add_rows(end, *rows, "free");
    }
  }

  Band band_;
  Radii kind_;
  std::string_view letter_;
  Rational largest_;
  std::vector<Rational> values_;  ///< the row, then each block's lower triangle from its end inward
  std::vector<Rational> radii_;
  std::array<std::size_t, 2> starts_{};  ///< of the blocks among them
  std::vector<Condition> conditions_;
  std::ptrdiff_t moments_ = 0;  ///< the conditions on the stencil, which come first
  bool stencil_misses_ = false;
  std::optional<std::string> miss_;
};

}  // namespace

std::optional<std::string> restore_zeros(Band& band, std::string_view letter) {
  const Zeros zeros(band, Radii::fine, letter);
  const auto nearest = zeros.miss() ? zeros.nearest() : std::nullopt;
  if (!nearest) return std::nullopt;
  if (const auto how = restore_fractions(band)) return fmt::format("the entries of {} {}", letter, *how);
  band = nearest->first;
  return fmt::format(
      "the entries of {} were rounded, and are moved by up to {:.1e} of the largest, the least change that restores {}",
      letter, nearest->second,
      zeros.stencil_has_zeros() ? "the motions that its ends leave free" : "the zero of its symbol");
}

std::optional<std::vector<Entry>> nearest_filter(const std::vector<Entry>& taps, Radii kind) {
  const std::vector<Rational> values = real_parts(taps);
  std::vector<Rational> radii(taps.size());
  std::ranges::transform(taps, radii.begin(), [kind](const Entry& tap) {
    return abs(tap.real) * Rational(kind == Radii::leeway ? tap.leeway : tap.radius <= fine_radius ? tap.radius : 0);
  });
  std::vector<Condition> conditions;
  for (const int sign : {1, -1}) {
    Condition moment;
    for (std::size_t k = 0; k < taps.size(); ++k) moment[k] = k % 2 == 0 ? 1 : sign;
    const std::size_t before = conditions.size();
    Sum sum(moment, values, radii);
    for (; sum.may_vanish(least_stencil_ratio) && conditions.size() < before + most_moments;
         sum = {moment, values, radii}) {
      conditions.push_back(moment);
      for (std::size_t k = 0; k < taps.size(); ++k) moment[k] *= 2 * Rational(k) - (taps.size() - 1);
    }
    if (kind == Radii::fine && abs(sum.value) <= least_prominence * sum.radius) conditions.resize(before);
  }
  const auto nearest = least_change(values, radii, conditions);
  if (!nearest || *nearest == values) return std::nullopt;
  std::vector<Entry> moved;
  for (const Rational& tap : *nearest) moved.push_back({tap});
  return moved;
}

std::optional<NearMiss> find_near_miss(const Band& band, std::string_view letter) {
  const Zeros zeros(band, Radii::leeway, letter);
  const std::optional<std::string>& miss = zeros.miss();
  if (!miss) return std::nullopt;
  if (band.bandwidth() >= longest_cure) return NearMiss{*miss, {}};
  Band simpler = band;
  // Entries are more often rounded than cut off, and the narrower radii admit fewer wrong fractions.
  auto row = zeros.row_of_fractions(Rational(51) / 100);
  if (!row) row = zeros.row_of_fractions(1);
  if (row) simpler.stencil = Band::of_row(*row).stencil;
  auto nearest = Zeros(simpler, Radii::leeway, letter).nearest();
  if (!nearest) nearest = zeros.nearest();
  return NearMiss{*miss, nearest ? std::optional(nearest->first) : std::nullopt};
}

}  // namespace toepeig::generator
