#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "library/jobs.hpp"
#include "solve/solver.hpp"

namespace toepeig::generator {
namespace {

enum class Layout { plain, csv, json };
constexpr std::array<std::string_view, 3> layout_names = {"plain", "csv", "json"};

/// Prints each value as it comes. Nothing is printed before the first, so a refusal leaves stdout empty.
void print_values(const Problem& problem, const Query& query, Layout layout) {
  std::string opening = layout == Layout::csv    ? "index,eigenvalue\n"
                        : layout == Layout::json ? fmt::format(R"({{"n": {}, "eigenvalues": [)", query.n)
                                                 : "";
  const auto print = [&](std::uint64_t index, const Rational& value) {
    const std::string text = to_decimal(value, query.digits);
    const std::string before = std::exchange(opening, "");
    if (layout == Layout::plain) print_result(text + "\n");
    if (layout == Layout::csv) print_result(fmt::format("{}{},{}\n", before, index, text));
    if (layout == Layout::json)
      print_result(fmt::format("{}\n  {{\"index\": {}, \"value\": {}}}", before.empty() ? "," : before, index, text));
  };
  list_eigenvalues(problem, query, print, shown_progress());
  print_result(layout == Layout::json ? opening + "\n]}\n" : opening);
}

void print_vectors(const Problem& problem, const Query& query, const std::vector<IndexRun>& runs, Layout layout) {
  const std::vector<Eigenpair> pairs = solve_vectors(problem, query, runs, layout != Layout::plain, shown_progress());
  const std::vector<std::uint64_t> indices = indices_of(query.indices);
  const std::vector<std::uint64_t> rows = indices_of(runs);
  if (layout == Layout::csv) print_result("index,eigenvalue,row,component\n");
  if (layout == Layout::json)
    print_result(fmt::format(R"({{"n": {}, "rows": [{}], "eigenvalues": [)", query.n, fmt::join(rows, ", ")));
  for (std::size_t k = 0; k < pairs.size(); ++k) {
    const auto& [value, components] = pairs[k];
    for (std::size_t place = 0; place < rows.size() && layout == Layout::csv; ++place)
      print_result(fmt::format("{},{},{},{}\n", indices[k], value, rows[place], components[place]));
    if (layout == Layout::json) {
      print_result(fmt::format("{}\n  {{\"index\": {}, \"value\": {}, \"vector\": [{}]}}", k == 0 ? "" : ",",
                               indices[k], value, fmt::join(components, ", ")));
    }
  }
  if (layout == Layout::json) print_result("\n]}\n");
  for (std::size_t place = 0; place < rows.size() && layout == Layout::plain && !pairs.empty(); ++place) {
    std::string line;
    for (const Eigenpair& pair : pairs) line += (line.empty() ? "" : " ") + pair.components[place];
    print_result(line + "\n");
  }
}

}  // namespace

void run_eval(const Spec& spec, const Settings& options) {
  const auto given = size_value(options, "n", 1, max_size);
  const Problem problem = read_problem(spec, Scope(given));
  print_remarks(problem.remarks.warnings, problem.notes());
  const std::uint64_t n = given.value_or(problem.sample_size().value_or(0));
  if (n == 0)
    throw BadInput("-n is required, unless --l-matrix or --g-matrix gives the size; see 'toepeig eval --help'");
  const auto runs_of = [&](std::string_view key) {
    const auto parse = [n](std::string_view text) { return parse_indices(text, n); };
    return read_if_set(options, key, parse).value_or(std::vector<IndexRun>{{0, n}});
  };
  Query query{n, runs_of("index"), options.contains("index")};
  if (const auto digits = size_value(options, "digits", 1, max_digits)) query.digits = static_cast<int>(*digits);
  const auto layout = static_cast<Layout>(choice_value(options, "format", layout_names));
  print_remarks(check_sizes(problem, n, n, "n"), {});
  if (switch_value(options, "vectors")) return print_vectors(problem, query, runs_of("rows"), layout);
  if (options.contains("rows"))
    throw BadInput("--rows chooses rows of the eigenvectors; add --vectors, or use --index for eigenvalues");
  print_values(problem, query, layout);
}

}  // namespace toepeig::generator
