#include "table/region.hpp"

#include <bit>
#include <set>

#include "numeric/parallel.hpp"

namespace toepeig::generator {
namespace {

/// The runtime rounds u down by up to this factor before it looks for the cell.
constexpr long double rounded_down = 1 - 0x1p-19L;

/// Point k of count + 1 on [low, high]: nearly Chebyshev's, by a cubic, so that no machine's cosine plays a part.
long double clustered(long double low, long double high, int k, int count) {
  const long double t = static_cast<long double>(k) / count;
  return k == count ? high : low + (high - low) * t * t * (3 - 2 * t);
}

struct Point {
  Place place;
  std::uint64_t n = 0;  ///< of a head
  long double x = 0;
  long double y = 0;  ///< before the lift
};

long double x_of(const Cell& cell, const Quad& u) {
  return to_long_double(ldexp(u, cell.level + 1) - (2 * cell.number + 1));
}

/// The range of N at which a head falls in the cell.
std::pair<std::uint64_t, std::uint64_t> head_range(const Region& region, const Cell& cell) {
  const long double most = cell.number == 0 ? HUGE_VALL : std::floor(1 / cell.low());
  const long double least = std::ceil(rounded_down / cell.high());
  return {static_cast<std::uint64_t>(std::max<long double>(least, region.low)),
          static_cast<std::uint64_t>(std::min<long double>(most, region.high))};
}

/// The exact solver needs whole sizes. Where there are few, all are taken, and the fit need not hold between them.
/// With two variants each takes every other size, unless the cell has only one.
std::vector<Point> head_points(const Region& region, const Cell& cell, unsigned parity) {
  const int count = 4 * static_cast<int>(region.ladder->rows().size()) + 7;
  const auto [least, most] = head_range(region, cell);
  const std::uint64_t stride = least < most ? region.parities.size() : 1;
  std::set<std::uint64_t> chosen;
  const auto choose = [&, last = most](std::uint64_t intervals) {
    const bool fits = stride == 1 || (intervals - region.first_j) % 2 == (parity == 0 ? 0 : 1);
    chosen.insert(fits ? intervals : (intervals < last ? intervals + 1 : intervals - 1));
  };
  choose(least);
  choose(most);
  if (most - least < stride * (static_cast<std::uint64_t>(count) + 6)) {
    for (std::uint64_t intervals = least; intervals < most; ++intervals) choose(intervals);
  } else {
    for (int k = 1; k < count; ++k) choose(std::llround(1 / clustered(1.0L / most, 1.0L / least, k, count)));
  }
  std::vector<Point> points;
  for (const std::uint64_t intervals : chosen) {
    const Quad h = Quad(1) / intervals;
    points.push_back({{region.side, h * region.first_j, h, 0}, intervals - 1, x_of(cell, h), 0});
  }
  return points;
}

/// A grid on the cell's true domain: j = u/h is at least `first_j`.
std::vector<Point> bulk_points(const Region& region, const Cell& cell, const Ladder& ladder) {
  const detail::format1::shape shape = ladder.shape(ladder.top());
  const int columns = 4 * shape.blocks + 3;
  const int rows = shape.depth[0] == 1 ? 1 : shape.depth[0] + 2;
  const long double least_h = 1.0L / region.high;
  const long double least_u = region.first_j * least_h;
  std::vector<Point> points;
  for (int column = 0; column <= columns; ++column) {
    const long double u = clustered(std::max(cell.low(), least_u), std::max(cell.high(), least_u), column, columns);
    // A tip's y spans its whole range at every u, even where that means a size below the region's.
    const long double most_h = std::min(u / region.first_j, cell.tip ? 1 : 1.0L / region.low);
    const long double x = x_of(cell, u);
    for (int row = 0; row <= rows; ++row) {
      const long double h = clustered(least_h, most_h, row, rows);
      const long double y = region.origin == 0 ? h : to_long_double(Quad(h) * region.origin - 1);
      points.push_back({{region.side, u, h, 0}, 0, x, cell.tip ? h / u : y});
    }
  }
  return points;
}

CellFit::Variant fit_variant(const Region& region, const std::vector<Point>& points, unsigned parity, int lift,
                             const Ladder& ladder, const Goal& goal) {
  std::vector<Quad> values(points.size());
  std::vector<Sample> samples(points.size());
  parallel_for(points.size(), [&](std::size_t k) {
    Place place = points[k].place;
    place.parity = parity;
    const Quad eigenvalue = region.head ? region.head(points[k].n) : region.model->eigenvalue(place);
    const Quad factor = pow(place.u + place.h * region.halves / 2, region.power);
    values[k] = eigenvalue / factor;
    samples[k] = {points[k].x, std::ldexp(points[k].y, lift), 0,
                  to_long_double(factor) / goal.scale(to_long_double(eigenvalue))};
  });
  if (!std::ranges::all_of(values, [](const Quad& value) { return isfinite(value); })) return {};
  // Fitting the difference from the value that weighs most leaves long double more digits than the table has.
  const auto heaviest = std::ranges::max_element(samples, {}, &Sample::weight);
  const Quad offset = values[static_cast<std::size_t>(heaviest - samples.begin())];
  for (std::size_t k = 0; k < samples.size(); ++k) samples[k].value = to_long_double(values[k] - offset);
  return {offset, heaviest->weight, fit_ladder(ladder, samples, goal.fit_share)};
}

double worst(const CellFit& fit, std::size_t step, double Approximation::*measure) {
  double result = 0;
  for (const CellFit::Variant& variant : fit.variants) {
    result = std::max(result, variant.steps.empty() ? HUGE_VAL : variant.steps[step].*measure);
  }
  return result;
}

}  // namespace

double CellFit::error(std::size_t step) const { return worst(*this, step, &Approximation::error); }

double CellFit::variation(std::size_t step) const { return worst(*this, step, &Approximation::variation); }

int Region::top() const { return head ? static_cast<int>(std::bit_width(low)) - 1 : 1; }

bool Region::empty(const Cell& cell) const {
  if (!head) return cell.high() < rounded_down * first_j / high;
  const auto [least, most] = head_range(*this, cell);
  return least > most;
}

CellFit Region::fit(const Cell& cell, const Goal& goal) const {
  if (empty(cell)) return {};
  const Ladder& terms = cell.tip ? *tip_ladder : *ladder;
  std::vector<Point> points = head ? std::vector<Point>() : bulk_points(*this, cell, terms);
  CellFit result;
  long double largest_y = 0;
  for (const Point& point : points) largest_y = std::max(largest_y, std::abs(point.y));
  if (largest_y > 0)
    result.lift = std::clamp(std::ilogb(1 / largest_y), 0, 8 * static_cast<int>(goal.value_bytes()) - 2);
  for (const unsigned parity : parities) {
    if (head) points = head_points(*this, cell, parity);
    result.variants.push_back(fit_variant(*this, points, parity, result.lift, terms, goal));
  }
  return result;
}

std::vector<std::pair<std::uint64_t, std::uint64_t>> Region::corners(const Cell& cell) const {
  if (empty(cell)) return {};
  if (head) {
    const auto [least, most] = head_range(*this, cell);
    const std::uint64_t far = std::clamp(most - 1, least, 64 * least);
    if (parities.size() == 1) return {{least - 1, first_j}, {far - 1, first_j}};
    return {{least - 1, first_j},
            {std::min(least + 1, most) - 1, first_j},
            {far - 1, first_j},
            {std::min(far + 1, most) - 1, first_j}};
  }
  const auto size_near = [&](long double intervals) {
    return static_cast<std::uint64_t>(std::clamp<long double>(std::ceil(intervals), low, high));
  };
  // The smallest size, where the powers of y matter most; then sizes of both parities that have a few j in the cell.
  const std::uint64_t smallest = size_near(first_j / cell.high());
  const std::uint64_t roomy = size_near(std::max(1.5L * smallest, 4 / (cell.high() - cell.low())));
  const std::uint64_t next = roomy < high ? roomy + 1 : std::max(low, roomy - 1);
  const auto last_j = [&](std::uint64_t intervals) { return static_cast<std::uint64_t>(cell.high() * intervals); };
  const std::uint64_t start = std::max(first_j, static_cast<std::uint64_t>(cell.low() * roomy) + 1);
  return {{smallest - 1, last_j(smallest)},
          {roomy - 1, start},
          {roomy - 1, start + 1},
          {next - 1, last_j(next)},
          {next - 1, last_j(next) - 1}};
}

}  // namespace toepeig::generator
