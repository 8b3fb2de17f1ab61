#include "symbol/cosine_series.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <utility>

#include "numeric/cosine_transform.hpp"

namespace toepeig::generator {
namespace {

/// Longer series are tabulated once and then interpolated.
constexpr std::size_t longest_direct_sum = 160;
constexpr int interpolation_bits = 370;

Real largest_size(const std::vector<Real>& row) {
  Real largest = 0;
  for (const Real& a : row) largest = std::max(largest, abs(a));
  return largest;
}

/// The start of the first octave of terms that weighs far more than one before it did; 0 if there is none.
std::size_t second_wind(const std::vector<Real>& row) {
  Real least = std::numeric_limits<Real>::infinity();
  for (std::size_t first = 16; first < row.size(); first *= 2) {
    Real weight = 0;
    for (std::size_t k = first; k < std::min(2 * first, row.size()); ++k) weight += abs(row[k]);
    if (weight > 4 * least) return first;
    least = std::min(least, weight);
  }
  return 0;
}

}  // namespace

int deflate(std::vector<Rational>& row, int end, const Rational& tolerance) {
  const int sign = end == 0 ? 1 : -1;
  int order = 0;
  for (; row.size() > 1; ++order) {
    Rational value = row[0];
    Rational size = abs(row[0]);
    for (std::size_t k = 1; k < row.size(); ++k) {
      value += row[k] * (k % 2 == 0 ? 2 : 2 * sign);
      if (tolerance != 0) size += 2 * abs(row[k]);
    }
    if (abs(value) > tolerance * size) break;
    // a_k = 2 q_k - sign (q_(k-1) + q_(k+1)), solved from the top.
    std::vector<Rational> q(row.size() + 1);
    for (std::size_t k = row.size() - 1; k > 0; --k) q[k - 1] = (2 * q[k] - row[k]) * sign - q[k + 1];
    q.resize(row.size() - 1);
    row = std::move(q);
  }
  return order;
}

void inflate(std::vector<Rational>& row, int end) {
  const int sign = end == 0 ? 1 : -1;
  std::vector<Rational> q = row;
  q.resize(row.size() + 2);
  row.emplace_back();
  for (std::size_t k = 0; k < row.size(); ++k) row[k] = 2 * q[k] - (q[k == 0 ? 1 : k - 1] + q[k + 1]) * sign;
}

CosineSeries::CosineSeries(std::vector<Rational> row, const Rational& tolerance)
    : zeros_{deflate(row, 0, tolerance), deflate(row, 1, tolerance)} {
  for (const Rational& a : row) row_.push_back(to_float<Real>(a));
  rounding_ = ldexp(largest_size(row_), row_.size() <= longest_direct_sum ? -480 : 16 - interpolation_bits);
  const Real negligible = largest_size(row_) * 1e-50;
  std::size_t visible = row_.size();
  while (visible > 1 && abs(row_[visible - 1]) <= negligible) --visible;
  intervals_ = std::bit_ceil(
      std::max({4 * visible, 3 * row_.size() / 2, std::min<std::size_t>(16 * visible, 4096), std::size_t{256}}));
}

Real CosineSeries::operator()(const Real& t) const {
  Real sum = row_.size() <= longest_direct_sum ? clenshaw(t) : interpolated(t);
  if (abs(sum) < rounding_) return 0;
  if (zeros_[0] > 0) sum *= pow(2 * sin(t / 2), 2 * zeros_[0]);
  if (zeros_[1] > 0) sum *= pow(2 * sin((pi<Real>() - t) / 2), 2 * zeros_[1]);
  return sum;
}

Terrain CosineSeries::terrain() const {
  Terrain terrain{intervals_, {}};
  const std::size_t start = second_wind(row_);
  if (start == 0) return terrain;
  std::vector<Real> tail = row_;
  std::fill_n(tail.begin(), start, 0);
  tail.resize(intervals_ + 1);
  const std::vector<Real> sums = cosine_transform(tail);
  const auto peak =
      static_cast<std::size_t>(std::ranges::max_element(sums, {}, [](const Real& y) { return abs(y); }) - sums.begin());
  if (peak > 0 && peak < intervals_) terrain.landmarks.push_back(pi<Real>() * peak / intervals_);
  return terrain;
}

Real CosineSeries::clenshaw(const Real& t) const {
  if (row_.size() == 1) return row_[0];
  const Real x = 2 * cos(t);
  Real newer = 0;
  Real older = 0;
  for (std::size_t k = row_.size() - 1; k > 0; --k) older = std::exchange(newer, row_[k] + x * newer - older);
  return row_[0] + x * newer - 2 * older;
}

void CosineSeries::tabulate() const {
  std::vector<Real> padded = row_;
  padded.resize(intervals_ + 1);
  samples_ = cosine_transform(padded);
  const long top = ilogb(largest_size(row_));
  double points = 2;
  for (std::size_t k = 1; k < row_.size(); ++k) {
    if (row_[k] == 0) continue;
    points =
        std::max(points, stencil_points(k, intervals_, static_cast<double>(interpolation_bits + ilogb(row_[k]) - top)));
  }
  stencil_ = std::make_unique<const EvenStencil<Real>>(intervals_, points);
}

Real CosineSeries::interpolated(const Real& t) const {
  std::call_once(tabulated_, [this] { tabulate(); });
  Real sum = 0;
  stencil_->for_each_weight(t, [&](std::size_t j, const Real& weight) { sum += weight * samples_[j]; });
  return sum;
}

}  // namespace toepeig::generator
