// Least squares suits the domain, which is seldom a rectangle, and the weights of a relative error. A QR factorisation
// gives a small residual however ill-conditioned the powers are, and its leading columns serve every smaller shape.
#include "table/least_squares.hpp"

#include <Eigen/QR>
#include <algorithm>
#include <cmath>
#include <limits>

namespace toepeig::generator {

static_assert(std::numeric_limits<long double>::digits >= 64, "the fit needs a long double that is wider than double");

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
  using Matrix = Eigen::Matrix<long double, Eigen::Dynamic, Eigen::Dynamic>;
  using Vector = Eigen::Matrix<long double, Eigen::Dynamic, 1>;
  const Eigen::Index count = std::ssize(samples);
  const Eigen::Index terms = 4 * std::ssize(ladder.rows());
  const long double heaviest = std::ranges::max(samples, {}, &Sample::weight).weight;

  // The last column is the right-hand side. The last rows are a ridge. The unknowns are coefficients times `heaviest`.
  Matrix system = Matrix::Zero(count + terms, terms + 1);
  for (Eigen::Index i = 0; i < count; ++i) {
    const Sample& sample = samples[static_cast<std::size_t>(i)];
    Eigen::Index column = 0;
    for (const Ladder::Row& row : ladder.rows()) {
      long double term = sample.weight / heaviest;
      for (int k = 0; k < row.y_power; ++k) term *= sample.y;
      for (int k = 0; k < 4 * row.block; ++k) term *= sample.x;
      for (int k = 0; k < 4; ++k, term *= sample.x) system(i, column++) = term;
    }
    system(i, terms) = sample.weight * sample.value;
  }
  for (Eigen::Index k = 1; k < terms; ++k) system(count + k, k) = std::min(30 * noise, 1e-4);

  // Reflection by reflection: Eigen's blocked QR would round differently with the size of the machine's cache.
  Matrix factored = system;
  Vector scratch(terms + 1);
  for (Eigen::Index k = 0; k < terms; ++k) {
    long double tau = 0;
    long double beta = 0;
    auto column = factored.col(k).segment(k, count + 1);
    column.makeHouseholderInPlace(tau, beta);
    factored.block(k, k + 1, count + 1, terms - k).applyHouseholderOnTheLeft(column.tail(count), tau, scratch.data());
    factored(k, k) = beta;
  }

  std::vector<Approximation> result;
  const Matrix magnitudes = system.topLeftCorner(count, terms).cwiseAbs();
  for (Eigen::Index used = 4; used <= terms; used += 4) {
    Vector solution =
        factored.topLeftCorner(used, used).triangularView<Eigen::Upper>().solve(factored.col(terms).head(used));
    Approximation& step = result.emplace_back();
    step.error = static_cast<double>(
        (system.topLeftCorner(count, used) * solution - system.col(terms).head(count)).cwiseAbs().maxCoeff());
    step.variation =
        static_cast<double>((magnitudes.middleCols(1, used - 1) * solution.tail(used - 1).cwiseAbs()).maxCoeff());
    if (!solution.allFinite()) step.error = HUGE_VAL;
    solution /= heaviest;
    step.coefficients.assign(solution.begin(), solution.end());
  }
  return result;
}

}  // namespace toepeig::generator
