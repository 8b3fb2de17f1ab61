#include "table/fit.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>
#include <numeric>
#include <set>
#include <span>
#include <utility>

#include "numeric/parallel.hpp"

namespace toepeig::generator {
namespace {

using detail::format2::shape;

/// Sites along each variable beyond the number of its powers. They show what a fit does between the others.
constexpr int spare_sites = 3;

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

/// Whether a fit is within `tolerance` at a sample that it was not made from, but for the rounding of its coefficients.
bool predicts(const Approximation& fit, const std::vector<Term>& terms, const Sample& sample, double tolerance) {
  Quad miss = fit.constant - sample.value;
  for (std::size_t k = 0; k < fit.coefficients.size(); ++k)
    miss += fit.coefficients[k] * pow(sample.x, terms[k].x_power) * pow(sample.y, terms[k].y_power);
  return abs(miss) * sample.weight <= tolerance + fit.variation * std::numeric_limits<double>::epsilon() / 2;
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

/// All of a piece but its patches.
std::optional<Piece> Fitter::outline(const Region& region) const {
  std::optional<Piece> piece = channels_.outline(region);
  if (piece) {
    piece->lift = region.lift(goal_.word_bits() - 2);
    piece->shape.by_rank = region.by_rank;
  }
  return piece;
}

std::vector<Fitter::Probe> Fitter::probe(const Piece& piece, const std::vector<Site>& sites, unsigned parity) const {
  std::vector<Probe> probes(sites.size());
  parallel_for(sites.size(), [&](std::size_t k) {
    Site site = sites[k];
    site.place.parity = parity;
    probes[k] = {site.x, ldexp(site.y, piece.lift), channels_.read(piece, site)};
  });
  return probes;
}

/// The samples of each channel. Where a probe has no answer, they are NaN.
std::vector<std::vector<Sample>> Fitter::samples_of(const Piece& piece, std::vector<Probe> probes) const {
  std::vector<std::vector<Sample>> samples(piece.shape.channels);
  if (std::ranges::any_of(probes, [](const Probe& probe) { return probe.readings.empty(); })) {
    std::ranges::fill(samples, std::vector<Sample>{{0, 0, std::numeric_limits<Quad>::quiet_NaN(), 1}});
    return samples;
  }
  std::vector<Probe*> along_x;
  along_x.reserve(probes.size());
  for (Probe& probe : probes) along_x.push_back(&probe);
  std::ranges::stable_sort(along_x, {}, &Probe::x);
  std::vector<std::vector<Reading>*> readings;
  readings.reserve(probes.size());
  for (Probe* probe : along_x) readings.push_back(&probe->readings);
  channels_.align(piece, readings);
  for (const auto& [x, y, of_channels] : probes) {
    for (std::size_t k = 0; k < samples.size(); ++k)
      samples[k].push_back({x, y, of_channels[k].value, of_channels[k].weight});
  }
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

/// Raises each channel's depth to what the transect needs. False if that is too much for one.
bool Fitter::deepen(std::vector<int>& depths, const Piece& piece, const std::vector<Probe>& transect) const {
  depths.resize(piece.shape.channels, 1);
  std::vector<std::vector<Sample>> samples = samples_of(piece, transect);
  for (std::size_t k = 0; k < samples.size(); ++k) {
    const std::optional<int> needed = depth_needed(piece, std::move(samples[k]));
    if (!needed) return false;
    depths[k] = std::max(depths[k], *needed);
  }
  return true;
}

bool Fitter::follows_y(const Region& region, double u) const {
  if (region.cells().empty()) return true;
  const std::optional<Piece> piece = outline(region);
  std::vector<int> depths;
  return piece && std::ranges::all_of(variants_of(piece->shape.parity), [&](unsigned parity) {
           return deepen(depths, *piece, probe(*piece, region.transect(u, budget_.depth + spare_sites), parity));
         });
}

/// The first `fitted` probes make the fits. The others have nearly one x, and would outweigh them, so they only judge.
Fitter::Outcome Fitter::fit_channels(const Piece& piece, std::uint64_t cell, std::vector<Probe> probes,
                                     std::size_t fitted, int blocks, const std::vector<int>& depths) const {
  std::vector<Patch> patches;
  for (const std::vector<Sample>& samples : samples_of(piece, std::move(probes))) {
    const auto judges = samples.begin() + static_cast<std::ptrdiff_t>(std::min(fitted, samples.size()));
    Patch& patch = patches.emplace_back(
        fit_terms(piece, {samples.begin(), judges}, terms_by_size(blocks, depths[patches.size()], budget_), 4, 1));
    std::erase_if(patch.fits, [&](const Approximation& fit) {
      return !std::all_of(judges, samples.end(),
                          [&](const Sample& sample) { return predicts(fit, patch.terms, sample, budget_.fit); });
    });
    if (patch.fits.empty()) return Misfit{piece.region.middle(cell), false};
  }
  return patches;
}

Fitter::Outcome Fitter::fit_single(const Piece& piece, std::uint64_t cell, unsigned parity) const {
  const Region& region = piece.region;
  const int blocks = std::min(2 * budget_.blocks, detail::format2::most_blocks);
  // Half as many sites again as terms, since rounding to whole sizes spoils their spacing.
  std::vector<Site> sites = region.sizes(cell, 6 * blocks + 1, piece.shape.parity, parity);
  const std::size_t fitted = sites.size();
  const auto h_from_end = [&](std::size_t k) {
    return static_cast<double>(sites[fitted - std::min(k, fitted)].place.h);
  };
  for (const double h : scales_between(h_from_end(1), h_from_end(2)))
    sites.push_back(region.size_near(cell, static_cast<std::uint64_t>(1 / h) - 1, piece.shape.parity, parity));
  Outcome outcome =
      fit_channels(piece, cell, probe(piece, sites, parity), fitted, blocks, std::vector(piece.shape.channels, 1));
  if (auto* patches = std::get_if<std::vector<Patch>>(&outcome)) {
    for (const Site& site : std::span(sites).first(fitted))
      patches->front().fitted_to.push_back(spot_of(site.n, region.side, region.first_rank));
  }
  return outcome;
}

Fitter::Outcome Fitter::fit_variant(const Piece& piece, std::uint64_t cell, unsigned parity) const {
  const Region& region = piece.region;
  if (region.empty(cell)) return std::vector<Patch>(piece.shape.channels);
  if (region.single) return fit_single(piece, cell, parity);
  const int blocks = budget_.blocks + (region.long_in_x ? 1 : 0);
  const std::size_t spaced = 4 * static_cast<std::size_t>(blocks) + 1 + spare_sites;
  const std::vector<double> abscissas = region.abscissas(cell, static_cast<int>(spaced));
  std::vector<std::vector<Probe>> transects(abscissas.size());
  const auto transect_at = [&](double u, int count) {
    std::vector<Site> sites = region.transect(u, count);
    for (Site& site : sites) site.x = region.x_at(cell, u);
    return probe(piece, sites, parity);
  };

  // Four transects, evenly spaced, and that of the corner show how many powers of y the cell needs.
  std::vector<int> depths;
  for (const std::size_t transect :
       std::set<std::size_t>{0, spaced / 3, 2 * spaced / 3, spaced - 1, transects.size() - 1}) {
    transects[transect] = transect_at(abscissas[transect], budget_.depth + spare_sites);
    if (!deepen(depths, piece, transects[transect])) return Misfit{abscissas[transect], true};
  }
  std::vector<Probe> probes;
  for (std::size_t k = 0; k < transects.size(); ++k) {
    if (transects[k].empty()) transects[k] = transect_at(abscissas[k], budget_.depth + spare_sites);
    probes.insert(probes.end(), transects[k].begin(), transects[k].end());
  }
  const std::size_t fitted = probes.size();
  for (const double u : scales_between(abscissas[0], abscissas[1]))
    std::ranges::move(transect_at(u, 2), std::back_inserter(probes));
  return fit_channels(piece, cell, std::move(probes), fitted, blocks, depths);
}

std::variant<Piece, Misfit> Fitter::fit(const Region& region, double suspect) const {
  const std::vector<std::uint64_t> cells = region.cells();
  std::optional<Piece> outlined = outline(region);
  if (!outlined) return Misfit{region.middle(cells.back()), !region.single};
  Piece& piece = *outlined;
  if (region.to_end && piece.layout && piece.layout->strained) return Misfit{region.middle(cells.back()), false};
  const std::vector<unsigned> variants = variants_of(piece.shape.parity);
  const auto cell_of = [&](std::size_t variant) { return cells[variant / variants.size()]; };
  std::vector<std::size_t> order(cells.size() * variants.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t k) { return std::abs(region.middle(cell_of(k)) - suspect); });

  // The batches double, whatever the number of cores, so that every machine meets the same failure first.
  std::vector<Outcome> results(order.size());
  for (std::size_t done = 0, end = 0; done < order.size(); done = end) {
    end = std::min(order.size(), std::max<std::size_t>(2, 2 * done));
    parallel_for(end - done, [&](std::size_t k) {
      const std::size_t variant = order[done + k];
      results[variant] = fit_variant(piece, cell_of(variant), variants[variant % variants.size()]);
    });
    for (std::size_t k = done; k < end; ++k) {
      if (const auto* misfit = std::get_if<Misfit>(&results[order[k]])) return *misfit;
    }
  }
  for (Outcome& result : results) {
    for (Patch& patch : std::get<std::vector<Patch>>(result)) {
      if (!patch.fits.empty()) piece.shape = enclose(piece.shape, patch.shape_of(patch.fits.front()));
      piece.patches.push_back(std::move(patch));
    }
  }
  return std::move(piece);
}

}  // namespace toepeig::generator
