#include "table/vector_channels.hpp"

#include <algorithm>
#include <set>

namespace toepeig::generator {
namespace {

/// A layout is chosen from the edges and middles of at most this many cells, so it sees more as the cells are halved.
constexpr std::size_t most_probed_cells = 8;

/// Sites that span the region, in one variant; with `few`, its two ends alone.
std::vector<Site> probes_of(const Region& region, unsigned mask, unsigned parity, bool few) {
  const std::vector<std::uint64_t> cells = region.cells();
  std::set<std::uint64_t> chosen;
  const std::size_t count = few ? 2 : most_probed_cells;
  for (std::size_t k = 0; k < count; ++k) chosen.insert(cells[k * (cells.size() - 1) / (count - 1)]);
  std::vector<Site> sites;
  std::set<double> abscissas;
  for (const std::uint64_t cell : chosen) {
    if (region.empty(cell)) continue;
    if (region.single) {
      for (const Site& site : region.sizes(cell, few ? 2 : 3, mask, parity)) sites.push_back(site);
    } else {
      for (const double u : region.abscissas(cell, few ? 2 : 3)) abscissas.insert(u);
    }
  }
  for (const double u : abscissas) {
    for (Site& site : region.transect(u, 2)) sites.emplace_back(site).place.parity = parity;
  }
  return sites;
}

}  // namespace

std::shared_ptr<const Solution> VectorChannels::solve(const Region& region, const Site& site) const {
  return region.single ? modes_.single(region.side, region.first_rank, site.n) : modes_.at(site.place, region.first_n);
}

/// Empty if one has no answer.
Solutions VectorChannels::solve(const Region& region, const std::vector<Site>& sites) const {
  Solutions solutions(sites.size());
  parallel_for(sites.size(), [&](std::size_t k) { solutions[k] = solve(region, sites[k]); });
  return std::ranges::count(solutions, nullptr) == 0 ? solutions : Solutions();
}

std::optional<Piece> VectorChannels::outline(const Region& region) const {
  Solutions solutions = solve(region, probes_of(region, 0, 0, false));
  if (solutions.empty()) return std::nullopt;
  const unsigned mask = modes_.parity_of(solutions, region.first_n, region.single);
  for (const unsigned parity : variants_of(mask)) {
    if (mask == 0 || (parity == 0 && !region.single)) continue;
    const Solutions more = solve(region, probes_of(region, mask, parity, true));
    if (more.empty()) return std::nullopt;
    solutions.insert(solutions.end(), more.begin(), more.end());
  }
  std::ranges::stable_sort(solutions, {}, [](const auto& solution) { return solution->place.h; });
  Piece piece{region, {}, choose_layout(solutions, modes_.rules(region.side, region.single))};
  if (!piece.layout || piece.layout->form.channels() > UINT8_MAX) return std::nullopt;
  piece.shape.parity = static_cast<std::uint8_t>(mask);
  piece.shape.channels = static_cast<std::uint8_t>(piece.layout->form.channels());
  return piece;
}

std::vector<Reading> VectorChannels::read(const Piece& piece, const Site& site) const {
  const std::shared_ptr<const Solution> solution = solve(piece.region, site);
  return solution && piece.layout ? read_channels(*solution, *piece.layout) : std::vector<Reading>();
}

void VectorChannels::align(const Piece& piece, const std::vector<std::vector<Reading>*>& readings) const {
  if (piece.layout) generator::align(readings, *piece.layout);
}

}  // namespace toepeig::generator
