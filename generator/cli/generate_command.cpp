#include <fmt/format.h>

#include <chrono>
#include <filesystem>
#include <string>
#include <vector>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/depfile.hpp"
#include "cli/flags.hpp"
#include "cli/output.hpp"
#include "emit/summary.hpp"
#include "library/input.hpp"
#include "library/jobs.hpp"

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

void run_generate(const Spec& spec, const Settings& settings, const Settings& options) {
  const auto start = std::chrono::steady_clock::now();
  std::vector<fs::path> outputs;
  for (const auto& [key, option] : options) outputs.emplace_back(option.text);
  check_outputs(outputs, spec.files);
  const fs::path header = options.at("output").text;
  const Depfile depfile = options.contains("depfile") ? depfile_for(header, spec.files) : Depfile{};
  if (depfile.warning) print_remarks({*depfile.warning}, {});
  const TableSpec table = table_spec(settings);
  const std::string name = table_name(table, header);
  const Problem problem = problem_for(spec, table.request);
  print_remarks(problem.remarks.warnings, problem.notes());
  check_renderer();

  const Product product = make_table(spec, problem, table, shown_progress());
  const VerifiedTable& verified = product.verified;
  const Presentation presentation = presentation_of(product, table, header);
  std::vector<OutputFile> files = {{header, header_text(verified, presentation)}};
  if (options.contains("test")) files.push_back({options.at("test").text, self_test_text(verified, presentation)});
  if (options.contains("report")) files.push_back({options.at("report").text, report_text(verified, presentation)});
  if (options.contains("depfile")) files.push_back({options.at("depfile").text, depfile.text});
  write_files(files);

  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  print_diagnostic(fmt::format("{}: table {}, error {}{}, {} bytes, {:.1f} seconds", path_text(header), name,
                               error_text(verified), vectors_text(verified), verified.bytes(), elapsed.count()));
}

}  // namespace toepeig::generator
