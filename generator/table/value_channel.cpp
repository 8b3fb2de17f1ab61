#include "table/value_channel.hpp"

#include <algorithm>
#include <utility>

namespace toepeig::generator {

Quad ValueChannel::value_at(const Region& region, const Site& site) const {
  if (region.single) return source_.at(spot_of(site.n, region.side, region.first_rank));
  return source_.at(site.place, source_.stretch_at(region.first_n));
}

/// The one that leaves the corners of the region most nearly equal. A power costs time and rounding, so a later factor
/// has to halve the spread of an earlier one.
Factor ValueChannel::flattest_factor(const Region& region) const {
  if (goal_.type == NumberType::q31) return {};
  std::vector<Factor> offered = source_.factors.at(region.side);
  for (Factor& factor : offered) {
    if (2 * static_cast<int>(region.first_rank) + factor.halves <= 0) factor.halves = 0;  // a zero mode or an outlier
  }
  if (offered.size() == 1) return offered.front();
  const std::vector<std::uint64_t> cells = region.cells();
  std::vector<std::pair<Place, Quad>> corners;
  for (const int end : {0, 1}) {
    const std::uint64_t cell = end == 0 ? cells.front() : cells.back();
    for (const Site& site :
         region.single ? region.sizes(cell, 2, 0, 0) : region.transect(region.abscissas(cell, 2)[end], 2)) {
      corners.emplace_back(site.place, abs(value_at(region, site)));
    }
  }
  const auto spread = [&](const Factor& factor) {
    std::vector<Quad> quotients;
    quotients.reserve(corners.size());
    for (const auto& [place, value] : corners) quotients.push_back(value / factor(place));
    return Quad(std::ranges::max(quotients) / std::ranges::min(quotients));
  };
  Factor best = offered.front();
  for (const Factor& factor : offered) {
    if (budget_.affords(factor.power) && 2 * spread(factor) < spread(best)) best = factor;
  }
  return best;
}

std::optional<Piece> ValueChannel::outline(const Region& region) const {
  unsigned parity =
      source_.stretch_at(std::max(region.first_n, region.single ? (std::uint64_t{1} << region.octave) - 2 : 0)).parity;
  if (region.single) parity &= region.side == 0 ? 2U : 1U;  // its own rank's parity is fixed
  Piece piece{region, flattest_factor(region)};
  piece.shape.parity = static_cast<std::uint8_t>(parity);
  piece.shape.channels = 1;
  return piece;
}

std::vector<Reading> ValueChannel::read(const Piece& piece, const Site& site) const {
  const Quad eigenvalue = value_at(piece.region, site);
  const Quad factor = piece.factor(site.place);
  return {{eigenvalue / factor, factor / goal_.accuracy().scale(eigenvalue)}};
}

}  // namespace toepeig::generator
