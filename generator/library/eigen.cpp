// Eigenvalues and eigenvectors with no table.
#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <optional>
#include <string>

#include "expansion/listing.hpp"
#include "library/jobs.hpp"
#include "solve/matrices.hpp"
#include "solve/vector_solver.hpp"
#include "symbol/corners.hpp"

namespace toepeig::generator {
namespace {

/// What would take longer is refused.
constexpr double seconds_in_a_day = 86'400;
/// They are all held as text, which is about a gigabyte.
constexpr double most_components = 1U << 24U;
/// A component that passes through 0 keeps its digits down to this many below the largest.
constexpr int guard_digits = 10;
/// Twice this, the guard and the digits of n are within the solver's.
constexpr int most_vector_digits = 150;

/// A rounded entry moves each eigenvalue by a tiny share of f's range. Below this, that would reach the printed
/// digits, so the value is 0 for all that is known; ten digits are left for what the corners and g may magnify.
Rational least_magnitude(const Problem& problem, int digits) {
  if (!(problem.scaling.rounded_root || problem.rounded) || !problem.pencil.banded()) return 0;
  const auto largest = [](const Symbol& symbol) {
    return abs(std::ranges::max(symbol.row(), {}, [](const Rational& entry) { return abs(entry); }));
  };
  static_assert(root_digits > max_digits + 10);
  const Rational share = 1 / Rational(pow(Integer(10), root_digits - 10 - static_cast<unsigned>(digits)));
  return share * largest(problem.pencil.l) / largest(problem.pencil.g);
}

double checked_seconds(const VectorSolver& solver, const Query& query, double rows) {
  if (query.digits > most_vector_digits) {
    throw BadInput(fmt::format("a vector needs its eigenvalue to over twice its own digits; use `digits={}` or fewer",
                               most_vector_digits),
                   {{"digits", std::to_string(most_vector_digits)}});
  }
  const double vectors = count_of(query.indices);
  if (std::max(vectors, 1.0) * std::max(rows, 1.0) > most_components) {
    throw Unservable(
        fmt::format("that is {:.0f} rows of {:.0f} vectors, and `eval` gives at most {:.0f} components; choose some "
                    "with `index` and `rows`, such as `index=0:3` `rows=0:10,-1`",
                    rows, vectors, most_components));
  }
  const double seconds = seconds_for(vectors * solver.cost(query.n, static_cast<std::uint64_t>(rows)), vectors);
  if (seconds > seconds_in_a_day)
    throw Unservable("these vectors would take days; choose fewer with `index`, or use a smaller n");
  return seconds;
}

/// `x` to `digits` digits, but to none that lies below `doubt`.
std::string known_digits(const Rational& x, const Quad& doubt, int digits) {
  const Quad ratio = abs(to_float<Quad>(x)) / doubt;
  if (ratio < 10) return "0";
  return to_decimal(x, ratio > pow(Quad(10), digits) ? digits : static_cast<int>(log10(ratio)));
}

std::vector<Eigenpair> solve_each(const VectorSolver& solver, const Query& query,
                                  const std::vector<std::uint64_t>& indices, const std::vector<std::uint64_t>& rows,
                                  bool with_values, const Progress& progress) {
  const std::uint64_t n = query.n;
  // Further rows show how large each vector is.
  std::vector<std::uint64_t> solved = telling_rows(n, 0);
  solved.insert(solved.end(), rows.begin(), rows.end());
  std::ranges::sort(solved);
  solved.erase(std::unique(solved.begin(), solved.end()), solved.end());
  // An end that is held still leaves its rows smaller by n^(order/2).
  const int accuracy =
      query.digits + guard_digits + solver.clusters().order() / 2 * digits_of(static_cast<long>(std::bit_width(n)));
  const std::vector<std::optional<Rational>> estimates = solver.estimates(n, indices);
  std::vector<Eigenpair> pairs(indices.size());
  const auto solve_one = [&](std::size_t k) {
    const std::vector<Rational> components = solver.components(n, indices[k], solved, accuracy, estimates);
    Quad largest = 0;
    for (const Rational& component : components) largest = std::max(largest, abs(to_float<Quad>(component)));
    const Quad doubt = (largest == 0 ? Quad(1) : largest) * pow(Quad(10), -accuracy);
    for (const std::uint64_t row : rows) {
      check_stop();
      const auto place = static_cast<std::size_t>(std::ranges::lower_bound(solved, row) - solved.begin());
      pairs[k].components.push_back(known_digits(components[place], doubt, query.digits));
    }
    if (!with_values) return;
    const bool known = !estimates.empty() && query.digits < Clusters::estimate_digits;
    pairs[k].value = to_decimal(
        known ? estimates[indices[k]].value() : solver.clusters().solver().eigenvalue(n, indices[k], query.digits),
        query.digits);
  };
  parallel_for(indices.size(), solve_one, progress, "solving for the vectors");
  return pairs;
}

}  // namespace

void list_eigenvalues(const Problem& problem, const Query& query,
                      const std::function<void(std::uint64_t, const Rational&)>& sink, const Progress& progress) {
  const Listing listing(problem.pencil, classify(problem.pencil), query.n, query.digits, progress);
  if (listing.seconds(1) > seconds_in_a_day)
    throw Unservable("one eigenvalue of this matrix would take days; use a smaller n or a narrower band");
  // Those that were chosen would at least start to come.
  const auto count = static_cast<std::uint64_t>(count_of(query.indices));
  if (!query.chosen && listing.seconds(count) > seconds_in_a_day) {
    throw Unservable(fmt::format(
        "listing all {} eigenvalues would take about {:.0f} hours; choose some with `index`, such as `index=0:10,-1`",
        count, listing.seconds(count) / 3600));
  }
  const Rational least = least_magnitude(problem, query.digits);
  listing.stream(query.indices, [&](std::uint64_t index, const Rational& value) {
    sink(index, abs(value) < least ? Rational(0) : value);
  });
}

std::vector<Eigenpair> solve_vectors(const Problem& problem, const Query& query, const std::vector<IndexRun>& rows,
                                     bool with_values, const Progress& progress) {
  check_own_vectors(problem);
  check_size(problem.pencil, query.n);
  const VectorSolver solver(problem.pencil, classify(problem.pencil));
  if (const std::uint64_t reach = solver.clusters().solver().reach(); query.n > reach) {
    throw Unservable(
        fmt::format("the vectors of this dense matrix are in reach up to n = {}; use a smaller n, or for an ARMA "
                    "symbol, `generate` with `vectors`",
                    reach));
  }
  progress.expect(checked_seconds(solver, query, count_of(rows)));
  return solve_each(solver, query, indices_of(query.indices), indices_of(rows), with_values, progress);
}

}  // namespace toepeig::generator
