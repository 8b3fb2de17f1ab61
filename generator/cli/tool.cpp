#include "cli/tool.hpp"

#include <fmt/format.h>

#include <csignal>
#include <exception>
#include <filesystem>
#include <new>
#include <string>
#include <string_view>
#include <system_error>

#include "cli/arguments.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/flags.hpp"
#include "cli/spec.hpp"
#include "library/input.hpp"
#include "symbol/scope.hpp"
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

void run(const Invocation& invocation) {
  // A closed pipe quietly ends a command that prints results. It is no reason to drop a table.
  static_cast<void>(std::signal(SIGPIPE, invocation.command == Command::generate ? SIG_IGN : SIG_DFL));
  if (invocation.command == Command::paper) return run_paper(invocation.options);
  const Settings settings = overridden(invocation.spec ? read_spec(*invocation.spec) : Settings{}, invocation.settings);
  Spec spec = matrix_spec(settings);
  if (invocation.spec) spec.files.insert(spec.files.begin(), *invocation.spec);
  if (invocation.command == Command::generate) run_generate(spec, settings, invocation.options);
  if (invocation.command == Command::eval) run_eval(spec, invocation.options);
  if (invocation.command == Command::inspect) run_inspect(spec, settings, invocation.options);
}

int fail(int code, std::string_view message) {
  print_diagnostic(fmt::format("toepeig: error: {}", with_flags(message)));
  return code;
}

}  // namespace

int run_tool(int argc, const char* const* argv) {
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));  // so that a write past a file size limit fails with a message
  try {
    if (const auto invocation = parse_arguments(argc, argv)) run(*invocation);
    flush_results();
    return 0;
  } catch (const BadInput& error) {
    return fail(2, error.what());
  } catch (const SizeNeeded&) {
    return fail(2, "the matrix has n in its entries; give the size with -n");
  } catch (const Unservable& error) {
    return fail(3, error.what());
  } catch (const std::bad_alloc&) {
    return fail(1, "out of memory");
  } catch (const std::exception& error) {
    return fail(1, error.what());
  }
}

}  // namespace toepeig::generator
