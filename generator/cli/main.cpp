// The toepeig program: runs one subcommand, and turns its failure into a message and an exit code.
#include <fmt/format.h>

#include <chrono>
#include <csignal>
#include <cstdint>
#include <exception>
#include <filesystem>
#include <new>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

#include "cli/arguments.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/input.hpp"
#include "cli/paper_command.hpp"
#include "cli/progress.hpp"
#include "cli/recipe.hpp"
#include "cli/size_factor.hpp"
#include "cli/spec.hpp"
#include "cli/values.hpp"
#include "solve/solver.hpp"
#include "text/characters.hpp"

namespace toepeig::generator {
namespace {

Settings read_spec(const std::filesystem::path& path) {
  std::error_code ignored;
  if (path.extension() != ".toml" && !std::filesystem::exists(path, ignored)) {
    throw BadInput(
        fmt::format("{} is neither a flag's value nor a spec file; give the matrix with a flag such as --l "
                    "or --l-row, and put a formula or a list with spaces in quotes",
                    in_quotes(path.string())));
  }
  return parse_spec(read_file(path, max_spec_bytes), path);
}

/// With n as -n gives it, or else the largest of the listed sizes.
Problem problem_of(const Invocation& invocation, const Settings& settings) {
  try {
    return read_problem(settings, Scope(size_value(invocation.options, "n", 1, max_size)));
  } catch (const SizeNeeded&) {
    const std::vector<std::uint64_t> sizes = listed_sizes(settings);
    if (invocation.command == Command::generate && sizes.empty()) refuse_range(settings);
    if (invocation.command == Command::eval || sizes.empty())
      throw BadInput("the matrix has n in its entries; give the size with -n");
    return read_problem(settings, Scope(sizes.back()));
  }
}

void run(const Invocation& invocation) {
  const auto start = std::chrono::steady_clock::now();
  // A closed pipe quietly ends a command that prints results. It is no reason to drop a table.
  static_cast<void>(std::signal(SIGPIPE, invocation.command == Command::generate ? SIG_IGN : SIG_DFL));
  if (invocation.command == Command::paper) return run_paper(paper_options(invocation.options), shown_progress());
  const Settings settings = overridden(invocation.spec ? read_spec(*invocation.spec) : Settings{}, invocation.settings);
  Problem problem = problem_of(invocation, settings);
  if (invocation.spec) problem.files.insert(problem.files.begin(), *invocation.spec);
  for (const std::string& warning : problem.warnings) print_diagnostic("toepeig: warning: " + warning);
  if (invocation.command != Command::inspect) {
    for (const std::string& note : all_notes(problem)) print_diagnostic("toepeig: note: " + note);
  }
  if (invocation.command == Command::generate) run_generate(problem, settings, invocation.options, start);
  if (invocation.command == Command::eval) run_eval(problem, invocation.options);
  if (invocation.command == Command::inspect) run_inspect(problem);
}

int fail(int code, std::string_view message) {
  print_diagnostic(fmt::format("toepeig: error: {}", message));
  return code;
}

}  // namespace
}  // namespace toepeig::generator

int main(int argc, char** argv) {
  using namespace toepeig::generator;
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));  // so that a write past a file size limit fails with a message
  try {
    if (const auto invocation = parse_arguments(argc, argv)) run(*invocation);
    flush_results();
    return 0;
  } catch (const BadInput& error) {
    return fail(2, error.what());
  } catch (const Unservable& error) {
    return fail(3, error.what());
  } catch (const std::bad_alloc&) {
    return fail(1, "out of memory");
  } catch (const std::exception& error) {
    return fail(1, error.what());
  }
}
