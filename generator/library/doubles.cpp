// Eigenvalues and eigenvectors as arrays of doubles, by the way that costs less.
#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>
#include <optional>

#include "library/jobs.hpp"
#include "solve/vector_solver.hpp"
#include "table/evaluate.hpp"
#include "table/evaluate_vectors.hpp"

namespace toepeig::generator {
namespace {

// A table for one size is fitted to a number of solutions that hardly depends on n. So it takes about as long as the
// solver does for this many eigenvalues, or for this many vectors at a few rows each.
constexpr std::uint64_t values_for_a_table = 20'000;
constexpr double vectors_for_a_table = 2000;
/// The solver holds components as text, so it gets about this many at a time.
constexpr double components_at_once = 1U << 22U;

double nearest_double(const Rational& x) { return to_float<Quad>(x).convert_to<double>(); }

bool vectors_repay_a_table(const Pencil& pencil, const Profile& profile, std::uint64_t n, std::uint64_t count) {
  const VectorSolver solver(pencil, profile);
  return static_cast<double>(count) * solver.cost(n, n) >
         vectors_for_a_table * solver.cost(n, telling_rows(n, 0).size());
}

std::optional<VerifiedTable> cheaper_table(const Pencil& pencil, std::uint64_t n, std::uint64_t count, bool vectors,
                                           const Progress& progress) {
  if (!pencil.banded() || pencil.bandwidth() > max_expansion_bandwidth) return std::nullopt;
  if (!vectors && count <= values_for_a_table) return std::nullopt;
  const Profile profile = classify(pencil);
  if (vectors && !vectors_repay_a_table(pencil, profile, n, count)) return std::nullopt;
  Request request;
  request.min_n = request.max_n = n;
  request.vectors = vectors;
  try {
    return generate(pencil, profile, request, progress);
  } catch (const Unservable&) {  // a table asks more of a pencil than the solver does
    return std::nullopt;
  }
}

Modes modes_from(const VerifiedTable& verified, std::uint64_t n, IndexRun run, const Progress& progress) {
  Modes modes{Evaluator(verified.table).fill(n, run.first, run.count), {}};
  // Neighbours that agree within the bound may have come out in either order.
  std::inclusive_scan(modes.values.begin(), modes.values.end(), modes.values.begin(),
                      [](double a, double b) { return std::max(a, b); });
  if (!verified.vectors) return modes;
  const std::unique_ptr<VectorEvaluator> evaluator = evaluator_of(verified.vectors->table);
  modes.vectors.resize(run.count * n);
  const auto fill_one = [&](std::size_t k) {
    std::ranges::copy(evaluator->fill({n, run.first + k}, 0, n, vector_widths.front()), &modes.vectors[k * n]);
  };
  parallel_for(run.count, fill_one, progress, "evaluating the vectors");
  return modes;
}

}  // namespace

std::vector<double> values_in_doubles(const Problem& problem, const Query& query, const Progress& progress) {
  std::vector<double> values;
  values.reserve(static_cast<std::size_t>(count_of(query.indices)));
  const auto take = [&](std::uint64_t index, const Rational& value) {
    values.push_back(nearest_double(value));
    if (value == 0 || std::isnormal(values.back())) return;
    throw Unservable(fmt::format("eigenvalue {} is {}, which is beyond the range of a double; scale the matrix, or "
                                 "use `eval` with `digits=17`",
                                 index, to_decimal(value, 3)),
                     {{"digits", "17"}});
  };
  list_eigenvalues(problem, query, take, progress);
  return values;
}

std::vector<double> vectors_in_doubles(const Problem& problem, const Query& query, const std::vector<IndexRun>& rows,
                                       const Progress& progress) {
  std::vector<double> components;
  components.reserve(static_cast<std::size_t>(count_of(query.indices) * count_of(rows)));
  const std::vector<std::uint64_t> indices = indices_of(query.indices);
  const auto at_once = static_cast<std::size_t>(std::ceil(components_at_once / std::max(count_of(rows), 1.0)));
  for (std::size_t first = 0; first < indices.size(); first += at_once) {
    Query part{query.n, {}, true, query.digits};
    for (std::size_t k = first; k < std::min(first + at_once, indices.size()); ++k)
      part.indices.push_back({indices[k], 1});
    for (const Eigenpair& pair : solve_vectors(problem, part, rows, false, progress)) {
      check_stop();
      for (const std::string& text : pair.components)
        std::from_chars(text.data(), text.data() + text.size(), components.emplace_back());
    }
  }
  return components;
}

Modes cheapest_modes(const Problem& problem, std::uint64_t n, IndexRun run, bool vectors, const Progress& progress) {
  if (vectors) check_own_vectors(problem);
  if (const auto table = cheaper_table(problem.pencil, n, run.count, vectors, progress))
    return modes_from(*table, n, run, progress);
  const Query query{n, {run}, false};
  Modes modes{values_in_doubles(problem, query, progress), {}};
  if (vectors) modes.vectors = vectors_in_doubles(problem, query, {{0, n}}, progress);
  return modes;
}

}  // namespace toepeig::generator
