#include "symbol/cosine_series.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <utility>

#include "numeric/cosine_transform.hpp"

namespace toepeig::generator {
namespace {

/// Longer series are tabulated once and then interpolated.
constexpr std::size_t longest_direct_sum = 160;

Real largest_size(const std::vector<Real>& row) {
  Real largest = 0;
  for (const Real& a : row) largest = std::max(largest, abs(a));
  return largest;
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
  const Real negligible = largest_size(row_) * 1e-50;
  std::size_t visible = row_.size();
  while (visible > 1 && abs(row_[visible - 1]) <= negligible) --visible;
  intervals_ = std::bit_ceil(
      std::max({4 * visible, 3 * row_.size() / 2, std::min<std::size_t>(16 * visible, 4096), std::size_t{256}}));
}

Real CosineSeries::operator()(const Real& t) const {
  Real sum = row_.size() <= longest_direct_sum ? clenshaw(t) : interpolated(t);
  if (zeros_[0] > 0) sum *= pow(2 * sin(t / 2), 2 * zeros_[0]);
  if (zeros_[1] > 0) sum *= pow(2 * sin((pi<Real>() - t) / 2), 2 * zeros_[1]);
  return sum;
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
  // Interpolation through p equally spaced points misses cos(k t) by about sin(k step / 2)^p in the middle interval.
  constexpr double bits = 370;
  const double top = ilogb(largest_size(row_));
  double points = 2;
  for (std::size_t k = 1; k < row_.size(); ++k) {
    if (row_[k] == 0) continue;
    const double half_step = std::numbers::pi * static_cast<double>(k) / static_cast<double>(2 * intervals_);
    points = std::max(points, (bits + ilogb(row_[k]) - top) / -std::log2(std::sin(half_step)));
  }
  weights_.assign(2 * static_cast<std::size_t>(points / 2 + 1), Real(1));
  for (std::size_t i = 1; i < weights_.size(); ++i) weights_[i] = -weights_[i - 1] * (weights_.size() - i) / i;
}

Real CosineSeries::interpolated(const Real& t) const {
  std::call_once(tabulated_, [this] { tabulate(); });
  const auto period = static_cast<std::int64_t>(2 * intervals_);
  const auto sample = [&](std::int64_t j) -> const Real& {
    j = std::abs(j) % period;
    return samples_[static_cast<std::size_t>(std::min(j, period - j))];
  };
  const Real position = t / pi<Real>() * intervals_;
  if (abs(position - round(position)) < 1e-140) return sample(round(position).convert_to<std::int64_t>());
  std::int64_t j = floor(position).convert_to<std::int64_t>() + 1 - static_cast<std::int64_t>(weights_.size() / 2);
  Real top = 0;
  Real bottom = 0;
  for (const Real& weight : weights_) {
    const Real term = weight / (position - j);
    top += term * sample(j++);
    bottom += term;
  }
  return top / bottom;
}

}  // namespace toepeig::generator
