#include "solve/vector_solver.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <optional>
#include <random>
#include <set>

#include "solve/end_rows.hpp"
#include "solve/inverse_iteration.hpp"
#include "solve/resolvent.hpp"

namespace toepeig::generator {
namespace {

/// The resolvent keeps about 16 m^2 numbers for each level. This many take a gigabyte or two.
constexpr double most_kept_numbers = 1e7;
/// A vector's eigenvalue and its two neighbours take about this many trials, if weighed by their digits.
constexpr double trials_per_vector = 40;

/// Whether the Toeplitz part of L - value G is 0, as far as the cluster can tell. The rows between the ends are then
/// free.
bool has_free_rows(const Matrices& matrices, const Cluster& cluster) {
  return std::ranges::equal(matrices.l, matrices.g, [&](const Rational& l, const Rational& g) {
    return abs(l - cluster.value * g) < cluster.offset * matrices.g[0];
  });
}

/// Empty if F has too few digits, and then `working` is raised.
template <class F>
std::optional<std::vector<Rational>> resolve(const Matrices& matrices, const Cluster& cluster, std::uint64_t member,
                                             int twist, std::span<const std::uint64_t> rows, int& working) {
  const auto offset = to_float<F>(cluster.offset);
  const std::size_t end_rows =
      2 * (matrices.l.size() - 1 + std::max(matrices.corners[0].size(), matrices.corners[1].size()));
  const bool whole = cluster.count > end_rows || has_free_rows(matrices, cluster);
  if (whole && cluster.n > any_multiplicity_up_to) {
    throw Unservable(fmt::format("{} eigenvalues are equal, which leaves their vectors open; use n = {} or less",
                                 cluster.count, any_multiplicity_up_to));
  }
  const Resolvent<F> resolvent(matrices, to_float<F>(cluster.value) - offset, whole);
  const int needed = cluster.working_digits() + digits_of(std::max(0L, resolvent.growth() - cluster.norm));
  if (!resolvent.valid() || needed > std::numeric_limits<F>::digits10) {
    working = std::max(needed, std::numeric_limits<F>::digits10 + 1);
    return std::nullopt;
  }
  std::vector<std::vector<F>> response(resolvent.end_rows(), std::vector<F>(resolvent.end_rows()));
  for (std::size_t k = 0; k < response.size(); ++k) {
    response[k][k] = 1;
    response[k] = resolvent.response(response[k]);
  }
  const std::vector<F> ends = resolvent.response(load_for(response, offset, cluster.count, member, twist));
  std::vector<std::uint64_t> top(std::min<std::uint64_t>((cluster.n + 1) / 2, end_rows / 2 + witness_rows));
  std::iota(top.begin(), top.end(), 0);
  std::vector<std::uint64_t> bottom = top;
  for (std::uint64_t& row : bottom) row += cluster.n - top.size();
  const std::vector<F> upward = resolvent.spread(ends, bottom);
  const int sign = sign_of(resolvent.spread(ends, top), {upward.rbegin(), upward.rend()});
  std::vector<Rational> result;
  result.reserve(rows.size());
  for (const F& entry : resolvent.spread(ends, rows)) result.push_back(to_rational(F(sign * entry)));
  return result;
}

}  // namespace

VectorSolver::VectorSolver(const Pencil& pencil, const Profile& profile)
    : pencil_(pencil), profile_(profile), clusters_(pencil, profile) {}

std::vector<Rational> VectorSolver::components(std::uint64_t n, std::uint64_t index,
                                               std::span<const std::uint64_t> rows, int digits,
                                               std::span<const std::optional<Rational>> estimates) const {
  // With two multiples of the identity any basis will do. D'D is 0 until D has a row.
  if (n <= pencil_.penalty || (pencil_.banded() && pencil_.bandwidth() == 0 && !pencil_.has_corners())) {
    const Rational length = to_rational(1 / sqrt(to_float<Float<max_working_digits>>(pencil_.g.row()[0])));
    std::vector<Rational> unit;
    for (const std::uint64_t row : rows) unit.push_back(row == index ? length : Rational(0));
    return unit;
  }
  return components(clusters_.find(n, index, digits, estimates), index, rows);
}

std::vector<Rational> VectorSolver::components(const Cluster& cluster, std::uint64_t index,
                                               std::span<const std::uint64_t> rows) const {
  const std::uint64_t n = cluster.n;
  if (iterates(n)) {
    const std::vector<Rational> all = iterate_inverse(pencil_, cluster, index - cluster.first);
    std::vector<Rational> result;
    for (const std::uint64_t row : rows) result.push_back(all[row]);
    return result;
  }
  const auto m = static_cast<double>(std::min<std::uint64_t>(pencil_.bandwidth(), n));
  if (16 * m * m * std::log2(static_cast<double>(n) / (m + 1) + 2) > most_kept_numbers) {
    throw Unservable(
        fmt::format("a vector of bandwidth {} at n = {} would take gigabytes and hours; use a narrower band{}", m, n,
                    pencil_.has_corners() ? "" : ", or n up to 8192"));
  }
  // By the end t = pi a smooth vector alternates. The basis of a cluster there does so too, as a table's does.
  const bool turned = profile_.rising != (2 * cluster.first + cluster.count <= n);
  const Matrices matrices = matrices_at(pencil_, n, 24);
  for (int working = cluster.working_digits() + 2;;) {
    auto result = with_digits(working, [&]<class F>(std::type_identity<F>) {
      return resolve<F>(matrices, cluster, index - cluster.first, turned && n % 2 == 0 ? -1 : 1, rows, working);
    });
    if (result) return std::move(*result);
  }
}

double VectorSolver::resolvent_cost(std::uint64_t n) const {
  const auto size = static_cast<double>(n);
  const auto m = static_cast<double>(std::clamp<std::uint64_t>(pencil_.bandwidth(), 1, n));
  const double ends = std::min(size, 2 * (m + static_cast<double>(pencil_.changed_rows())));
  return 10 * m * m * m * std::max(0.0, std::log2(size / (2 * m))) + 3 * ends * ends * ends;
}

bool VectorSolver::iterates(std::uint64_t n) const {
  if (pencil_.has_corners()) return false;
  return !pencil_.banded() || pencil_.bandwidth() > widest_doubled ||
         (pencil_.bandwidth() > max_expansion_bandwidth && 4 * std::pow(static_cast<double>(n), 2) < resolvent_cost(n));
}

double VectorSolver::cost(std::uint64_t n, std::uint64_t rows) const {
  const auto size = static_cast<double>(n);
  const double values = trials_per_vector * clusters_.solver().trial_cost(n);
  if (iterates(n)) return values + 4 * size * size;
  const auto m = static_cast<double>(pencil_.bandwidth() + 1);
  const auto wanted = static_cast<double>(rows);
  return values + resolvent_cost(n) + std::min(size, wanted * m * std::log2(size + 1)) * 8 * m + 20 * wanted;
}

std::vector<std::optional<Rational>> VectorSolver::estimates(std::uint64_t n,
                                                             std::span<const std::uint64_t> indices) const {
  const Solver& solver = clusters_.solver();
  std::set<std::uint64_t> near;
  for (const std::uint64_t index : indices)
    near.insert({index - (index > 0 ? 1 : 0), index, std::min(index + 1, n - 1)});
  const double saved = static_cast<double>(indices.size()) * trials_per_vector / 2 * solver.trial_cost(n);
  if (n > most_held_values ||
      solver.selection_cost(n, near.size(), near.size() == n ? 1 : indices.size(), Clusters::estimate_digits) > saved)
    return {};
  const std::vector<std::uint64_t> wanted(near.begin(), near.end());
  const std::vector<Rational> values = solver.selection(n, wanted, Clusters::estimate_digits);
  std::vector<std::optional<Rational>> all(n);
  for (std::size_t k = 0; k < wanted.size(); ++k) all[wanted[k]] = values[k];
  return all;
}

std::vector<std::uint64_t> telling_rows(std::uint64_t n, std::uint64_t seed) {
  constexpr std::uint64_t all_up_to = 64;
  constexpr int drawn = 16;
  std::set<std::uint64_t> rows;
  for (std::uint64_t distance = 0; 2 * distance < n;
       distance += n <= all_up_to || distance < witness_rows ? 1 : distance / 2 + 1) {
    rows.insert({distance, n - 1 - distance});
    // Layers that are longer than some hundreds of rows are smooth, and fewer rows show them.
    if (distance > 4 * all_up_to) distance *= 2;
  }
  rows.insert({(n - 1) / 2, n / 2});
  std::mt19937_64 engine{seed};
  for (int k = 0; k < drawn; ++k) rows.insert(engine() % n);
  return {rows.begin(), rows.end()};
}

}  // namespace toepeig::generator
