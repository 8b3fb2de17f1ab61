#include "solve/filter.hpp"

#include <algorithm>

#include "solve/inertia.hpp"
#include "symbol/recurrence.hpp"

namespace toepeig::generator {
namespace {

std::vector<Real> convolution(const std::vector<Real>& a, const std::vector<Real>& b, std::size_t most) {
  std::vector<Real> result(std::min(most, a.size() + b.size() - 1));
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t k = 0; k < b.size() && i + k < result.size(); ++k) result[i + k] += a[i] * b[k];
  }
  return result;
}

Real sum_of_magnitudes(const std::vector<Real>& terms) {
  Real sum = 0;
  for (const Real& term : terms) sum += abs(term);
  return sum;
}

/// The first `count` terms of 1 / q.
std::vector<Real> impulse_response(const std::vector<Real>& q, std::size_t count) {
  std::vector<Real> response(count);
  response[0] = 1;
  for (std::size_t k = 1; k < count; ++k) {
    for (std::size_t i = 1; i < q.size() && i <= k; ++i) response[k] -= q[i] * response[k - i];
  }
  return response;
}

/// Empty if there is none.
std::vector<Real> recurrence_of(const Symbol& symbol) {
  constexpr int digits = 260;
  if (symbol.banded()) return {Real(1)};
  std::vector<Real> taps;
  for (const Tap& tap : shortest_recurrence(to_floats<Tap>(symbol.entries(3 * max_recurrence_order, digits)))) {
    taps.push_back(to_float<Real>(tap));
  }
  return taps;
}

}  // namespace

std::vector<Rational> Filter::applied(const std::vector<Rational>& row, std::size_t count, long noise) const {
  std::vector<Real> terms = convolution(to_floats<Real>(row), taps, count);
  const Real negligible = ldexp(sum_of_magnitudes(taps), static_cast<int>(noise));
  while (terms.size() > 1 && abs(terms.back()) <= negligible) terms.pop_back();
  std::vector<Rational> result;
  result.reserve(terms.size());
  for (const Real& term : terms) result.push_back(to_rational(term));
  return result;
}

std::optional<Filter> find_filter(const Pencil& pencil, std::uint64_t reach) {
  if (!pencil.l.may_be_rational() || !pencil.g.may_be_rational()) return std::nullopt;
  const std::vector<Real> of_l = recurrence_of(pencil.l);
  if (of_l.empty()) return std::nullopt;
  const std::vector<Real> of_g = recurrence_of(pencil.g);
  if (of_g.empty()) return std::nullopt;
  Filter filter{convolution(of_l, of_g, of_l.size() + of_g.size())};
  filter.gain = exponent_of(sum_of_magnitudes(filter.taps) * sum_of_magnitudes(impulse_response(filter.taps, reach)));
  constexpr long most_gain = 100;
  return filter.gain <= most_gain ? std::optional(filter) : std::nullopt;
}

}  // namespace toepeig::generator
