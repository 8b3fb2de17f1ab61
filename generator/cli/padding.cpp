#include "cli/padding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "cli/console.hpp"

namespace toepeig::generator {

void warn_of_padding(const Problem& problem, std::uint64_t n) {
  for (const auto& [origin, symbol, size] : problem.full_matrices) {
    if (n <= size) continue;
    print_diagnostic(fmt::format(
        "toepeig: warning: {0}: this {1} x {1} matrix is full, and past n = {1} it is padded with zeros; if its "
        "diagonals go on, give their formula as --{2}-entry, and if they end here, give just its first row",
        origin, size, symbol));
  }
}

void warn_of_padding(const Problem& problem, const Request& request) {
  warn_of_padding(problem, request.sizes.empty() ? request.max_n.value_or(std::numeric_limits<std::uint64_t>::max())
                                                 : std::ranges::max(request.sizes));
}

}  // namespace toepeig::generator
