// Least squares suits the domain, which is seldom a rectangle, and the weights of a relative error. A QR factorisation
// gives a small residual however ill-conditioned the powers are, and its leading columns serve every smaller shape.
// It is done in double, for speed; residuals in long double then correct the solution.
#include "table/least_squares.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <span>

#include "numeric/householder.hpp"

namespace toepeig::generator {

static_assert(std::numeric_limits<long double>::digits >= 64, "the fit needs a long double that is wider than double");

namespace {

/// Infinite if one is a NaN.
double largest_magnitude(std::span<const double> values) {
  double largest = 0;
  for (const double value : values) largest = std::max(largest, std::isnan(value) ? HUGE_VAL : std::abs(value));
  return largest;
}

/// A row for each sample, then those of a ridge. The unknowns are the coefficients times the heaviest weight.
class System {
 public:
  System(const Ladder& ladder, const std::vector<Sample>& samples, double noise)
      : terms_(4 * ladder.rows().size()),
        heaviest_(std::ranges::max(samples, {}, &Sample::weight).weight),
        ridge_(std::min(30 * noise, 1e-4)),
        columns_(terms_, std::vector<double>(samples.size() + terms_)) {
    entries_.reserve(samples.size() * terms_);
    for (const Sample& sample : samples) {
      for (const Ladder::Row& row : ladder.rows()) {
        long double term = sample.weight / heaviest_;
        for (int k = 0; k < row.y_power; ++k) term *= sample.y;
        for (int k = 0; k < 4 * row.block; ++k) term *= sample.x;
        for (int k = 0; k < 4; ++k, term *= sample.x) entries_.push_back(term);
      }
      for (std::size_t k = 0; k < terms_; ++k) {
        columns_[k][targets_.size()] = static_cast<double>(entries_[targets_.size() * terms_ + k]);
      }
      targets_.push_back(sample.weight * sample.value);
    }
    for (std::size_t k = 1; k < terms_; ++k) columns_[k][samples.size() + k] = ridge_;
  }

  [[nodiscard]] long double heaviest() const { return heaviest_; }
  [[nodiscard]] const std::vector<std::vector<double>>& rounded_columns() const { return columns_; }

  /// Of a solution for the leading unknowns, summed in long double.
  [[nodiscard]] std::vector<double> residual(const std::vector<long double>& solution) const {
    std::vector<double> result(targets_.size() + terms_);
    for (std::size_t i = 0; i < targets_.size(); ++i) {
      const long double fitted = std::inner_product(solution.begin(), solution.end(), &entries_[i * terms_], 0.0L);
      result[i] = static_cast<double>(targets_[i] - fitted);
    }
    for (std::size_t k = 1; k < solution.size(); ++k)
      result[targets_.size() + k] = -ridge_ * static_cast<double>(solution[k]);
    return result;
  }

  [[nodiscard]] double variation(const std::vector<long double>& solution) const {
    std::vector<double> sums(targets_.size());
    for (std::size_t k = 1; k < solution.size(); ++k) {
      const auto unknown = static_cast<double>(solution[k]);
      for (std::size_t i = 0; i < sums.size(); ++i) sums[i] += std::abs(columns_[k][i] * unknown);
    }
    return largest_magnitude(sums);
  }

 private:
  std::size_t terms_;
  long double heaviest_;
  double ridge_;
  std::vector<long double> entries_;  ///< of the samples' rows, row by row
  std::vector<long double> targets_;
  std::vector<std::vector<double>> columns_;
};

}  // namespace

Ladder::Ladder(int blocks, int depth, double slope) {
  for (int block = 0; block < blocks; ++block) {
    for (int power = 0; power == 0 || (power < depth && power + slope * block < depth + 1); ++power) {
      rows_.push_back({block, power});
    }
  }
  std::ranges::stable_sort(rows_, {}, [&](const Row& row) { return row.y_power + slope * row.block; });
}

detail::format1::shape Ladder::shape(std::size_t step) const {
  detail::format1::shape shape{0, {0, 0, 0}, static_cast<std::uint16_t>(1 + 4 * (step + 1)), {0, 0, 0}};
  for (std::size_t k = 0; k <= step; ++k) {
    if (shape.depth[rows_[k].block]++ == 0) ++shape.blocks;
    ++shape.brief[rows_[k].block];
  }
  return shape;
}

std::vector<Approximation> fit_ladder(const Ladder& ladder, const std::vector<Sample>& samples, double noise) {
  const System system(ladder, samples, noise);
  const Householder factors(system.rounded_columns(), samples.size());
  std::vector<Approximation> result;
  // Each shape starts from the fit of the one before, so that what is solved for in double is mostly small.
  std::vector<long double> solution;
  std::vector<double> residual = system.residual(solution);
  for (std::size_t step = 0; step <= ladder.top(); ++step) {
    solution.resize(4 * (step + 1));
    for (int pass = 0; pass < 3; ++pass) {
      const std::vector<double> change = factors.solve(residual, solution.size());
      for (std::size_t k = 0; k < solution.size(); ++k) solution[k] += change[k];
      residual = system.residual(solution);
      // What rounding left in the residual is in proportion to the change.
      if (largest_magnitude(change) * std::numeric_limits<double>::epsilon() < noise / 1024) break;
    }
    Approximation& fit = result.emplace_back();
    fit.error = largest_magnitude(std::span(residual).first(samples.size()));
    fit.variation = system.variation(solution);
    for (const long double unknown : solution) fit.coefficients.push_back(unknown / system.heaviest());
  }
  return result;
}

}  // namespace toepeig::generator
