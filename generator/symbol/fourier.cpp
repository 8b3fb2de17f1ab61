#include "symbol/fourier.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <cmath>
#include <utility>

#include "numeric/cosine_transform.hpp"
#include "numeric/even_stencil.hpp"
#include "numeric/gauss.hpp"
#include "numeric/parallel.hpp"
#include "symbol/calculator.hpp"

namespace toepeig::generator {
namespace {

template <class F>
struct Integrand {
  const Expression& formula;
  int exponent;  ///< errors up to 2^exponent are allowed
  int digits;

  F operator()(const F& t) const {
    const Accuracy accuracy{bits_for(digits + 8), exponent - 16.0};
    return t < pi<F>() ? calculate<F>(formula, t, accuracy) : calculate<F>(formula, Quad(0), accuracy, Origin::pi);
  }
  [[nodiscard]] F tolerance() const { return ldexp(F(1), exponent); }
};

/// Where a bump may lie wholly between two of n + 1 equally spaced nodes: at a landmark, or beside one or an end.
template <class F>
std::vector<F> hiding_places(const Terrain& terrain, std::size_t n) {
  std::vector<F> places;
  for (int octaves = 1; octaves < 32; octaves += 3) {
    const F d = ldexp(pi<F>() / n, -octaves);
    places.insert(places.end(), {d, pi<F>() - d});
    for (const Real& landmark : terrain.landmarks) places.push_back(abs(to_float<F>(landmark) - d));
  }
  return places;
}

/// The trapezoid rule, doubled until the top quarter of the coefficients vanishes. Empty if that takes too long.
template <class F>
std::vector<F> by_trapezoid(const Integrand<F>& f, const Terrain& terrain, std::size_t most_intervals) {
  std::vector<F> values;
  for (std::size_t n = terrain.intervals; n <= most_intervals; n *= 2) {
    const std::vector<F> coarse = std::exchange(values, std::vector<F>(n + 1));
    parallel_for(
        n + 1, [&](std::size_t j) { values[j] = j % 2 == 0 && !coarse.empty() ? coarse[j / 2] : f(pi<F>() * j / n); });
    std::vector<F> a = cosine_transform(values);
    for (F& x : a) x /= 2 * n;
    const auto small = [&](const F& x) { return abs(x) <= f.tolerance(); };
    if (!std::all_of(a.begin() + static_cast<std::ptrdiff_t>(3 * n / 4), a.end(), small)) continue;
    for (const F& t : hiding_places<F>(terrain, n)) {
      F sum = -a[0];
      for_each_cosine(t, F(2), n, [&](std::size_t k, const F& cosine) { sum += a[k] * cosine; });
      if (!small((sum - f(t)) / (16 * n))) return {};
    }
    return a;
  }
  return {};
}

/// On [0, 1], with t = 1 / (1 + exp(pi sinh(s))): the nodes crowd toward the ends, where f may be singular.
template <class F>
Rule<F> tanh_sinh_rule(int digits) {
  const F step = F(2) / digits;
  const F smallest = pow(F(10), -digits);
  Rule<F> rule{{F(0.5), step * pi<F>() / 4}};
  for (int i = 1; rule.back().weight > smallest; ++i) {
    const F t = 1 / (1 + exp(pi<F>() * sinh(step * i)));
    const F weight = step * pi<F>() * cosh(step * i) * t * (1 - t);
    rule.insert(rule.end(), {{t, weight}, {1 - t, weight}});
  }
  return rule;
}

/// Nodes and weights, f included, that integrate f(t) cos(k t) for every k below a count: Gauss panels, tanh-sinh
/// panels against the landmarks, each halved until it agrees with its halves.
template <class F>
class PanelRule {
 public:
  PanelRule(const Integrand<F>& f, std::size_t count)
      : f_(f),
        count_(count),
        gauss_(gauss_rule<F>(static_cast<std::size_t>(f.digits) * 3 / 4 + 8)),
        tanh_sinh_(tanh_sinh_rule<F>(f.digits + 6)) {}

  /// Empty if some panel never settles.
  [[nodiscard]] Rule<F> over(const Terrain& terrain) const {
    std::vector<F> cuts{F(0)};
    for (const Real& landmark : terrain.landmarks) cuts.push_back(to_float<F>(landmark));
    cuts.push_back(pi<F>());
    // Gauss's rule of order q copes with a phase that moves by a little more than q across the panel.
    const F widest = F(gauss_.size()) * 1.2 / std::max(count_, terrain.intervals / 4);
    std::vector<Panel> panels;
    for (std::size_t i = 1; i < cuts.size(); ++i) {
      const F width = cuts[i] - cuts[i - 1];
      const std::size_t parts = 2 + (width / widest).template convert_to<std::size_t>();
      const auto cut = [&](std::size_t j) { return j == parts ? cuts[i] : cuts[i - 1] + width * j / parts; };
      for (std::size_t j = 0; j < parts; ++j) panels.push_back({cut(j), cut(j + 1), j == 0, j + 1 == parts});
    }
    std::vector<Rule<F>> rules(panels.size());
    std::atomic<bool> settled = true;
    parallel_for(panels.size(), [&](std::size_t i) {
      int halvings = 200;
      if (settled && !refine(panels[i], sample(panels[i]), rules[i], halvings)) settled = false;
    });
    Rule<F> all;
    for (const Rule<F>& rule : rules) all.insert(all.end(), rule.begin(), rule.end());
    return settled ? all : Rule<F>{};
  }

 private:
  struct Panel {
    F from;
    F to;
    bool singular_from = false;
    bool singular_to = false;
  };
  struct Sampled {
    Rule<F> rule;
    std::array<F, 3> integrals;  ///< of f times 1, cos(count t) and sin(count t)
  };

  [[nodiscard]] Sampled sample(const Panel& panel) const {
    Sampled result;
    const F width = panel.to - panel.from;
    const F rounding = 4 * std::numeric_limits<F>::epsilon() * panel.to;
    for (const WeightedPoint<F>& node : panel.singular_from || panel.singular_to ? tanh_sinh_ : gauss_) {
      const F t = panel.from + width * node.t;
      if (t - panel.from <= rounding || panel.to - t <= rounding) continue;
      const F weight = f_(t) * node.weight * width / pi<F>();
      result.rule.push_back({t, weight});
      result.integrals[0] += weight;
      result.integrals[1] += weight * cos(t * count_);
      result.integrals[2] += weight * sin(t * count_);
    }
    return result;
  }

  bool refine(const Panel& panel, const Sampled& whole, Rule<F>& rule, int& halvings) const {
    const F middle = (panel.from + panel.to) / 2;
    const Panel left{panel.from, middle, panel.singular_from, false};
    const Panel right{middle, panel.to, false, panel.singular_to};
    const std::array halves{sample(left), sample(right)};
    F gap = 0;
    for (std::size_t i = 0; i < 3; ++i)
      gap += abs(whole.integrals[i] - halves[0].integrals[i] - halves[1].integrals[i]);
    if (gap <= f_.tolerance() / 16) {
      rule.insert(rule.end(), whole.rule.begin(), whole.rule.end());
      return true;
    }
    return --halvings > 0 && !isnan(gap) && refine(left, halves[0], rule, halvings) &&
           refine(right, halves[1], rule, halvings);
  }

  const Integrand<F>& f_;
  std::size_t count_;
  Rule<F> gauss_;
  Rule<F> tanh_sinh_;
};

/// The sums of weight cos(k t) over the rule, for k below `count`. For many k, each weight is spread over the nearest
/// nodes of a grid, as the transpose of interpolation, and one transform then gives all the sums.
template <class F>
std::vector<F> cosine_sums(const Rule<F>& rule, std::size_t count, int digits) {
  const std::size_t n = std::bit_ceil(4 * count);
  const EvenStencil<F> stencil(n, stencil_points(count, n, bits_for(digits + 1)));
  std::vector<F> sums(count);
  if (count < 2 * stencil.size()) {
    for (const WeightedPoint<F>& node : rule) {
      for_each_cosine(node.t, node.weight, count, [&](std::size_t k, const F& term) { sums[k] += term; });
    }
    return sums;
  }
  std::vector<F> spread(n + 1);
  for (const WeightedPoint<F>& node : rule) {
    stencil.for_each_weight(node.t, [&](std::size_t j, const F& share) { spread[j] += node.weight * share; });
  }
  for (std::size_t j = 1; j < n; ++j) spread[j] /= 2;
  return cosine_transform(spread);
}

template <class F>
std::vector<F> by_panels(const Integrand<F>& f, const Terrain& terrain, std::size_t count) {
  const Rule<F> rule = PanelRule<F>(f, count).over(terrain);
  return rule.empty() ? std::vector<F>{} : cosine_sums(rule, count, f.digits);
}

/// With `count` 0, tries the trapezoid rule on the survey's intervals alone. Empty on failure.
std::vector<Rational> integrate(const Expression& formula, const Survey& survey, std::size_t count, int digits,
                                int guard_digits) {
  return with_digits(digits + guard_digits, [&]<class F>(std::type_identity<F>) {
    const int exponent = binary_exponent(survey.mean_size) - bits_for(digits + 3);
    const Integrand<F> f{formula, exponent, digits + 3};
    const Terrain& terrain = survey.terrain;
    std::vector<F> a;
    if (count == 0) {
      a = by_trapezoid(f, terrain, terrain.intervals);
    } else if (survey.analytic && terrain.landmarks.empty()) {
      a = by_trapezoid(f, terrain, std::clamp<std::size_t>(16 * count, 4096, 65536));
    }
    if (a.empty() && count > 0) a = by_panels(f, terrain, count);
    if (!a.empty() && count > 0) a.resize(count);
    std::vector<Rational> result;
    result.reserve(a.size());
    for (const F& x : a) result.push_back(quantised(x, exponent + 2));
    return result;
  });
}

}  // namespace

std::vector<Rational> fourier_coefficients(const Expression& formula, const Survey& survey, std::size_t count,
                                           int digits) {
  if (count == 0) return {};
  // The recurrence for cos(k t) loses up to k^2 units of rounding; a very narrow peak loses more, through t itself.
  const int guard_digits = 4 + static_cast<int>(std::ceil(2 * std::log10(static_cast<double>(count) + 1000)));
  for (const int guard : {guard_digits, guard_digits + 40}) {
    std::vector<Rational> result = integrate(formula, survey, count, digits, guard);
    if (!result.empty()) return result;
  }
  throw Unservable(fmt::format(
      "the diagonals of this symbol cannot be integrated to {} digits, because it oscillates without end or is too "
      "singular; ask for fewer digits, or give the diagonals as an entry formula",
      digits));
}

std::vector<Rational> resolved_coefficients(const Expression& formula, const Survey& survey, int digits) {
  return integrate(formula, survey, 0, digits, 12);
}

}  // namespace toepeig::generator
