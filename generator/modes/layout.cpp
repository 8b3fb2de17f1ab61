#include "modes/layout.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "modes/sorting.hpp"

namespace toepeig::generator {
namespace {

namespace format2 = detail::format2;

/// With |log z| N below this, the sequences from the two ends are too alike, and their weights cancel.
constexpr double spans_below = 1.5;
/// Half way across, a root of a group that spans the matrix has then grown by e^2.5, and so has its rounding.
constexpr double spans_up_to = 5;
/// |z - z'| / |1 - conj(z) z'| is the sine of the angle between two roots' sequences. Roots in different groups keep
/// this far apart, so their weights are at most a few times the layer.
constexpr double least_separation = 0.25;

/// A layer is no larger than the wave, and this many roundings of it are a quarter of the bound.
constexpr double harmless_amplification = 16;

/// In units of h.
double remoteness(const Solution& solution, std::size_t root, int centre) {
  return static_cast<double>(solution.roots[root].distance(centre) / solution.place.h);
}

/// How many of the roots nearest to the centre span the matrix.
std::optional<std::size_t> count_spanning(const Solutions& solutions, const Layout& layout, int centre) {
  std::vector<std::vector<double>> distances;
  for (const auto& solution : solutions) {
    std::vector<double>& row = distances.emplace_back();
    for (const std::size_t root : nearest_to(*solution, sort_roots(*solution, layout).rest, centre))
      row.push_back(remoteness(*solution, root, centre));
  }
  std::size_t count = 0;
  // A root goes with those before it if it is about as near: it may be the conjugate of one, or pass it.
  const auto joins = [&](const std::vector<double>& row) {
    return count < row.size() && (row[count] < spans_below || (count > 0 && row[count] < 1.25 * row[count - 1]));
  };
  while (std::ranges::any_of(distances, joins)) ++count;
  const auto too_far = [&](const std::vector<double>& row) {
    return count > row.size() || (count > 0 && row[count - 1] > spans_up_to);
  };
  return std::ranges::any_of(distances, too_far) ? std::nullopt : std::optional(count);
}

/// Whether the roots before `cut` lie apart from those after it.
bool lie_apart(const Solution& solution, const std::vector<std::size_t>& sorted, std::size_t cut) {
  const auto z = [&](std::size_t place) { return solution.roots[sorted[place]].z; };
  // Roots that are about to pass each other would change groups.
  if (z(cut - 1).real - z(cut).real < (1 - abs(z(cut).real)) / 16) return false;
  for (std::size_t a = 0; a < cut; ++a) {
    for (std::size_t b = cut; b < sorted.size(); ++b) {
      if (norm(z(a) - z(b)) < least_separation * least_separation * norm(Quad(1) - conj(z(a)) * z(b))) return false;
    }
  }
  return true;
}

/// Calls `visit(solution, root)` for each root of the last group.
template <class Visit>
void for_each_root(const Solutions& solutions, const Layout& layout, const Visit& visit) {
  for (const auto& solution : solutions) {
    const SortedRoots sorted = sort_roots(*solution, layout);
    for (const std::size_t root : sorted.groups.back()) visit(*solution, solution->roots[root]);
  }
}

/// Rounded up to three significant bits, so that neighbouring vectors share their forms.
float round_reach(double reach) {
  const double step = std::ldexp(1, std::ilogb(reach) - 2);
  return static_cast<float>(std::ceil(reach / step) * step);
}

/// How many times its rounding q may move a layer: the largest, on the unit circle, of q with the magnitudes of its
/// terms over q itself. That is at 1, at -1, or beside a root.
double amplification(const Solution& solution, const std::vector<std::size_t>& roots, int centre) {
  std::vector<Complex<Quad>> points{{1}, {-1}};
  for (const std::size_t root : roots)
    points.push_back(1 / sqrt(norm(solution.roots[root].z)) * solution.roots[root].z);
  Quad largest = 0;
  for (const Complex<Quad>& point : points) {
    Quad product = 1;
    for (const std::size_t root : roots) {
      const Root& at = solution.roots[root];
      product *= (Root{point}.distance(centre) + at.distance(centre)) / sqrt(norm(point - at.z));
    }
    largest = std::max(largest, product);
  }
  return static_cast<double>(largest);
}

/// For the last group: the one that amplifies least.
void choose_centre(Layout& layout, const Solutions& solutions) {
  constexpr std::array centres{0, 1, -1};
  std::array<double, centres.size()> worst{};
  double unavoidable = 0;  // if each solution had a centre of its own
  for (const auto& solution : solutions) {
    const std::vector<std::size_t> roots = sort_roots(*solution, layout).groups.back();
    double least = HUGE_VAL;
    for (std::size_t k = 0; k < centres.size(); ++k) {
      const double here = amplification(*solution, roots, centres.at(k));
      worst.at(k) = std::max(worst.at(k), here);
      least = std::min(least, here);
    }
    unavoidable = std::max(unavoidable, least);
  }
  auto* const best = std::ranges::min_element(worst);
  layout.groups.back().centre = static_cast<std::int8_t>(centres.at(static_cast<std::size_t>(best - worst.begin())));
  layout.strained = layout.strained || (*best > harmless_amplification && *best > 1.5 * unavoidable);
}

/// Adds a group of the next `order` roots.
void add_dying(Layout& layout, const Solutions& solutions, std::size_t order, double negligible) {
  format2::group& group = layout.groups.emplace_back(format2::group{static_cast<std::uint8_t>(order), 0, 0, 1});
  choose_centre(layout, solutions);

  // The unit that leaves w most nearly constant. A later one has to halve the spread.
  double best = HUGE_VAL;
  for (std::uint8_t unit = 0; unit < 3 && group.centre != 0; ++unit) {
    if (unit == 1 && !layout.form.wave) continue;
    std::vector<Quad> sizes;
    for_each_root(solutions, layout, [&](const Solution& solution, const Root& root) {
      sizes.push_back(root.distance(group.centre) / unit_of(solution, unit));
    });
    const auto spread = static_cast<double>(std::ranges::max(sizes) / std::ranges::min(sizes));
    if (2 * spread < best) {
      best = spread;
      group.unit = unit;
    }
  }

  // Each further root may bring a factor of the row. The margin is for places between the solutions.
  const double exponent = -std::log(negligible) + 3 * static_cast<double>(order);
  double reach = 0;
  for_each_root(solutions, layout, [&](const Solution& solution, const Root& root) {
    const double rows = (solutions.size() == 1 ? 1 : 1.125) * exponent / root.decay() + static_cast<double>(order);
    reach = std::max(reach, rows * static_cast<double>(unit_of(solution, group.unit)));
  });
  group.reach = round_reach(reach);
}

/// The groups that span the matrix, with the wave among them if it is slow enough, or not in every solution.
bool add_spanning(Layout& layout, const Solutions& solutions, bool wave_stays) {
  const auto waves = [&](const auto& solution) {
    const auto root = std::ranges::find(solution->roots, true, &Root::wave);
    return root != solution->roots.end() &&
           (wave_stays || std::min(root->distance(1), root->distance(-1)) >= spans_below * solution->place.h);
  };
  layout.form.wave = std::ranges::all_of(solutions, waves);
  for (const int centre : {1, -1}) {
    const std::optional<std::size_t> count = count_spanning(solutions, layout, centre);
    if (!count) return false;
    if (*count > 0)
      layout.groups.push_back({static_cast<std::uint8_t>(2 * *count), static_cast<std::int8_t>(centre), 2, 0});
  }
  return std::ranges::all_of(solutions, [&](const auto& solution) {
    return std::ranges::none_of(sort_roots(*solution, layout).rest,
                                [&](std::size_t root) { return solution->roots[root].wave; });
  });
}

/// The reciprocal of the largest weight that a channel of the vector's own size has.
double size_of(const Solution& solution, const Layout& layout) {
  const std::vector<Reading> readings = read_channels(solution, layout);
  return readings.empty()
             ? 1
             : static_cast<double>(
                   1 /
                   readings[static_cast<std::size_t>(layout.form.wave ? layout.form.wave_at() : layout.form.head_at(0))]
                       .weight);
}

void set_factor(Layout& layout, const Solutions& solutions, const LayoutRules& rules) {
  if (rules.power) {
    layout.form.halves = 1;
    layout.form.power = static_cast<std::uint8_t>(*rules.power);
    return;
  }
  const Solution& first = *solutions.front();
  const Solution& last = *solutions.back();
  const double octaves = std::log2(static_cast<double>(first.place.h / last.place.h));
  if (std::abs(octaves) < 0.5) return;
  const double slope = std::log2(size_of(first, layout) / size_of(last, layout)) / octaves;
  layout.form.halves = static_cast<std::int8_t>(std::clamp(std::round(2 * slope), -32.0, 32.0));
}

}  // namespace

std::optional<Layout> choose_layout(const Solutions& solutions, const LayoutRules& rules) {
  const Solution& first = *solutions.front();
  Layout layout;
  format2::form& form = layout.form;
  if (!add_spanning(layout, solutions, rules.power.has_value())) return std::nullopt;

  std::vector<std::vector<std::size_t>> dying;
  for (const auto& solution : solutions) dying.push_back(sort_roots(*solution, layout).rest);
  for (std::size_t start = 0, cut = 1; cut <= dying[0].size(); ++cut) {
    bool apart = true;
    for (std::size_t k = 0; k < solutions.size() && cut < dying[0].size(); ++k)
      apart = apart && lie_apart(*solutions[k], dying[k], cut);
    if (apart) add_dying(layout, solutions, cut - std::exchange(start, cut), rules.negligible);
  }

  form.groups = static_cast<std::uint8_t>(layout.groups.size());
  for (const format2::group& group : layout.groups) {
    if (group.order > most_group_order) return std::nullopt;
    form.order = static_cast<std::uint8_t>(form.order + group.order);
  }
  form.head = static_cast<std::uint8_t>(first.head);
  form.turned = first.turned;
  form.witnessed = rules.witnessed;
  const auto mirrors_alike = [&](const auto& solution) { return solution->mirror() == first.mirror(); };
  if (rules.mirrored && std::ranges::all_of(solutions, mirrors_alike))
    form.mirror = static_cast<std::int8_t>(first.mirror());
  if (form.wave) {
    const auto [least, most] = std::ranges::minmax(solutions, {}, &Solution::shift);
    // A shift of exactly a half is common, and must not go either way by its rounding.
    form.ranks = static_cast<std::int8_t>(std::floor(static_cast<double>(least->shift + most->shift) / 2 + 0.499));
  }
  set_factor(layout, solutions, rules);
  return layout;
}

}  // namespace toepeig::generator
