#include <fmt/format.h>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/flags.hpp"
#include "solve/solver.hpp"

namespace toepeig::generator {

void run_inspect(const Spec& spec, const Settings& settings, const Settings& options) {
  auto n = size_value(options, "n", 1, max_size);
  if (const auto sizes = listed_sizes(settings); !n && !sizes.empty()) n = sizes.back();
  const Problem problem = read_problem(spec, Scope(n));
  print_remarks(problem.remarks.warnings, {});
  for (const auto& [label, text] : inspection(problem))
    print_result(fmt::format("{:<11}{}\n", label, with_flags(text)));
}

}  // namespace toepeig::generator
