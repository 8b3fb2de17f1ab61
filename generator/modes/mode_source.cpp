#include "modes/mode_source.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "symbol/bends.hpp"

namespace toepeig::generator {
namespace {

/// A single rank takes about as many values as this many stored vectors.
constexpr double vectors_of_a_single = 60;
/// Storing the sizes up to here takes about as much as fitting them for each parity.
constexpr std::uint64_t coupling_pays_from = 128;

/// Rank j from a side, which need not be the nearer one.
Place place_at(int side, std::uint64_t j, std::uint64_t n) {
  const Quad h = 1 / (Quad(n) + 1);
  return {side, h * j, h, place_of(spot_of(n, side, j)).parity};
}

/// Frequencies that show each root's slowest decay: toward 0 by octaves, evenly to a little past pi/2, and the bends.
/// A range of sizes may be narrower than an octave, so those of the lowest ranks at its largest size are there too.
std::vector<double> telling_frequencies(const std::vector<double>& bends, std::size_t end, std::uint64_t max_n) {
  constexpr double step = std::numbers::pi / 64;
  std::vector<double> frequencies;
  for (int octave = 1; octave <= 48; octave += octave < 16 ? 1 : 4) frequencies.push_back(std::ldexp(step, -octave));
  for (int k = 1; k <= 34; ++k) frequencies.push_back(k * step);
  for (std::uint64_t j = 1; j <= std::min(most_singles, max_n / 2); ++j)
    frequencies.push_back(std::numbers::pi * static_cast<double>(j) / static_cast<double>(max_n));
  for (const double bend : bends) {
    const double s = end == 0 ? bend : std::numbers::pi - bend;
    if (s > 0 && s < 34 * step) frequencies.push_back(s);
  }
  return frequencies;
}

}  // namespace

ModeSource::ModeSource(const Pencil& pencil, const Profile& profile, const BandedTwin& twin, const Demand& demand)
    : profile_(profile),
      bandwidth_(twin.pencil.bandwidth()),
      has_corners_(pencil.has_corners()),
      mirrored_(pencil.corners[0].l == pencil.corners[1].l && pencil.corners[0].g == pencil.corners[1].g),
      negligible_(demand.accuracy.tolerance),
      clusters_(twin.pencil, twin.profile),
      sides_{Superposer(twin, 0), Superposer(twin, 1)},
      plain_(pencil, profile),
      near_(pencil.banded() && !has_corners_ ? plain_.with(Walls::near) : plain_) {
  outline_.last = demand.max_n;
  outline_.bends = sharp_bends(pencil);
  const std::uint64_t least = std::max({demand.min_n, demand.least_fitted, least_size()});
  unsigned shared = 0;
  decoupled_from_ = least;
  for (int side = 0; side < 2; ++side) {
    const auto [singles, size] = decoupling(side, demand);
    outline_.singles.at(side) = singles;
    decoupled_from_ = std::max(decoupled_from_, static_cast<std::uint64_t>(size));
    if (profile.ends.at(end_of(profile, side)).shared > 0) shared |= 1U << static_cast<unsigned>(side);
  }
  for (double& bend : outline_.bends) bend = profile.rising ? bend / std::numbers::pi : 1 - bend / std::numbers::pi;
  if (decoupled_from_ > std::max(least, coupling_pays_from) && least <= demand.max_n)
    outline_.stretches.push_back({least, 3, nullptr});
  if (decoupled_from_ <= demand.max_n) outline_.stretches.push_back({decoupled_from_, shared, nullptr});
}

std::pair<std::uint64_t, double> ModeSource::decoupling(int side, const Demand& demand) const {
  const std::vector<double> frequencies = telling_frequencies(outline_.bends, end_of(profile_, side), demand.max_n);
  std::vector<double> decays(frequencies.size());
  std::vector<double> shifts(frequencies.size());
  parallel_for(frequencies.size(), [&](std::size_t k) {
    const Quad u = frequencies[k] / pi<Quad>();
    decays[k] = sides_.at(side).slowest_decay(frequencies[k]);
    shifts[k] = static_cast<double>(plain_.shift({side, u, u / 1024, 0}));
  });
  // A rank with less than a quarter of a wave in the matrix is single too: it may lose its wave as n changes.
  double fewest = 0;
  for (std::size_t k = 0; k < frequencies.size(); ++k) {
    if (frequencies[k] < 0.5) fewest = std::fmax(fewest, std::ceil(-shifts[k] - 0.55));
  }
  // Several roots have weights that cancel at the end, and are the larger for it: 8 times with the five of a twelfth
  // difference.
  const double exponent = -std::log(negligible_) + static_cast<double>(bandwidth_ - 1) / 2;
  const auto least = static_cast<double>(std::max(demand.min_n, demand.least_fitted));
  std::pair<std::uint64_t, double> best;
  double best_cost = HUGE_VAL;
  for (auto singles = static_cast<std::uint64_t>(fewest);
       singles <= std::max(most_singles, static_cast<std::uint64_t>(fewest)); ++singles) {
    double size = least;
    for (std::size_t k = 0; k < frequencies.size(); ++k) {
      // The first rank above the singles has this frequency at one size, and later ranks have it at larger ones.
      const double first = std::numbers::pi * (static_cast<double>(singles + 1) + shifts[k]) / frequencies[k];
      if (first < static_cast<double>(demand.max_n) && decays[k] * first < exponent)
        size = std::max(size, exponent / decays[k]);
    }
    size = std::min(size, static_cast<double>(demand.max_n) + 1);
    const double cost = (size * size - least * least) / 4 + vectors_of_a_single * static_cast<double>(singles);
    if (cost < best_cost) {
      best_cost = cost;
      best = {singles, size};
    }
  }
  return best;
}

std::shared_ptr<const Solution> ModeSource::at(const Spot& spot, const Cluster& cluster) const {
  return sides_.at(spot.side()).solve(place_of(spot), cluster, spot.index - cluster.first);
}

/// Of two outliers that equal ends make twins, one is even and one odd. Which comes first is open once they are equal,
/// so they keep the order of the largest size that tells them apart. That gives `Solution::mirror`, or 0 if none does.
int ModeSource::twin_mirror(int side, std::uint64_t j, std::uint64_t parity) const {
  const std::array<std::uint64_t, 3> key{static_cast<std::uint64_t>(side), j, parity};
  if (const std::lock_guard lock(mutex_); twin_mirrors_.contains(key)) return twin_mirrors_[key];
  int mirror = 0;
  for (std::uint64_t n = 2 * std::max(least_size(), j) + parity; n <= outline_.last; n = 2 * n - parity) {
    const std::uint64_t index = spot_of(n, side, j).index;
    const Cluster cluster = this->cluster(n, index);
    if (cluster.count > 1) break;
    mirror = sides_.at(side).solve(place_at(side, j, n), cluster, 0)->mirror();
  }
  const std::lock_guard lock(mutex_);
  return twin_mirrors_[key] = mirror;
}

std::shared_ptr<const Solution> ModeSource::single(int side, std::uint64_t j, std::uint64_t n) const {
  const std::array<std::uint64_t, 3> key{static_cast<std::uint64_t>(side), j, n};
  if (const std::lock_guard lock(mutex_); singles_.contains(key)) return singles_[key];
  const std::uint64_t index = spot_of(n, side, j).index;
  const Cluster cluster = this->cluster(n, index);
  const auto solve = [&](std::uint64_t member) { return sides_.at(side).solve(place_at(side, j, n), cluster, member); };
  std::shared_ptr<const Solution> solution = solve(index - cluster.first);
  if (mirrored_ && cluster.count == 2 && solution->mirror() == -twin_mirror(side, j, n % 2))
    solution = solve(cluster.first + 1 - index);
  const std::lock_guard lock(mutex_);
  return singles_[key] = solution;
}

std::shared_ptr<const Solution> ModeSource::at(const Place& place, std::uint64_t n) const {
  const bool coupled = n < decoupled_from_;
  const Quad shift = (coupled ? near_ : plain_).shift(place);
  return isfinite(shift) ? sides_.at(place.side).solve(place, shift, coupled) : nullptr;
}

// A root that reaches the far end arrives with the sign (-1)^j against the wave, and if it is negative, (-1)^n too. A
// single has one j, but its slowest root decides the order of twins, however little of it arrives.
unsigned ModeSource::parity_of(const Solutions& solutions, std::uint64_t n, bool single) const {
  unsigned parity = 0;
  for (const auto& solution : solutions) {
    const auto own = static_cast<unsigned>(solution->place.side);
    const double slowest = std::ranges::min(solution->roots, {}, &Root::decay).decay();
    const double least = single || n < decoupled_from_ ? -std::log(negligible_ / 16) : 1;
    for (const Root& root : solution->roots) {
      const bool arrives = root.decay() < least * static_cast<double>(solution->place.h);
      if (root.wave || !(arrives || (single && mirrored_ && root.decay() == slowest))) continue;
      if (root.z.real < 0) parity |= 1U << (1 - own);
      if (root.z.real >= 0 && !single) parity |= 1U << own;
    }
  }
  return parity;
}

LayoutRules ModeSource::rules(int side, bool single) const {
  // The amplitude is sqrt(2 h / g(s)).
  const End& end = profile_.ends.at(end_of(profile_, side));
  return {mirrored_, has_corners_, negligible_ / 2,
          single ? std::nullopt : std::optional(end.shared + std::max(0, -end.power / 2))};
}

}  // namespace toepeig::generator
