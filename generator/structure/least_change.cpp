#include "structure/least_change.hpp"

#include <algorithm>
#include <cstddef>
#include <numeric>

#include "numeric/linear_system.hpp"
#include "numeric/real.hpp"

namespace toepeig::generator {
namespace {

template <class Number>
Number dot(const std::map<std::size_t, Number>& terms, const std::vector<Number>& values) {
  Number sum = 0;
  for (const auto& [k, factor] : terms) sum += factor * values[k];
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
    Condition& condition = conditions[c];
    std::erase_if(condition, [&](const auto& term) { return term.second == 0; });
    const auto pull = [&](const auto& term) { return abs(term.second) * radii[term.first]; };
    const auto strongest = std::ranges::max_element(condition, {}, pull);
    if (strongest == condition.end() || pull(*strongest) == 0) {
      if (dot(condition, values) != 0) return std::nullopt;
      continue;
    }
    const std::size_t pivot = strongest->first;
    for (Condition& other : conditions) {
      if (&other == &condition || !other.contains(pivot)) continue;
      const Rational factor = other[pivot] / strongest->second;
      for (const auto& [k, entry] : condition) other[k] -= factor * entry;
      other.erase(pivot);
    }
    kept.push_back(c);
    pivots.push_back(pivot);
  }
  if (kept.empty()) return values;

  // With A the conditions in units of the radii, and r what they leave, the change is -A' (A A')^-1 r.
  std::vector<std::map<std::size_t, Real>> rows(kept.size());
  std::vector<std::vector<Real>> columns(kept.size(), std::vector<Real>(size));
  std::vector<Real> residuals;
  for (std::size_t c = 0; c < kept.size(); ++c) {
    const Condition& condition = conditions[kept[c]];
    const Rational unit = condition.at(pivots[c]) * radii[pivots[c]];
    for (const auto& [k, entry] : condition) columns[c][k] = rows[c][k] = to_float<Real>(entry * radii[k] / unit);
    residuals.push_back(to_float<Real>(dot(condition, values) / unit));
  }
  std::vector<std::vector<Real>> gram(rows.size());
  for (std::size_t c = 0; c < rows.size(); ++c) {
    for (const std::vector<Real>& other : columns) gram[c].push_back(dot(rows[c], other));
  }
  const std::vector<Real> multipliers = LinearSystem<Real>(gram).solve(residuals);
  const auto movable = size - static_cast<std::size_t>(std::ranges::count(radii, 0));
  if (!(std::inner_product(multipliers.begin(), multipliers.end(), residuals.begin(), Real(0)) <= movable))
    return std::nullopt;
  for (std::size_t k = 0; k < size; ++k) {
    Real change = 0;
    for (std::size_t c = 0; c < rows.size(); ++c) change -= columns[c][k] * multipliers[c];
    if (change != 0) values[k] = shortest_decimal(values[k] + to_rational(change) * radii[k], radii[k] / 64);
  }
  for (std::size_t c = 0; c < kept.size(); ++c)
    values[pivots[c]] -= dot(conditions[kept[c]], values) / conditions[kept[c]][pivots[c]];
  return values;
}

}  // namespace toepeig::generator
