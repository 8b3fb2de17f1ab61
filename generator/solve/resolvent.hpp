// (L - x G)^-1 b for a banded pencil at any size, where b loads the end rows alone.
//
// As in inertia.hpp, a run of rows is reduced to its first and last m by joining two runs of half its length. Here each
// level keeps its factors, so that the rows at a joint follow from those at the two ends of its run.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "solve/inertia.hpp"
#include "solve/matrices.hpp"

namespace toepeig::generator {

template <class F>
class Resolvent {
 public:
  /// With `whole`, every row is an end row.
  Resolvent(const Matrices& matrices, const F& x, bool whole) : n_(matrices.n) {
    const auto shifted = [&](const Rational& l, const Rational& g) { return F(to_float<F>(l) - x * to_float<F>(g)); };
    for (std::size_t k = 0; k < matrices.l.size(); ++k) row_.push_back(shifted(matrices.l[k], matrices.g[k]));
    row_.resize(std::max<std::size_t>(row_.size(), 2));
    m_ = row_.size() - 1;
    corner_ = std::max(matrices.corners[0].size(), matrices.corners[1].size());
    std::vector<std::uint64_t> rows;
    if (whole || n_ < 2 * (corner_ + m_)) {
      append(rows, 0, n_);
      ends_ = assemble(rows, 0, {});
    } else {
      reduce(n_ - 2 * corner_);
      append(rows, 0, corner_ + m_);
      append(rows, n_ - corner_ - m_, corner_ + m_);
      ends_ = assemble(rows, n_ - 2 * corner_, {corner_});
    }
    const std::size_t last = rows.size() - 1;
    for (std::size_t end = 0; end < 2; ++end) {
      const Corner& corner = matrices.corners.at(end);
      for (std::size_t a = 0; a < corner.size(); ++a) {
        for (std::size_t b = 0; b <= a; ++b)
          (end == 0 ? ends_.at(a, b) : ends_.at(last - b, last - a)) += shifted(corner.l[a][b], corner.g[a][b]);
      }
    }
    factor(ends_, 0);
  }

  /// False if a pivot is zero.
  [[nodiscard]] bool valid() const { return valid_; }
  /// log2 of the largest term that the elimination has subtracted.
  [[nodiscard]] long growth() const { return inertia_.growth; }
  [[nodiscard]] std::size_t end_rows() const { return ends_.rows.size(); }

  /// On the end rows.
  [[nodiscard]] std::vector<F> response(std::vector<F> load) const {
    for (std::size_t k = load.size(); k-- > 0;) {
      load[k] /= ends_.at(k, k);
      for (std::size_t a = 0; a < k; ++a) load[a] -= ends_.at(k, a) * load[k];
    }
    substitute(ends_, load, 0);
    return load;
  }

  /// The solution at some ascending rows, given it on the end rows.
  [[nodiscard]] std::vector<F> spread(const std::vector<F>& ends, std::span<const std::uint64_t> rows) const {
    std::vector<F> result(rows.size());
    pick(ends_, ends, 0, rows, result);
    if (!levels_.empty())
      descend(levels_.size() - 1, corner_, outer_values(ends_, ends, corner_, n_ - 2 * corner_), rows, result);
    return result;
  }

 private:
  /// Some rows of a run, and the lower triangle of their matrix.
  struct Level {
    std::uint64_t length = 0;
    std::vector<std::uint64_t> rows;
    std::vector<F> matrix;

    F& at(std::size_t a, std::size_t b) { return matrix[a * rows.size() + b]; }
    [[nodiscard]] const F& at(std::size_t a, std::size_t b) const { return matrix[a * rows.size() + b]; }
  };

  static void append(std::vector<std::uint64_t>& rows, std::uint64_t first, std::uint64_t count) {
    for (std::uint64_t k = 0; k < count; ++k) rows.push_back(first + k);
  }

  /// The places in `rows` of the first and last m rows of a run.
  [[nodiscard]] std::vector<std::size_t> outer_places(const std::vector<std::uint64_t>& rows, std::uint64_t start,
                                                      std::uint64_t length) const {
    std::vector<std::size_t> places;
    for (const std::uint64_t first : {start, start + length - m_}) {
      const auto place = static_cast<std::size_t>(std::ranges::find(rows, first) - rows.begin());
      for (std::size_t k = 0; k < m_; ++k) places.push_back(place + k);
    }
    return places;
  }

  [[nodiscard]] std::vector<F> outer_values(const Level& level, const std::vector<F>& values, std::uint64_t start,
                                            std::uint64_t length) const {
    std::vector<F> result;
    for (const std::size_t place : outer_places(level.rows, start, length)) result.push_back(values[place]);
    return result;
  }

  /// The Toeplitz entries, but within each of the runs that start at `starts`, those of the last level.
  [[nodiscard]] Level assemble(const std::vector<std::uint64_t>& rows, std::uint64_t length,
                               const std::vector<std::uint64_t>& starts) const {
    Level level{0, rows, std::vector<F>(rows.size() * rows.size())};
    for (std::size_t a = 0; a < rows.size(); ++a) {
      for (std::size_t b = 0; b <= a; ++b) {
        const std::uint64_t distance = std::max(rows[a], rows[b]) - std::min(rows[a], rows[b]);
        if (distance <= m_) level.at(a, b) = row_[distance];
      }
    }
    for (const std::uint64_t start : starts) {
      const std::vector<std::size_t> places = outer_places(rows, start, length);
      for (std::size_t a = 0; a < places.size(); ++a) {
        for (std::size_t b = 0; b <= a; ++b)
          level.at(std::max(places[a], places[b]), std::min(places[a], places[b])) = levels_.back().at(a, b);
      }
    }
    return level;
  }

  /// Adds the levels up to a run of this length. The outer rows of each come first, and are kept.
  void reduce(std::uint64_t length) {
    const std::uint64_t half = length / 2;
    std::vector<std::uint64_t> rows;
    append(rows, 0, m_);
    append(rows, length - m_, m_);
    if (half < 2 * m_) {
      append(rows, m_, length - 2 * m_);
      levels_.push_back(assemble(rows, 0, {}));
    } else {
      reduce(half);
      append(rows, half - m_, 2 * m_ + length % 2);
      levels_.push_back(assemble(rows, half, {0, length - half}));
    }
    levels_.back().length = length;
    factor(levels_.back(), 2 * m_);
  }

  void factor(Level& level, std::size_t keep) {
    valid_ = valid_ && eliminate(level.matrix, level.rows.size(), level.rows.size(), keep, inertia_);
  }

  /// Back substitution from row `first` on, where `values` holds the loads over the pivots.
  static void substitute(const Level& level, std::vector<F>& values, std::size_t first) {
    F scratch;
    for (std::size_t k = first; k < values.size(); ++k) {
      F sum = 0;
      for (std::size_t a = 0; a < k; ++a) subtract_product(sum, sum, level.at(k, a), values[a], scratch);
      values[k] += sum / level.at(k, k);
    }
  }

  /// Copies those values of a level that are wanted.
  static void pick(const Level& level, const std::vector<F>& values, std::uint64_t start,
                   std::span<const std::uint64_t> rows, std::vector<F>& result) {
    for (std::size_t k = 0; k < values.size(); ++k) {
      const auto place = std::ranges::lower_bound(rows, start + level.rows[k]);
      if (place != rows.end() && *place == start + level.rows[k])
        result[static_cast<std::size_t>(place - rows.begin())] = values[k];
    }
  }

  void descend(std::size_t number, std::uint64_t start, std::vector<F> values, std::span<const std::uint64_t> rows,
               std::vector<F>& result) const {
    const Level& level = levels_[number];
    const auto inside = std::ranges::lower_bound(rows, start + m_);
    if (inside == rows.end() || *inside >= start + level.length - m_) return;
    check_stop();
    values.resize(level.rows.size());
    substitute(level, values, 2 * m_);
    pick(level, values, start, rows, result);
    if (number == 0) return;
    const std::uint64_t half = level.length / 2;
    for (const std::uint64_t offset : {std::uint64_t{0}, level.length - half})
      descend(number - 1, start + offset, outer_values(level, values, offset, half), rows, result);
  }

  std::uint64_t n_;
  std::size_t m_ = 0;
  std::size_t corner_ = 0;
  std::vector<F> row_;
  std::vector<Level> levels_;  ///< the shortest run first
  Level ends_;
  Inertia<F> inertia_{.growth = exponent_of(F(0))};
  bool valid_ = true;
};

}  // namespace toepeig::generator
