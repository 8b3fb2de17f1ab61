#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <limits>

#include "library/jobs.hpp"
#include "library/settings.hpp"
#include "table/each_size.hpp"

namespace toepeig::generator {
namespace {

/// Exact numbers that happen to have a double's digits must not be taken for rounded ones when they are read again.
/// Empty if what was restored cannot be typed.
std::optional<Assignments> exact_assignments(const Problem& problem, const Spec& spec) {
  Assignments plain = assignments_of(problem, spec);
  const auto is_formula = [](const Operand& operand) { return operand.symbol && !operand.symbol->banded(); };
  if (is_formula(problem.given[0]) && (is_formula(problem.given[1]) || !spec.operands[1].value)) return plain;
  try {
    if (read_problem(matrix_spec(settings_of(plain))).remarks.restorations.empty()) return plain;
  } catch (const BadInput&) {  // a number with more digits than can be typed, which no spelling mends
    return problem.remarks.restorations.empty() ? std::optional(plain) : std::nullopt;
  }
  return assignments_of(problem, spec, true);
}

}  // namespace

Problem problem_for(const Spec& spec, const Request& request) {
  const std::vector<std::uint64_t>& sizes = request.sizes;
  Problem problem;
  try {
    problem = read_problem(spec, sizes.empty() ? Scope() : Scope(sizes.back()));
  } catch (const SizeNeeded&) {
    refuse_range(spec, request.vectors);
  }
  if (request.vectors) check_own_vectors(problem);
  const std::uint64_t least = sizes.empty() ? request.min_n.value_or(1) : sizes.front();
  const std::uint64_t most =
      sizes.empty() ? request.max_n.value_or(std::numeric_limits<std::uint64_t>::max()) : sizes.back();
  for (const std::string& warning : check_sizes(problem, least, most, "sizes"))
    problem.remarks.warnings.push_back(warning);
  return problem;
}

Product make_table(const Spec& spec, const Problem& problem, const TableSpec& table, const Progress& progress) {
  const Request& request = table.request;
  const auto pencil_at = [&](std::uint64_t n) {
    const Problem own = read_problem(spec, Scope(n));
    if (request.vectors) check_own_vectors(own);
    return own.pencil;
  };
  const Profile profile = classify(problem.pencil);
  Product product{{}, caption_of(problem.pencil, profile), table, {}, {}};
  product.verified = problem.has_size ? generate_each_size(pencil_at, request, progress)
                                      : generate(problem.pencil, profile, request, progress);

  // Values say less than a spelling with n or an irrational constant. What reading the recipe would not find again,
  // since its numbers are restored or scaled already, it carries as its note.
  const auto exact = problem.has_size || problem.rounded ? std::nullopt : exact_assignments(problem, spec);
  const bool as_typed = !exact;
  product.recipe = exact ? *exact : assignments_of(spec);
  std::vector<std::string> carried;
  std::vector<std::string> found;
  (as_typed ? found : carried) = problem.remarks.restorations;
  if (!table.note.empty()) carried.push_back(table.note);
  if (const auto note = problem.scaling_note()) (problem.given_scaled && !as_typed ? carried : found).push_back(*note);
  if (problem.has_size)
    found.push_back(fmt::format("the entries depend on n, and the symbol is that at n = {}", request.sizes.back()));
  if (!carried.empty()) product.recipe.emplace_back("note", fmt::format("{}", fmt::join(carried, "; ")));
  carried.insert(carried.end(), found.begin(), found.end());
  product.note = fmt::format("{}", fmt::join(carried, "; "));
  return product;
}

}  // namespace toepeig::generator
