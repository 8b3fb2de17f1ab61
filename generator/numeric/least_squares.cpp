// Least squares suits the domain, which is seldom a rectangle, and the weights of a relative error. A QR factorisation
// gives a small residual however ill-conditioned the powers are, and its leading columns serve every shorter fit.
// It is done in double, for speed. Each fit corrects the one before, so what is solved for is mostly small, and the
// residual is taken anew in multiprecision only when its rounding errors begin to matter.
#include "numeric/least_squares.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>

#include "numeric/householder.hpp"
#include "numeric/polynomial.hpp"

namespace toepeig::generator {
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
  System(const std::vector<Sample>& samples, const std::vector<Term>& terms, double tolerance)
      : samples_(samples),
        terms_(terms),
        heaviest_(std::ranges::max(samples, {}, &Sample::weight).weight),
        columns_(terms.size(), std::vector<double>(samples.size() + terms.size())),
        residual_(samples.size() + terms.size()) {
    for (std::size_t i = 0; i < samples.size(); ++i) {
      const auto x = static_cast<double>(samples[i].x);
      const auto y = static_cast<double>(samples[i].y);
      const auto weight = static_cast<double>(samples[i].weight / heaviest_);
      for (std::size_t k = 0; k < terms.size(); ++k) {
        double& entry = columns_[k][i] = weight;
        for (int power = 0; power < terms[k].x_power; ++power) entry *= x;
        for (int power = 0; power < terms[k].y_power; ++power) entry *= y;
      }
    }
    // A term of a thirtieth of the value counts as one sample at the tolerance, or as less where that is loose.
    for (std::size_t k = 1; k < terms.size(); ++k) columns_[k][samples.size() + k] = std::min(30 * tolerance, 1e-4);
    refresh();
  }

  [[nodiscard]] const std::vector<std::vector<double>>& columns() const { return columns_; }
  [[nodiscard]] const std::vector<double>& residual() const { return residual_; }
  [[nodiscard]] double error() const { return largest_magnitude(std::span(residual_).first(samples_.size())); }
  /// About how far rounding has moved the residual since the last `refresh`.
  [[nodiscard]] double drift() const { return drift_ * std::numeric_limits<double>::epsilon(); }

  void add(const std::vector<double>& change) {
    unknowns_.resize(change.size());
    for (std::size_t k = 0; k < change.size(); ++k) {
      unknowns_[k] += change[k];
      drift_ += std::abs(change[k]);
      for (std::size_t i = 0; i < residual_.size(); ++i) residual_[i] -= columns_[k][i] * change[k];
    }
  }

  void refresh() {
    std::vector<std::vector<Quad>> by_y_power;
    for (std::size_t k = 0; k < unknowns_.size(); ++k) {
      by_y_power.resize(std::max<std::size_t>(by_y_power.size(), terms_[k].y_power + 1));
      std::vector<Quad>& in_x = by_y_power[terms_[k].y_power];
      in_x.resize(std::max<std::size_t>(in_x.size(), terms_[k].x_power + 1));
      in_x[terms_[k].x_power] = unknowns_[k] / heaviest_;
    }
    for (std::size_t i = 0; i < samples_.size(); ++i) {
      const Sample& sample = samples_[i];
      Quad fitted = 0;
      for (std::size_t k = by_y_power.size(); k-- > 0;) fitted = fitted * sample.y + horner(by_y_power[k], sample.x);
      residual_[i] = static_cast<double>(sample.weight * (sample.value - fitted));
    }
    drift_ = error();
  }

  [[nodiscard]] Approximation approximation() const {
    Approximation result{unknowns_.empty() ? Quad(0) : unknowns_[0] / heaviest_, std::vector<double>(unknowns_.size())};
    std::vector<double> sums(samples_.size());
    for (std::size_t k = 1; k < unknowns_.size(); ++k) {
      result.coefficients[k] = static_cast<double>(unknowns_[k] / heaviest_);
      const auto unknown = static_cast<double>(unknowns_[k]);
      for (std::size_t i = 0; i < sums.size(); ++i) sums[i] += std::abs(columns_[k][i] * unknown);
    }
    result.variation = largest_magnitude(sums);
    return result;
  }

 private:
  const std::vector<Sample>& samples_;
  const std::vector<Term>& terms_;
  Quad heaviest_;
  std::vector<std::vector<double>> columns_;
  std::vector<Quad> unknowns_;
  std::vector<double> residual_;
  double drift_ = 0;
};

}  // namespace

std::vector<Approximation> approximate(const std::vector<Sample>& samples, const std::vector<Term>& terms,
                                       std::size_t step, double tolerance) {
  System system(samples, terms, tolerance);
  if (!std::isfinite(system.error())) return {};
  const Householder factors(system.columns(), samples.size());
  std::vector<Approximation> result;
  for (std::size_t used = 0; used <= terms.size(); used += step) {
    system.add(factors.solve(system.residual(), used));
    // One correction gains the digits of a double, less those that the ridge leaves to the conditioning.
    for (int pass = 0; pass < 2 && system.drift() > std::max(tolerance, system.error()) / 64; ++pass) {
      system.refresh();
      system.add(factors.solve(system.residual(), used));
    }
    if (system.error() + system.drift() <= tolerance) result.push_back(system.approximation());
  }
  return result;
}

}  // namespace toepeig::generator
