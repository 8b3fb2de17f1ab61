// The channels of one solution, and how much each matters.
#include <algorithm>
#include <cmath>

#include "modes/layout.hpp"
#include "modes/sorting.hpp"

namespace toepeig::generator {
namespace {

namespace format2 = detail::format2;

/// A group with how far each of its numbers moves its layer.
struct Weighed {
  Part part;
  /// w^a moves a layer about as the product of its a largest roots does, so this is the reciprocal of that.
  std::vector<Quad> of_start;
  /// Over the layer's size. An error in q is a load along the layer, which each root sums over the rows that it lasts.
  std::vector<Quad> of_q;
  Quad size = 0;
};

Weighed weigh(const Solution& solution, const format2::group& group, const std::vector<std::size_t>& roots) {
  const Quad unit = unit_of(solution, group.unit);
  const bool spans = group.reach == 0;
  Weighed result{solution.part(roots, group.centre, unit, spans), {1}, std::vector<Quad>(group.order)};
  if (group.logarithmic()) {
    const Quad z = group.centre * solution.roots[roots[0]].z.real;
    result.part.q[0] = -log(z) / unit;
  }
  // Each end serves half of the rows for a group that spans them, as if its roots were 2, 4, 6, ... in w.
  std::vector<Quad> rates;
  for (std::size_t a = 0; a < group.order; ++a) {
    rates.push_back(spans ? Quad(2 * (a + 1)) : (1 - sqrt(norm(solution.roots[roots[a]].z))) / unit);
  }
  if (!spans) std::ranges::sort(rates, std::greater());
  Quad product = 1;
  for (std::size_t a = 0; a < group.order; ++a) {
    product *= rates[a];
    result.of_q[group.order - 1 - a] = (spans ? 1 : 0.5) / product;
    result.of_start.push_back(group.centre == 0 ? Quad(1) : 1 / product);
    for (const std::vector<Quad>& start : result.part.start)
      result.size = std::max(result.size, abs(start[a]) * result.of_start[a]);
  }
  return result;
}

/// Over the norm of the outermost rows, which keeps them smooth where an end holds them all still.
std::array<Quad, 2> scaled_witnesses(const Solution& solution) {
  Quad square = 0;
  for (const std::vector<Quad>& end : solution.ends) {
    for (std::size_t a = 0; a <= solution.head + solution.roots.size() && a < end.size(); ++a)
      square += end[a] * end[a];
  }
  const auto [top, bottom] = solution.witnesses();
  return {top / sqrt(square), bottom * solution.alternation() / sqrt(square)};
}

/// Appends the amplitude, the shift and the phase. Whole half turns of the phase go into the amplitude's sign.
void add_wave(std::vector<Reading>& readings, const Solution& solution, const format2::form& form, const Quad& factor,
              const Quad& largest) {
  const Quad shift = solution.shift - form.ranks;
  const Quad phase = solution.phase + shift / 2;
  const double fixed = form.mirror != 0 && (form.mirror < 0) == (form.ranks % 2 != 0) ? 0.5 : 0;
  const long whole = std::lround(static_cast<double>(phase) - fixed);
  const Quad slope = pi<Quad>() * solution.amplitude / largest;
  readings.push_back({(whole % 2 == 0 ? 1 : -1) * solution.amplitude / factor, factor / largest});
  readings.push_back({shift, std::max(slope / 2, Quad(0.25))});  // it also moves s, and so a layer
  if (form.mirror == 0) readings.push_back({phase - whole, slope});
}

/// Whether the channel changes its sign with the vector.
bool is_linear(const format2::form& form, int channel) {
  return channel < form.wave_at() || (form.wave && channel == form.wave_at()) || channel >= form.head_at(0);
}

void align_to(std::vector<Reading>& readings, const std::vector<Reading>& before, const format2::form& form) {
  if (form.wave && form.mirror == 0) {
    const auto wave = static_cast<std::size_t>(form.wave_at());
    const long whole = std::lround(static_cast<double>(readings[wave + 2].value - before[wave + 2].value));
    readings[wave + 2].value -= whole;
    if (whole % 2 != 0) readings[wave].value *= -1;
  }
  Quad overlap = 0;
  for (std::size_t k = 0; k < readings.size() && form.witnessed; ++k) {
    if (is_linear(form, static_cast<int>(k)))
      overlap += readings[k].value * readings[k].weight * before[k].value * before[k].weight;
  }
  for (std::size_t k = 0; k < readings.size() && overlap < 0; ++k) {
    if (is_linear(form, static_cast<int>(k))) readings[k].value *= -1;
  }
}

}  // namespace

std::vector<Reading> read_channels(const Solution& solution, const Layout& layout) {
  const format2::form& form = layout.form;
  if (form.mirror != 0 && form.mirror != solution.mirror()) return {};
  if (form.wave && std::ranges::none_of(solution.roots, &Root::wave)) return {};
  const SortedRoots sorted = sort_roots(solution, layout);
  std::vector<Weighed> groups;
  Quad largest = form.wave ? solution.amplitude : Quad(0);
  for (std::size_t k = 0; k < layout.groups.size(); ++k) {
    largest = std::max(largest, groups.emplace_back(weigh(solution, layout.groups[k], sorted.groups[k])).size);
  }
  for (const std::vector<Quad>& end : solution.ends) {
    for (const Quad& entry : end) largest = std::max(largest, abs(entry));
  }
  const Quad factor = pow(sqrt(solution.place.h), form.halves) / pow(form.wave ? solution.s() : Quad(1), form.power);

  std::vector<Reading> readings(static_cast<std::size_t>(form.wave_at()));
  for (std::size_t end = 0; end < readings.size(); ++end) readings[end] = {scaled_witnesses(solution).at(end), 1};
  if (form.wave) add_wave(readings, solution, form, factor, largest);
  for (const Weighed& group : groups) {
    // Even a layer that is 0 needs roots that die out.
    const Quad share = std::max(group.size / largest, Quad(1e-3));
    for (std::size_t a = 0; a < group.of_q.size(); ++a) readings.push_back({group.part.q[a], group.of_q[a] * share});
  }
  for (std::size_t end = 0; end < static_cast<std::size_t>(form.ends()); ++end) {
    const Quad scale = (end == 0 ? 1 : solution.alternation()) / factor;
    for (std::size_t row = 0; row < form.head; ++row)
      readings.push_back({solution.ends.at(end)[row] * scale, factor / largest});
    for (const Weighed& group : groups) {
      for (std::size_t a = 0; a < group.of_q.size(); ++a)
        readings.push_back({group.part.start.at(end)[a] * scale, group.of_start[a] * factor / largest});
    }
  }
  return readings;
}

void align(const std::vector<std::vector<Reading>*>& readings, const Layout& layout) {
  for (std::size_t k = 1; k < readings.size(); ++k) align_to(*readings[k], *readings[k - 1], layout.form);
  // The witnesses may be small throughout, and only their ratio counts.
  const auto witnesses = static_cast<std::size_t>(layout.form.wave_at());
  Quad largest = 0;
  for (const std::vector<Reading>* of_one : readings) {
    for (std::size_t end = 0; end < witnesses; ++end) largest = std::max(largest, abs((*of_one)[end].value));
  }
  for (std::vector<Reading>* of_one : readings) {
    for (std::size_t end = 0; end < witnesses; ++end) (*of_one)[end].weight = 1 / (16 * largest);
  }
}

}  // namespace toepeig::generator
