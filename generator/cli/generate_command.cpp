#include <fmt/core.h>

#include <chrono>
#include <limits>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/input.hpp"
#include "cli/output.hpp"
#include "cli/recipe.hpp"
#include "cli/values.hpp"

namespace toepeig::generator {
namespace {

namespace fs = std::filesystem;

/// The absolute path, as Make and Ninja read it in a rule.
std::string make_word(const fs::path& path) {
  std::string word;
  for (const char c : fs::absolute(path).string()) {
    if (c == '\n') throw BadInput(fmt::format("a Make rule cannot name '{}'; take the newline out", path_text(path)));
    if (c == ' ' || c == '#') word += '\\';
    if (c == '$') word += '$';
    word += c;
  }
  return word;
}

std::string dependency_rule(const fs::path& header, const std::vector<fs::path>& inputs) {
  std::string rule = make_word(header) + ":";
  for (const fs::path& input : inputs) rule += " " + make_word(input);
  return rule + "\n";
}

std::string error_text(const VerifiedTable& verified) {
  if (verified.table.type == NumberType::q31) return fmt::format("{:.2f} units in the last place", verified.error);
  const double eps = verified.table.type == NumberType::float32 ? std::numeric_limits<float>::epsilon()
                                                                : std::numeric_limits<double>::epsilon();
  return fmt::format("{:.2e} ({:.3g} eps)", verified.error, verified.error / eps);
}

}  // namespace

void run_generate(const Problem& problem, const Settings& settings, const Settings& options,
                  std::chrono::steady_clock::time_point start) {
  std::vector<fs::path> outputs;
  for (const auto& [key, option] : options) outputs.emplace_back(option.text);
  check_outputs(outputs, problem.files);
  const fs::path header = options.at("output").text;
  const auto [request, presentation] = read_recipe(settings, problem, header);
  const Pencil& pencil = problem.pencil;
  const Profile profile = classify(pencil);
  check_renderer();

  const VerifiedTable verified = generate(pencil, profile, request, terminal_progress());
  std::vector<OutputFile> files = {{header, header_text(verified, pencil, profile, presentation)}};
  if (const auto path = path_value(options, "test")) {
    files.push_back({*path, self_test_text(verified, pencil, profile, presentation)});
  }
  if (const auto path = path_value(options, "report")) {
    files.push_back({*path, report_text(verified, pencil, profile, presentation)});
  }
  if (const auto path = path_value(options, "depfile"))
    files.push_back({*path, dependency_rule(header, problem.files)});
  write_files(files);

  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  print_diagnostic(fmt::format("{}: table {}, error {}, {} bytes, {:.1f} seconds", path_text(header), presentation.name,
                               error_text(verified), verified.table.bytes(), elapsed.count()));
}

}  // namespace toepeig::generator
