#include "table/region.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <utility>

namespace toepeig::generator {
namespace {

/// The runtime rounds u down by up to this factor before it looks for the cell.
constexpr double rounded_down = 1 - 0x1p-19;

/// Point k of `count` on [low, high]: nearly Chebyshev's, by a cubic, so that no machine's cosine plays a part.
double clustered(double low, double high, int k, int count) {
  const double t = static_cast<double>(k) / (count - 1);
  return k + 1 == count ? high : low + (high - low) * t * t * (3 - 2 * t);
}

double edge(const Region& region, std::uint64_t cell) { return std::ldexp(static_cast<double>(cell), -region.grain); }

double step(std::uint64_t n) { return 1 / static_cast<double>(n + 1); }

double least_u(const Region& region) { return static_cast<double>(region.first_rank) * step(region.last_n); }

/// The largest h at this u: the rank is at least the region's first.
double most_h(const Region& region, double u) {
  return std::clamp(u / static_cast<double>(region.first_rank), step(region.last_n), step(region.first_n));
}

/// The first and last n at which a single rank falls in the cell.
std::pair<std::uint64_t, std::uint64_t> sizes_in(const Region& region, std::uint64_t cell) {
  const double least = std::ceil(rounded_down / edge(region, cell + 1)) - 1;
  const double most = cell == 0 ? HUGE_VAL : std::floor(1 / edge(region, cell)) - 1;
  return {static_cast<std::uint64_t>(std::max(least, static_cast<double>(region.first_n))),
          static_cast<std::uint64_t>(std::min(most, static_cast<double>(region.last_n)))};
}

}  // namespace

bool Region::empty(std::uint64_t cell) const {
  if (!single) return edge(*this, cell + 1) < rounded_down * least_u(*this);
  const auto [least, most] = sizes_in(*this, cell);
  return least > most;
}

std::vector<std::uint64_t> Region::cells() const {
  std::uint64_t end = std::uint64_t{1} << static_cast<unsigned>(grain - octave);
  std::uint64_t first = to_end ? 0 : end / 2;
  while (first < end && empty(end - 1)) --end;
  std::vector<std::uint64_t> result;
  for (; first < end; ++first) {
    if (!result.empty() || !empty(first)) result.push_back(first);
  }
  return result;
}

double Region::middle(std::uint64_t cell) const { return (edge(*this, cell) + edge(*this, cell + 1)) / 2; }

std::uint64_t Region::largest_n() const {
  return single && !to_end ? std::min(last_n, (std::uint64_t{2} << static_cast<unsigned>(octave)) - 2) : last_n;
}

bool Region::held_by_rank(double u) const { return u < static_cast<double>(first_rank) * step(first_n); }

std::uint64_t Region::centre() const {
  // From a ratio of 8 on, the range of h is so nearly [0, a] that a centre would not repay its multiplication.
  if (single || by_rank || last_n / 8 >= first_n) return 0;
  return static_cast<std::uint64_t>(2 / (step(first_n) + step(last_n)));
}

int Region::lift(int most) const {
  double largest = 0;
  if (!single) {
    for (const Site& site : transect(std::max(std::ldexp(1, -octave), least_u(*this)), 2)) {
      largest = std::max(largest, std::abs(static_cast<double>(site.y)));
    }
  }
  if (by_rank) largest = 1 / static_cast<double>(first_rank);
  return largest == 0 ? 0 : std::clamp(std::ilogb(1 / largest), 0, most);
}

std::vector<double> Region::abscissas(std::uint64_t cell, int count) const {
  std::vector<double> result;
  result.reserve(static_cast<std::size_t>(count));
  const double least = least_u(*this);
  for (int k = 0; k < count; ++k) {
    result.push_back(clustered(std::max(edge(*this, cell), least), std::max(edge(*this, cell + 1), least), k, count));
  }
  const double corner = static_cast<double>(first_rank) * step(first_n);
  if (corner > result.front() && corner < result.back()) result.push_back(corner);
  return result;
}

std::vector<Site> Region::transect(double u, int count) const {
  const std::uint64_t middle_size = centre();
  std::vector<Site> sites;
  for (int k = 0; k < count; ++k) {
    const Quad h = clustered(step(last_n), most_h(*this, u), k, count);
    sites.push_back({{side, u, h, 0}, 0, 0, by_rank ? h / u : (middle_size == 0 ? h : h * middle_size - 1)});
  }
  return sites;
}

std::vector<Site> Region::sizes(std::uint64_t cell, int count, unsigned mask, unsigned parity) const {
  const auto [least, most] = sizes_in(*this, cell);
  std::map<std::uint64_t, Site> chosen;
  const auto choose = [&](std::uint64_t n) {
    const Site site = size_near(cell, n, mask, parity);
    chosen.emplace(site.n, site);
  };
  choose(least);
  choose(most);
  // Rounding to whole sizes would merge so many sites that the fit could stray between the rest.
  if (most - least < (mask == 0 ? 1 : 2) * static_cast<std::uint64_t>(count + count / 3)) {
    for (std::uint64_t n = least; n < most; ++n) choose(n);
  } else {
    for (int k = 1; k + 1 < count; ++k) choose(std::llround(1 / clustered(step(most), step(least), k, count)) - 1);
  }
  std::vector<Site> sites;
  sites.reserve(chosen.size());
  for (const auto& [n, site] : chosen) sites.push_back(site);
  return sites;
}

Site Region::size_near(std::uint64_t cell, std::uint64_t n, unsigned mask, unsigned parity) const {
  const auto [least, most] = sizes_in(*this, cell);
  if (mask != 0 && least != most && (n + 1 - first_rank) % 2 != (parity == 0 ? 0 : 1)) n = n < most ? n + 1 : n - 1;
  const Quad h = Quad(1) / (n + 1);
  return {{side, h * first_rank, h, parity}, n, x_at(cell, h), 0};
}

std::vector<Spot> Region::corners(std::uint64_t cell) const {
  if (empty(cell)) return {};
  if (single) {
    const auto [least, most] = sizes_in(*this, cell);
    const std::uint64_t far = std::clamp(most - 1, least, 64 * least);
    return {spot_of(least, side, first_rank), spot_of(std::min(least + 1, most), side, first_rank),
            spot_of(far, side, first_rank), spot_of(std::min(far + 1, most), side, first_rank)};
  }
  const double low = edge(*this, cell);
  const double high = edge(*this, cell + 1);
  const auto size_from = [&](double n) {
    return static_cast<std::uint64_t>(
        std::clamp(std::ceil(n), static_cast<double>(first_n), static_cast<double>(last_n)));
  };
  const auto spot_near = [&, this](std::uint64_t n, double u, double ranks_further) {
    const double j = std::floor(u * static_cast<double>(n + 1)) + ranks_further;
    return spot_of(n, side, std::min(n, std::max(first_rank, static_cast<std::uint64_t>(std::max(j, 0.0)))));
  };
  // The smallest size, where the powers of y matter most; then sizes of both parities that have a few j in the cell.
  const std::uint64_t smallest = size_from(static_cast<double>(first_rank) / high - 1);
  const std::uint64_t roomy = size_from(std::max(1.5 * static_cast<double>(smallest), 4 / (high - low)));
  const std::uint64_t next = roomy < last_n ? roomy + 1 : std::max(first_n, roomy - 1);
  return {spot_near(smallest, high, 0), spot_near(roomy, low, 1), spot_near(roomy, low, 2), spot_near(next, high, 0),
          spot_near(next, high, -1)};
}

std::vector<double> scales_between(double low, double high) {
  std::vector<double> scales;
  for (int octave = 0; std::ldexp(1, -octave) > low; octave += 3) {
    if (std::ldexp(1, -octave) < high) scales.push_back(std::ldexp(1, -octave));
  }
  return scales;
}

}  // namespace toepeig::generator
