#include "expansion/source.hpp"

#include <algorithm>
#include <cstdlib>
#include <iterator>
#include <numbers>
#include <set>

#include "expansion/phase_model.hpp"
#include "expansion/source_steps.hpp"
#include "symbol/bends.hpp"

namespace toepeig::generator {
namespace {

/// Further in, an f of one sign may go as another power than at the end: if it is nearly 0 or nearly flat there, or if
/// l and g nearly share a zero. At most two are not 0, which keeps a table within format2::most_powers.
std::vector<Factor> factors_at(const Profile& profile, int side) {
  if (profile.kind == SymbolClass::constant) return {{}};
  const End& end = profile.ends.at(end_of(profile, side));
  // eta tends to -pi/2 for each root that f's flatness brings to the end, and to -pi for each shared zero.
  const auto factor = [&](int power, int flatness) {
    return Factor{power, power == 0 ? 0 : flatness / 2 - 1 + 2 * end.shared};
  };
  std::vector<Factor> factors{factor(end.power, end.flatness)};
  if (profile.changes_sign()) return factors;
  const int sign = (side == 0) == (profile.low >= 0) ? 1 : -1;
  if (end.power == 0) factors.push_back(factor(sign * end.flatness, end.flatness));
  if (end.near_flatness > end.flatness) {
    factors.push_back(factor(sign * end.near_flatness, end.near_flatness));
  } else if (std::abs(end.power) > 2) {
    factors.push_back(factor(end.power - 2 * sign, end.flatness));
  }
  return factors;
}

}  // namespace

const Source::Stretch& Source::stretch_at(std::uint64_t n) const {
  return *std::prev(std::ranges::upper_bound(stretches, std::max(n, first()), {}, &Stretch::first));
}

Quad Source::at(const Spot& spot) const {
  return is_single(spot) ? single(spot.side(), spot.rank(), spot.n) : at(place_of(spot), stretch_at(spot.n));
}

std::vector<Spot> Source::around_bends(std::uint64_t n, double farthest) const {
  const auto size = static_cast<double>(n);
  std::vector<Spot> spots;
  for (const double bend : bends) {
    for (std::uint64_t distance = 1; static_cast<double>(distance) <= farthest; distance += distance / 2 + 1) {
      for (const double sign : {-1, 1}) {
        const double index = bend * size + sign * (static_cast<double>(distance) - 0.5);
        if (index >= 0 && index < size) spots.push_back({n, static_cast<std::uint64_t>(index)});
      }
    }
  }
  return spots;
}

std::vector<Spot> spread_spots(std::uint64_t n, const std::array<std::uint64_t, 2>& skipped, std::uint64_t count) {
  if (skipped[0] + skipped[1] >= n) return {};
  const std::uint64_t length = n - skipped[0] - skipped[1];
  std::set<Spot> spots;
  for (std::uint64_t k = 0; k < count; ++k) spots.insert({n, skipped[0] + length * (2 * k + 1) / (2 * count)});
  for (const std::uint64_t offset : {0U, 1U, 2U, 5U, 12U}) {
    if (offset < length) spots.insert({{n, skipped[0] + offset}, {n, skipped[0] + length - 1 - offset}});
  }
  return {spots.begin(), spots.end()};
}

double Subject::error_at(const Model& model, const std::vector<Spot>& spots, double floor) const {
  const ErrorLimit accuracy{floor, demand.accuracy.tolerance};
  std::vector<double> errors(spots.size(), HUGE_VAL);
  parallel_for(spots.size(), [&](std::size_t k) {
    const Quad value = model.eigenvalue(place_of(spots[k]));
    if (!isfinite(value)) return;
    const Hint hint{to_rational(value), 8 * accuracy.tolerance};
    errors[k] =
        accuracy.error(value, to_float<Quad>(solver.eigenvalue(spots[k].n, spots[k].index, accuracy.digits(), hint)));
  });
  return errors.empty() ? 0 : std::ranges::max(errors);
}

Source make_source(const Pencil& pencil, const Profile& profile, const Solver& solver, const Demand& demand,
                   const Progress& progress) {
  Source source;
  source.last = demand.max_n;
  source.factors = {factors_at(profile, 0), factors_at(profile, 1)};
  if (profile.kind != SymbolClass::constant && profile.kind != SymbolClass::rough) {
    for (const double angle : sharp_bends(pencil)) {
      source.bends.push_back(profile.rising ? angle / std::numbers::pi : 1 - angle / std::numbers::pi);
    }
  }
  const Subject subject{pencil, profile, solver, demand, progress};
  (demand.nas ? add_nas : add_phase)(source, subject);
  if (!source.stretches.empty()) add_single_ranks(source, subject);
  std::erase_if(source.stretches, [&](const Source::Stretch& stretch) {
    return stretch.first > source.last || demand.min_n > source.last;
  });
  return source;
}

}  // namespace toepeig::generator
