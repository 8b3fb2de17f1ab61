#include "table/vector_judge.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "modes/mode_source.hpp"
#include "solve/end_rows.hpp"

namespace toepeig::generator {
namespace {

/// Enough for a second block of `fill`, and for both parities of `fill_row` to fill the widest vector.
constexpr std::uint64_t fill_window = 96;
constexpr std::uint64_t row_window = 40;
/// The rows that `fill` and `fill_row` are checked around, beside the two outermost.
constexpr std::size_t inner_windows = 3;

std::vector<std::uint64_t> rows_for(const Spot& spot) { return telling_rows(spot.n, spot.n * 31 + spot.index); }

/// For each row, every value that the table gives for it.
std::vector<std::vector<double>> values_of(const VectorEvaluator& table, const ExactVector& exact) {
  const Spot& spot = exact.spot;
  const std::vector<std::uint64_t>& rows = exact.rows;
  std::vector<std::vector<double>> values;
  for (const double value : table.at(spot, rows)) values.push_back({value});
  const std::uint64_t seed = spot.n * 31 + spot.index * 17;
  std::set<std::size_t> places{0, rows.size() - 1};
  for (std::size_t k = 0; k < inner_windows; ++k) places.insert((k * rows.size() + seed % rows.size()) / inner_windows);
  for (int turn = 0; const std::size_t place : places) {
    const int vector_bytes = 16 << ((seed + static_cast<unsigned>(turn++)) % 3);
    const auto window = [&](std::uint64_t around, std::uint64_t length) {
      const std::uint64_t count = std::min(length, spot.n);
      return std::pair(std::min(around - std::min(around, (seed + place) % count), spot.n - count), count);
    };
    const auto [first_row, row_count] = window(rows[place], fill_window);
    const std::vector<double> filled = table.fill(spot, first_row, row_count, vector_bytes);
    for (std::size_t k = 0; k < rows.size(); ++k) {
      if (rows[k] - first_row < row_count) values[k].push_back(filled[rows[k] - first_row]);
    }
    const auto [first, count] = window(spot.index, row_window);
    values[place].push_back(table.fill_row({spot.n, first}, rows[place], count, vector_bytes)[spot.index - first]);
  }
  return values;
}

VectorVerdict compare(const std::vector<std::vector<double>>& values, const ExactVector& exact,
                      const std::vector<Quad>& components, int sign) {
  const Quad largest = abs(std::ranges::max(components, {}, [](const Quad& x) { return abs(x); }));
  VectorVerdict verdict{{}, -1};
  for (std::size_t k = 0; k < values.size(); ++k) {
    for (const double value : values[k]) {
      const double error =
          std::isnan(value) ? HUGE_VAL : static_cast<double>(abs(value - sign * components[k]) / largest);
      if (error > verdict.error) {
        verdict = {{exact.spot.n, exact.spot.index, exact.rows[k], sign * components[k], static_cast<double>(largest)},
                   error};
      }
    }
  }
  return verdict;
}

/// Whether the sum that decides the sign is so near 0, beside the outermost components, that rounding may turn it.
bool sign_is_open(const std::vector<Quad>& components, double bound) {
  const auto count = static_cast<std::ptrdiff_t>(std::min(witness_rows, (components.size() + 1) / 2));
  const std::vector<Quad> top(components.begin(), components.begin() + count);
  const std::vector<Quad> bottom(components.rbegin(), components.rbegin() + count);
  Quad size = 0;
  for (std::size_t k = 0; k < std::min<std::size_t>(top.size(), 2); ++k)
    size = std::max({size, abs(top[k]), abs(bottom[k])});
  return abs(2 * witness_of(top) + witness_of(bottom)) < 64 * bound * size;
}

}  // namespace

VectorVerdict judge(const VectorEvaluator& table, const ExactVector& exact, double bound) {
  const std::vector<std::vector<double>> values = values_of(table, exact);
  std::vector<VectorVerdict> verdicts;
  for (const std::vector<Quad>& components : exact.choices) {
    verdicts.push_back(compare(values, exact, components, 1));
    if (sign_is_open(components, bound)) verdicts.push_back(compare(values, exact, components, -1));
  }
  return std::ranges::min(verdicts, {}, &VectorVerdict::error);
}

ExactVectors::ExactVectors(const Pencil& pencil, const Profile& profile, const BandedTwin& twin)
    : pencil_(pencil, profile), twin_(twin.pencil, twin.profile), taps_(twin.taps) {}

ExactVector ExactVectors::by_twin(const Spot& spot, const Cluster& cluster) const {
  ExactVector exact{spot, rows_for(spot), {}};
  std::set<std::uint64_t> needed;
  for (const std::uint64_t row : exact.rows) {
    for (std::size_t r = 0; r < taps_.size() && row + r < spot.n; ++r) needed.insert(row + r);
  }
  const std::vector<std::uint64_t> rows(needed.begin(), needed.end());
  for (std::uint64_t index = cluster.first; index < cluster.first + cluster.count; ++index) {
    if (index != spot.index && cluster.count != 2) continue;
    const std::vector<Rational> y = twin_.components(cluster, index, rows);
    std::vector<Quad>& x = exact.choices.emplace_back();
    for (const std::uint64_t row : exact.rows) {
      const auto place = static_cast<std::size_t>(std::ranges::lower_bound(rows, row) - rows.begin());
      Real sum = 0;
      for (std::size_t r = 0; r < taps_.size() && row + r < spot.n; ++r)
        sum += to_float<Real>(taps_[r]) * to_float<Real>(y[place + r]);
      x.push_back(to_float<Quad>(sum));
    }
    // A filter is for a Toeplitz pencil, whose vectors start positive.
    if (taps_.size() > 1 && x.front() < 0) std::ranges::for_each(x, [](Quad& entry) { entry = -entry; });
  }
  return exact;
}

ExactVector ExactVectors::by_pencil(const Spot& spot) const {
  const std::vector<std::uint64_t> rows = rows_for(spot);
  return {spot, rows, {to_floats<Quad>(pencil_.components(spot.n, spot.index, rows, ModeSource::digits))}};
}

}  // namespace toepeig::generator
