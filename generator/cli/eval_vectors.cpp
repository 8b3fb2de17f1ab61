#include "cli/eval_vectors.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <bit>
#include <optional>
#include <string>

#include "cli/console.hpp"
#include "cli/progress.hpp"
#include "solve/matrices.hpp"
#include "solve/vector_solver.hpp"
#include "symbol/corners.hpp"

namespace toepeig::generator {
namespace {

/// They are all held as text, which is about a gigabyte.
constexpr double most_components = 1U << 24U;
/// A component that passes through 0 keeps its digits down to this many below the largest.
constexpr int guard_digits = 10;
/// Twice this, the guard and the digits of n are within the solver's.
constexpr int most_vector_digits = 150;

struct Column {
  std::string eigenvalue;
  std::vector<std::string> components;
};

double checked_seconds(const VectorSolver& solver, const VectorQuery& query) {
  if (query.digits > most_vector_digits) {
    throw BadInput(fmt::format("a vector needs its eigenvalue to over twice its own digits; use --digits {} or fewer",
                               most_vector_digits));
  }
  const double vectors = count_of(query.indices);
  const double rows = count_of(query.rows);
  if (std::max(vectors, 1.0) * std::max(rows, 1.0) > most_components) {
    throw Unservable(
        fmt::format("that is {:.0f} rows of {:.0f} vectors, and eval prints at most {:.0f} components; choose some "
                    "with --index and "
                    "--rows, such as --index 0:3 --rows 0:10,-1",
                    rows, vectors, most_components));
  }
  const double seconds = seconds_for(vectors * solver.cost(query.n, static_cast<std::uint64_t>(rows)), vectors);
  if (seconds > seconds_in_a_day)
    throw Unservable("these vectors would take days; choose fewer with --index, or use a smaller n");
  return seconds;
}

/// `x` to `digits` digits, but to none that lies below `doubt`.
std::string known_digits(const Rational& x, const Quad& doubt, int digits) {
  const Quad ratio = abs(to_float<Quad>(x)) / doubt;
  if (ratio < 10) return "0";
  return to_decimal(x, ratio > pow(Quad(10), digits) ? digits : static_cast<int>(log10(ratio)));
}

std::vector<Column> solve(const VectorSolver& solver, const VectorQuery& query,
                          const std::vector<std::uint64_t>& indices, const std::vector<std::uint64_t>& rows,
                          const Progress& progress) {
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
  std::vector<Column> columns(indices.size());
  const auto solve_one = [&](std::size_t k) {
    const std::vector<Rational> components = solver.components(n, indices[k], solved, accuracy, estimates);
    Quad largest = 0;
    for (const Rational& component : components) largest = std::max(largest, abs(to_float<Quad>(component)));
    const Quad doubt = (largest == 0 ? Quad(1) : largest) * pow(Quad(10), -accuracy);
    for (const std::uint64_t row : rows) {
      const auto place = static_cast<std::size_t>(std::ranges::lower_bound(solved, row) - solved.begin());
      columns[k].components.push_back(known_digits(components[place], doubt, query.digits));
    }
    if (query.format == Format::plain) return;
    const bool known = !estimates.empty() && query.digits < Clusters::estimate_digits;
    columns[k].eigenvalue = to_decimal(
        known ? estimates[indices[k]].value() : solver.clusters().solver().eigenvalue(n, indices[k], query.digits),
        query.digits);
  };
  parallel_for(indices.size(), solve_one, progress, "solving for the vectors");
  return columns;
}

}  // namespace

void print_vectors(const Problem& problem, const VectorQuery& query) {
  check_own_vectors(problem);
  check_size(problem.pencil, query.n);
  const VectorSolver solver(problem.pencil, classify(problem.pencil));
  if (const std::uint64_t reach = solver.clusters().solver().reach(); query.n > reach) {
    throw Unservable(
        fmt::format("the vectors of this dense matrix are in reach up to n = {}; use a smaller n, or for an ARMA "
                    "symbol, generate --vectors",
                    reach));
  }
  const Progress progress = shown_progress();
  progress.expect(checked_seconds(solver, query));
  const std::vector<std::uint64_t> indices = indices_of(query.indices);
  const std::vector<std::uint64_t> rows = indices_of(query.rows);
  const std::vector<Column> columns = solve(solver, query, indices, rows, progress);

  if (query.format == Format::csv) print_result("index,eigenvalue,row,component\n");
  if (query.format == Format::json) {
    print_result(fmt::format(R"({{"n": {}, "rows": [{}], "eigenvalues": [)", query.n, fmt::join(rows, ", ")));
  }
  for (std::size_t k = 0; k < columns.size(); ++k) {
    const auto& [eigenvalue, components] = columns[k];
    for (std::size_t place = 0; place < rows.size() && query.format == Format::csv; ++place) {
      print_result(fmt::format("{},{},{},{}\n", indices[k], eigenvalue, rows[place], components[place]));
    }
    if (query.format == Format::json) {
      print_result(fmt::format("{}\n  {{\"index\": {}, \"value\": {}, \"vector\": [{}]}}", k == 0 ? "" : ",",
                               indices[k], eigenvalue, fmt::join(components, ", ")));
    }
  }
  if (query.format == Format::json) print_result("\n]}\n");
  for (std::size_t place = 0; place < rows.size() && query.format == Format::plain && !columns.empty(); ++place) {
    std::string line;
    for (const Column& column : columns) line += (line.empty() ? "" : " ") + column.components[place];
    print_result(line + "\n");
  }
}

}  // namespace toepeig::generator
