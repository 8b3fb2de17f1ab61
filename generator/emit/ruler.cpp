#include "emit/ruler.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace toepeig::generator {
namespace {

constexpr double most_intervals = 8;

/// The least of 1, 2 or 5 times a power of ten that is at least `least`.
double round_step(double least) {
  const double power = std::pow(10.0, std::floor(std::log10(least)));
  for (const double factor : {1.0, 2.0, 5.0}) {
    if (factor * power >= least) return factor * power;
  }
  return 10 * power;
}

}  // namespace

Ruler::Ruler(Scale scale, const std::vector<double>& values) : scale_(scale) {
  if (values.empty()) return;
  double low = coordinate(*std::min_element(values.begin(), values.end()));
  double high = coordinate(*std::max_element(values.begin(), values.end()));
  if (high - low <= std::max(1e-9 * std::abs(high), 1e-300)) {
    const double margin = std::abs(high) < 1e-290 || scale == Scale::log ? 0.5 : std::abs(high) / 16;
    low -= margin;
    high += margin;
  }
  const double least = high / most_intervals - low / most_intervals;
  step_ = round_step(scale == Scale::log ? std::max(least, 1.0) : least);
  first_ = std::floor(low / step_);
  intervals_ = static_cast<int>(std::ceil(high / step_) - first_);
}

bool Ruler::shows(Scale scale, double value) { return std::isfinite(value) && (scale == Scale::linear || value > 0); }

double Ruler::position(double value) const { return (coordinate(value) / step_ - first_) / intervals_; }

std::vector<Tick> Ruler::ticks() const {
  std::vector<Tick> result;
  for (int k = 0; k <= intervals_; ++k) {
    result.push_back({static_cast<double>(k) / intervals_, label((first_ + k) * step_)});
  }
  return result;
}

double Ruler::coordinate(double value) const { return scale_ == Scale::log ? std::log10(value) : value; }

std::string Ruler::label(double coordinate) const {
  if (scale_ == Scale::linear) return fmt::format("{:.11g}", coordinate);
  if (std::abs(coordinate) <= 2) return fmt::format("{:g}", std::pow(10.0, coordinate));
  return fmt::format("1e{}", std::lround(coordinate));
}

}  // namespace toepeig::generator
