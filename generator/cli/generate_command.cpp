#include <fmt/format.h>

#include <chrono>
#include <cstdint>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/depfile.hpp"
#include "cli/input.hpp"
#include "cli/output.hpp"
#include "cli/progress.hpp"
#include "cli/recipe.hpp"
#include "cli/sample_size.hpp"
#include "cli/values.hpp"
#include "emit/summary.hpp"
#include "table/each_size.hpp"

namespace toepeig::generator {
namespace {

namespace fs = std::filesystem;

std::string error_text(const VerifiedTable& verified) {
  if (verified.table.type == NumberType::q31) return fmt::format("{:.2f} units in the last place", verified.error);
  return fmt::format("{:.2e} ({:.3g} eps)", verified.error, verified.error / error_unit(verified.table.type).size);
}

std::string vectors_text(const VerifiedTable& verified) {
  if (!verified.vectors) return {};
  return fmt::format(", vectors {:.3g} eps", verified.vectors->error / error_unit(verified.table.type).size);
}

}  // namespace

void run_generate(const Problem& problem, const Settings& settings, const Settings& options,
                  std::chrono::steady_clock::time_point start) {
  std::vector<fs::path> outputs;
  for (const auto& [key, option] : options) outputs.emplace_back(option.text);
  check_outputs(outputs, problem.files);
  const fs::path header = options.at("output").text;
  const auto depfile_path = path_value(options, "depfile");
  const Depfile depfile = depfile_path ? depfile_for(header, problem.files) : Depfile{};
  if (depfile.warning) print_diagnostic("toepeig: warning: " + *depfile.warning);
  const auto [request, presentation] = read_recipe(settings, problem, header);
  check_sample_size(problem, request);
  const Pencil& pencil = problem.pencil;
  const Profile profile = classify(pencil);
  check_renderer();

  const auto pencil_at = [&settings, vectors = request.vectors](std::uint64_t n) {
    const Problem own = read_problem(settings, Scope(n));
    if (vectors) check_own_vectors(own);
    return own.pencil;
  };
  const VerifiedTable verified = problem.has_size ? generate_each_size(pencil_at, request, shown_progress())
                                                  : generate(pencil, profile, request, shown_progress());
  std::vector<OutputFile> files = {{header, header_text(verified, pencil, profile, presentation)}};
  if (const auto path = path_value(options, "test")) {
    files.push_back({*path, self_test_text(verified, pencil, profile, presentation)});
  }
  if (const auto path = path_value(options, "report")) {
    files.push_back({*path, report_text(verified, pencil, profile, presentation)});
  }
  if (depfile_path) files.push_back({*depfile_path, depfile.text});
  write_files(files);

  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  print_diagnostic(fmt::format("{}: table {}, error {}{}, {} bytes, {:.1f} seconds", path_text(header),
                               presentation.name, error_text(verified), vectors_text(verified), verified.bytes(),
                               elapsed.count()));
}

}  // namespace toepeig::generator
