#include "cli/sample_size.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "cli/console.hpp"

namespace toepeig::generator {
namespace {

void check_own_size(const Problem& problem, std::uint64_t n) {
  if (!problem.sample || problem.sample->repeats || n == problem.sample->size) return;
  throw BadInput(fmt::format(
      "{0}: this {1} x {1} matrix is too small to show which rows repeat, so it serves only eval at n = {1}, or "
      "--sizes "
      "{1}; for any other n, give a larger sample, with two equal rows or more in its middle and an outer diagonal of "
      "zeros",
      problem.sample->origin, problem.sample->size));
}

}  // namespace

void check_sample_size(const Problem& problem, std::uint64_t n) {
  check_own_size(problem, n);
  for (const auto& [origin, symbol, size] : problem.full_matrices) {
    if (n <= size) continue;
    print_diagnostic(fmt::format(
        "toepeig: warning: {0}: this {1} x {1} matrix is full, and past n = {1} it is padded with zeros; if its "
        "diagonals go on, give their formula as --{2}-entry, and if they end here, give just its first row",
        origin, size, symbol));
  }
}

void check_sample_size(const Problem& problem, const Request& request) {
  if (request.sizes.empty()) {
    check_own_size(problem, request.min_n.value_or(1));
    return check_sample_size(problem, request.max_n.value_or(std::numeric_limits<std::uint64_t>::max()));
  }
  check_own_size(problem, std::ranges::min(request.sizes));
  check_sample_size(problem, std::ranges::max(request.sizes));
}

}  // namespace toepeig::generator
