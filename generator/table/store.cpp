#include "table/store.hpp"

#include <fmt/format.h>

#include <numeric>

#include "expansion/listing.hpp"

namespace toepeig::generator {
namespace {

/// Multiply-adds: some minutes of one core.
constexpr double most_cost = 4e9;
/// Above this a listing may do better than the solver, by interpolation or the phase equation.
constexpr std::uint64_t listed_from = 1024;
constexpr double most_seconds = 24 * 3600;

}  // namespace

Store::Store(const Pencil& pencil, const Profile& profile, const Solver& solver, const Goal& goal,
             const Progress& progress)
    : toeplitz_{pencil.l, pencil.g, 0}, profile_(profile), solver_(solver), goal_(goal), progress_(progress) {}

bool Store::affords_below(std::uint64_t end) const {
  if (goal_.stored_bytes_below(end) > max_table_bytes || (end > goal_.first && end - 1 > solver_.reach())) return false;
  double cost = 0;
  for (std::uint64_t n = goal_.first; n < end; ++n) cost += solver_.spectrum_cost(n);
  return cost <= most_cost;
}

void Store::add_below(std::uint64_t end, Table& table) {
  if (end <= goal_.first) return;
  std::vector<std::uint64_t> sizes(end - goal_.first);
  std::iota(sizes.begin(), sizes.end(), goal_.first);
  table.layout.stored_first = static_cast<std::uint32_t>(goal_.first);
  table.layout.stored_end = static_cast<std::uint32_t>(end);
  add(sizes, table);
}

void Store::add_listed(Table& table) {
  std::vector<std::uint64_t> sizes;
  std::uint64_t values = 0;
  for (const std::uint64_t n : goal_.sizes) {
    table.sizes.push_back({static_cast<std::uint32_t>(n), static_cast<std::uint32_t>(values)});
    if (n > goal_.zeros) values += sizes.emplace_back(n - goal_.zeros);
    if (values > max_table_bytes / goal_.value_bytes()) {
      throw Unservable(
          fmt::format("--sizes stores every eigenvalue, and a table holds at most {} of them ({} MB); "
                      "list fewer or smaller sizes, or use eval",
                      max_table_bytes / goal_.value_bytes(), max_table_bytes >> 20U));
    }
  }
  table.layout.size_count = static_cast<std::uint32_t>(goal_.sizes.size());
  add(sizes, table);
}

void Store::add(const std::vector<std::uint64_t>& sizes, Table& table) {
  // Correct rounding, whatever the tolerance: it costs no bytes.
  const int digits = goal_.type == NumberType::float64 ? 19 : 12;
  std::vector<std::uint64_t> small;
  for (std::size_t k = sizes.size(); k-- > 0;) {  // largest first, so that a refusal comes at once
    const std::uint64_t n = sizes[k];
    const auto [entry, added] = spectra_.try_emplace(n);
    std::vector<Quad>& values = entry->second;
    if (!added) continue;
    if (n <= listed_from) {
      small.push_back(n);
      continue;
    }
    const Listing listing(toeplitz_, profile_, n, digits, progress_);
    if (listing.seconds(n) > most_seconds) {
      throw Unservable(fmt::format("all the eigenvalues at n = {} would take days; use a smaller n, or eval", n));
    }
    listing.stream(0, n, [&](const Rational& value) { values.push_back(to_float<Quad>(value)); });
  }
  const auto solve = [&](std::size_t k) {
    std::vector<Quad>& values = spectra_.at(small[k]);
    for (const Rational& value : solver_.spectrum(small[k], digits, small.size() == 1 ? progress_ : Progress())) {
      values.push_back(to_float<Quad>(value));
    }
  };
  parallel_for(small.size(), solve, progress_, "solving the stored sizes");
  for (const std::uint64_t n : sizes) {
    for (const Quad& value : spectra_.at(n)) table.stored.push_back(goal_.round(value));
  }
}

}  // namespace toepeig::generator
