#include "table/fit.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <utility>

#include "numeric/parallel.hpp"

namespace toepeig::generator {
namespace {

using detail::format2::shape;

/// Sites along each variable beyond the number of its powers. They show what a fit does between the others.
constexpr int spare_sites = 3;

/// `Place::parity` of each variant.
std::vector<unsigned> variants_of(unsigned mask) {
  if (mask == 3) return {0, 1, 2, 3};
  return mask == 0 ? std::vector<unsigned>{0} : std::vector<unsigned>{0, mask};
}

/// If x needs `blocks` and y needs `depth` powers, the terms fall evenly along both, and reach the tolerance where the
/// fractions of the two add up to 1. The list goes a fifth further, where the budget has room.
std::vector<Term> terms_by_size(int blocks, int depth, const Budget& budget) {
  const auto smallness = [&](const Term& term) { return term.y_power * blocks + term.x_power / 4 * depth; };
  std::vector<Term> terms;
  for (int block = blocks - 1; block >= 0; --block) {
    const int most_depth = depth == 1 ? 1 : budget.depth_of(block, blocks);
    for (int y_power = 0; y_power < most_depth && 5 * smallness({4 * block, y_power}) < 6 * blocks * depth; ++y_power) {
      for (int column = 0; column < 4; ++column) terms.push_back({4 * block + column, y_power});
    }
  }
  std::ranges::stable_sort(terms, {}, smallness);
  return terms;
}

}  // namespace

shape enclose(shape result, const shape& other) {
  result.blocks = std::max(result.blocks, other.blocks);
  result.length = result.blocks == 0 ? 0 : 1;
  for (int b = 0; b < result.blocks; ++b) {
    result.depth[b] = std::max(result.depth[b], other.depth[b]);
    result.length = static_cast<std::int16_t>(result.length + 4 * result.depth[b]);
  }
  return result;
}

shape Patch::shape_of(const Approximation& fit) const {
  shape result{};
  for (std::size_t k = 0; k < fit.coefficients.size(); k += 4) {
    if (result.depth[terms[k].x_power / 4]++ == 0) ++result.blocks;
  }
  return enclose(result, result);
}

Quad Fitter::value_at(const Region& region, const Site& site) const {
  if (region.single) return source_.at(spot_of(site.n, region.side, region.first_rank));
  return source_.at(site.place, source_.stretch_at(region.first_n));
}

/// The one that leaves the corners of the region most nearly equal. A power costs time and rounding, so a later factor
/// has to halve the spread of an earlier one.
Factor Fitter::flattest_factor(const Region& region) const {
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

/// All of a piece but its patches.
Piece Fitter::outline(const Region& region) const {
  unsigned parity =
      source_.stretch_at(std::max(region.first_n, region.single ? (std::uint64_t{1} << region.octave) - 2 : 0)).parity;
  if (region.single) parity &= region.side == 0 ? 2U : 1U;  // its own rank's parity is fixed
  Piece piece{region, flattest_factor(region), region.lift(goal_.word_bits() - 2), {}, {}};
  piece.shape.parity = static_cast<std::uint8_t>(parity);
  piece.shape.channels = 1;
  piece.shape.by_rank = region.by_rank;
  return piece;
}

std::vector<Sample> Fitter::samples_at(const Piece& piece, std::vector<Site> sites, unsigned parity) const {
  std::vector<Sample> samples(sites.size());
  parallel_for(sites.size(), [&](std::size_t k) {
    Site& site = sites[k];
    site.place.parity = parity;
    const Quad eigenvalue = value_at(piece.region, site);
    const Quad factor = piece.factor(site.place);
    samples[k] = {site.x, ldexp(site.y, piece.lift), eigenvalue / factor, factor / goal_.accuracy().scale(eigenvalue)};
  });
  return samples;
}

/// Keeps the fits that are within `part` of the budget.
Patch Fitter::fit_terms(const Piece& piece, const std::vector<Sample>& samples, std::vector<Term> terms,
                        std::size_t step, double part) const {
  std::vector<Approximation> fits = approximate(samples, terms, step, part * budget_.fit);
  std::erase_if(fits, [&](const Approximation& fit) {
    const double allowed = part * budget_.variation(piece.factor.power);
    if (goal_.type != NumberType::q31) return !(fit.variation <= allowed);
    // What counts is the room that the terms take, wherever the samples lie.
    const auto add_size = [](double sum, double coefficient) { return sum + std::abs(coefficient); };
    const double room = std::accumulate(fit.coefficients.begin(), fit.coefficients.end(), 0.0, add_size);
    return !(room <= allowed * goal_.floor && abs(fit.constant) < goal_.floor * (1 - goal_.epsilon()));
  });
  return {std::move(terms), std::move(fits),
          static_cast<double>(std::ranges::max(samples, {}, &Sample::weight).weight)};
}

/// How many powers of y follow the transect with half the budget, if any number does.
std::optional<int> Fitter::depth_needed(const Piece& piece, std::vector<Sample> transect) const {
  // Toward u = 0 the range of y shrinks without end. Shedding octaves mends that, so it must not count against y.
  const Quad largest = std::max(abs(transect.front().y), abs(transect.back().y));
  if (piece.region.to_end && largest != 0) {
    for (Sample& sample : transect) sample.y /= largest;
  }
  std::vector<Term> terms;
  terms.reserve(static_cast<std::size_t>(budget_.depth));
  for (int y_power = 0; y_power < budget_.depth; ++y_power) terms.push_back({0, y_power});
  const Patch patch = fit_terms(piece, transect, std::move(terms), 1, 0.5);
  if (patch.fits.empty()) return std::nullopt;
  return std::max(1, static_cast<int>(patch.fits.front().coefficients.size()));
}

bool Fitter::follows_y(const Region& region, double u) const {
  if (region.cells().empty()) return true;
  const Piece piece = outline(region);
  return std::ranges::all_of(variants_of(piece.shape.parity), [&](unsigned parity) {
    return depth_needed(piece, samples_at(piece, region.transect(u, budget_.depth + spare_sites), parity)).has_value();
  });
}

std::variant<Patch, Misfit> Fitter::fit_single(const Piece& piece, std::uint64_t cell, unsigned parity) const {
  const Region& region = piece.region;
  const int blocks = 2 * budget_.blocks;
  // Half as many sites again as terms, since rounding to whole sizes spoils their spacing.
  const std::vector<Site> sites = region.sizes(cell, 6 * blocks + 1, piece.shape.parity, parity);
  Patch patch = fit_terms(piece, samples_at(piece, sites, parity), terms_by_size(blocks, 1, budget_), 4, 1);
  if (patch.fits.empty()) return Misfit{region.middle(cell), false};
  for (const Site& site : sites) patch.fitted_to.push_back(spot_of(site.n, region.side, region.first_rank));
  return patch;
}

std::variant<Patch, Misfit> Fitter::fit_patch(const Piece& piece, std::uint64_t cell, unsigned parity) const {
  const Region& region = piece.region;
  if (region.empty(cell)) return Patch{};
  if (region.single) return fit_single(piece, cell, parity);
  const int blocks = budget_.blocks + (region.long_in_x ? 1 : 0);
  const std::size_t spaced = 4 * static_cast<std::size_t>(blocks) + 1 + spare_sites;
  const std::vector<double> abscissas = region.abscissas(cell, static_cast<int>(spaced));
  std::vector<std::vector<Sample>> transects(abscissas.size());
  const auto take_transect = [&](std::size_t k) {
    std::vector<Site> sites = region.transect(abscissas[k], budget_.depth + spare_sites);
    for (Site& site : sites) site.x = region.x_at(cell, abscissas[k]);
    transects[k] = samples_at(piece, std::move(sites), parity);
  };

  // Four transects, evenly spaced, and that of the corner show how many powers of y the cell needs.
  int depth = 1;
  for (const std::size_t transect :
       std::set<std::size_t>{0, spaced / 3, 2 * spaced / 3, spaced - 1, transects.size() - 1}) {
    take_transect(transect);
    const std::optional<int> needed = depth_needed(piece, transects[transect]);
    if (!needed) return Misfit{abscissas[transect], true};
    depth = std::max(depth, *needed);
  }
  std::vector<Sample> samples;
  for (std::size_t k = 0; k < transects.size(); ++k) {
    if (transects[k].empty()) take_transect(k);
    samples.insert(samples.end(), transects[k].begin(), transects[k].end());
  }
  Patch patch = fit_terms(piece, samples, terms_by_size(blocks, depth, budget_), 4, 1);
  if (patch.fits.empty()) return Misfit{region.middle(cell), false};
  return patch;
}

std::variant<Piece, Misfit> Fitter::fit(const Region& region, double suspect) const {
  Piece piece = outline(region);
  const std::vector<std::uint64_t> cells = region.cells();
  const std::vector<unsigned> variants = variants_of(piece.shape.parity);
  const auto cell_of = [&](std::size_t patch) { return cells[patch / variants.size()]; };
  std::vector<std::size_t> order(cells.size() * variants.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t k) { return std::abs(region.middle(cell_of(k)) - suspect); });

  // The batches double, whatever the number of cores, so that every machine meets the same failure first.
  std::vector<std::variant<Patch, Misfit>> results(order.size());
  for (std::size_t done = 0, end = 0; done < order.size(); done = end) {
    end = std::min(order.size(), std::max<std::size_t>(2, 2 * done));
    parallel_for(end - done, [&](std::size_t k) {
      const std::size_t patch = order[done + k];
      results[patch] = fit_patch(piece, cell_of(patch), variants[patch % variants.size()]);
    });
    for (std::size_t k = done; k < end; ++k) {
      if (const auto* misfit = std::get_if<Misfit>(&results[order[k]])) return *misfit;
    }
  }
  for (auto& result : results) {
    const Patch& patch = piece.patches.emplace_back(std::get<Patch>(std::move(result)));
    if (!patch.fits.empty()) piece.shape = enclose(piece.shape, patch.shape_of(patch.fits.front()));
  }
  return piece;
}

}  // namespace toepeig::generator
