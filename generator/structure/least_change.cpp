#include "structure/least_change.hpp"

#include <algorithm>
#include <cstddef>

#include "numeric/linear_system.hpp"
#include "numeric/real.hpp"

namespace toepeig::generator {
namespace {

template <class Number>
Number dot(const std::vector<Number>& a, const std::vector<Number>& b) {
  Number sum = 0;
  for (std::size_t k = 0; k < a.size(); ++k) {
    if (a[k] != 0) sum += a[k] * b[k];
  }
  return sum;
}

}  // namespace

std::optional<std::vector<Rational>> least_change(std::vector<Rational> values, const std::vector<Rational>& radii,
                                                  std::vector<Condition> conditions) {
  // Gauss-Jordan: each condition gets the value that can move it most, and no other condition keeps that value.
  const std::size_t size = values.size();
  std::vector<std::size_t> kept;
  std::vector<std::size_t> pivots;
  for (std::size_t c = 0; c < conditions.size(); ++c) {
    const Condition& condition = conditions[c];
    std::vector<Rational> pull(size);
    for (std::size_t k = 0; k < size; ++k) pull[k] = abs(condition[k]) * radii[k];
    const auto pivot = static_cast<std::size_t>(std::ranges::max_element(pull) - pull.begin());
    if (pull[pivot] == 0 && dot(condition, values) != 0) return std::nullopt;
    if (pull[pivot] == 0) continue;
    for (Condition& other : conditions) {
      if (&other == &condition || other[pivot] == 0) continue;
      const Rational factor = other[pivot] / condition[pivot];
      for (std::size_t k = 0; k < size; ++k) {
        if (condition[k] != 0) other[k] -= factor * condition[k];
      }
    }
    kept.push_back(c);
    pivots.push_back(pivot);
  }
  if (kept.empty()) return values;

  // With A the conditions in units of the radii, and r what they leave, the change is -A' (A A')^-1 r.
  std::vector<std::vector<Real>> rows(kept.size());
  std::vector<Real> residuals;
  for (std::size_t c = 0; c < kept.size(); ++c) {
    const Condition& condition = conditions[kept[c]];
    const Rational unit = condition[pivots[c]] * radii[pivots[c]];
    for (std::size_t k = 0; k < size; ++k) rows[c].push_back(to_float<Real>(condition[k] * radii[k] / unit));
    residuals.push_back(to_float<Real>(dot(condition, values) / unit));
  }
  std::vector<std::vector<Real>> gram(rows.size());
  for (std::size_t c = 0; c < rows.size(); ++c) {
    for (const std::vector<Real>& other : rows) gram[c].push_back(dot(rows[c], other));
  }
  const std::vector<Real> multipliers = LinearSystem<Real>(gram).solve(residuals);
  const auto movable = size - static_cast<std::size_t>(std::ranges::count(radii, 0));
  if (!(dot(multipliers, residuals) <= movable)) return std::nullopt;
  for (std::size_t k = 0; k < size; ++k) {
    Real change = 0;
    for (std::size_t c = 0; c < rows.size(); ++c) change -= rows[c][k] * multipliers[c];
    if (change != 0) values[k] = shortest_decimal(values[k] + to_rational(change) * radii[k], radii[k] / 64);
  }
  for (std::size_t c = 0; c < kept.size(); ++c)
    values[pivots[c]] -= dot(conditions[kept[c]], values) / conditions[kept[c]][pivots[c]];
  return values;
}

}  // namespace toepeig::generator
