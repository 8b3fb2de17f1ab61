#include "table/store.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "expansion/listing.hpp"

namespace toepeig::generator {
namespace {

/// Multiply-adds: some seconds of one core.
constexpr double quick_cost = 4e7;
/// What a value from a model costs in the same measure, and the trials that the solver takes for a single rank.
constexpr double model_cost = 1000;
constexpr double trials_of_a_single = 6;
/// Above this a listing may do better than the solver, by interpolation or the phase equation.
constexpr std::uint64_t listing_from = 1024;
constexpr double most_seconds = 24 * 3600;

}  // namespace

void check_room_for_sizes(const Goal& goal) {
  const std::uint64_t most_values = max_table_bytes / goal.value_bytes();
  if (std::accumulate(goal.sizes.begin(), goal.sizes.end(), 0.0) <= static_cast<double>(most_values)) return;
  throw Unservable(
      fmt::format("`sizes` stores every eigenvalue, and a table holds at most {} of them ({} MB); "
                  "list fewer or smaller sizes, or use `eval`",
                  most_values, max_table_bytes >> 20U));
}

/// Infinite where the source has no values.
double Store::source_cost(std::uint64_t n) const {
  if (source_.stretches.empty() || n < source_.first()) return HUGE_VAL;
  const auto singles = static_cast<double>(n <= source_.solved_up_to ? source_.singles[0] + source_.singles[1] : 0);
  return static_cast<double>(n) * model_cost + singles * trials_of_a_single * solver_.trial_cost(n);
}

double Store::bytes_below(std::uint64_t end) const {
  if (end <= goal_.min_n) return 0;
  const double bytes = static_cast<double>(end - goal_.min_n) * static_cast<double>(end + goal_.min_n - 1) / 2 *
                       static_cast<double>(goal_.value_bytes());
  if (bytes > max_table_bytes) return HUGE_VAL;
  double cost = 0;
  for (std::uint64_t n = goal_.min_n; n < end; ++n) {
    cost += std::min(n <= solver_.reach() ? solver_.spectrum_cost(n) : HUGE_VAL, source_cost(n));
  }
  return cost <= most_cost_ ? bytes : HUGE_VAL;
}

std::uint64_t Store::quick_end() const {
  std::uint64_t end = goal_.min_n;
  for (double cost = 0; end <= std::min(goal_.max_n, listing_from); ++end) {
    if ((cost += solver_.spectrum_cost(end)) > quick_cost) break;
  }
  return end;
}

void Store::add_below(std::uint64_t end, Table& table) {
  std::vector<std::uint64_t> sizes = goal_.sizes;
  check_room_for_sizes(goal_);
  for (std::uint64_t values = 0; const std::uint64_t n : goal_.sizes) {
    table.sizes.push_back(
        {static_cast<std::uint32_t>(n), static_cast<std::uint32_t>(std::exchange(values, values + n))});
  }
  table.layout.size_count = static_cast<std::uint32_t>(sizes.size());
  for (std::uint64_t n = goal_.min_n; n < end && goal_.sizes.empty(); ++n) sizes.push_back(n);
  solve(sizes);
  std::erase_if(spectra_, [&](const auto& entry) { return !std::ranges::binary_search(sizes, entry.first); });
  for (const auto& [n, spectrum] : spectra_) {
    for (const Quad& value : spectrum.values) table.stored.push_back(goal_.round(value));
  }
}

/// From the solver, with digits enough for correct rounding, since they cost no bytes; but once that has taken some
/// seconds, from the source where it is quicker.
void Store::solve(const std::vector<std::uint64_t>& sizes) {
  const int digits = goal_.type == NumberType::float64 ? 19 : 12;
  const std::uint64_t slow_from = goal_.sizes.empty() ? quick_end() : 0;
  const auto modelled = [&](std::uint64_t n) { return n >= slow_from && source_cost(n) < solver_.spectrum_cost(n); };
  std::vector<std::uint64_t> small;
  for (std::size_t k = sizes.size(); k-- > 0;) {  // largest first, so that a refusal comes at once
    const std::uint64_t n = sizes[k];
    const auto [entry, added] = spectra_.try_emplace(n);
    if (!added) continue;
    if (n <= listing_from || modelled(n)) {
      small.push_back(n);
      continue;
    }
    const Listing listing(pencil_, profile_, n, digits, progress_);
    if (listing.seconds(n) > most_seconds) {
      throw Unservable(fmt::format("all the eigenvalues at n = {} would take days; use a smaller n, or `eval`", n));
    }
    Spectrum& spectrum = entry->second;
    spectrum = {{}, listing.model_checked_at(), listing.model_checked_at() ? std::pow(10.0, -digits) : 0};
    listing.stream(0, n, [&](const Rational& value) { spectrum.values.push_back(to_float<Quad>(value)); });
  }
  const auto solve_one = [&](std::size_t k) {
    const std::uint64_t n = small[k];
    Spectrum& spectrum = spectra_.at(n);
    if (modelled(n)) {
      spectrum = {{}, source_.checked_up_to, source_.error};
      for (std::uint64_t index = 0; index < n; ++index) spectrum.values.push_back(source_.at({n, index}));
    } else {
      spectrum.values = to_floats<Quad>(solver_.spectrum(n, digits, small.size() == 1 ? progress_ : Progress()));
    }
  };
  parallel_for(small.size(), solve_one, progress_, "solving the stored sizes");
}

}  // namespace toepeig::generator
