// `toepeig paper`: the paper's error tables and figures, recomputed.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <map>
#include <numeric>
#include <utility>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/output.hpp"
#include "emit/plot.hpp"
#include "expansion/paper.hpp"
#include "table/evaluate.hpp"
#include "table/generate.hpp"

namespace toepeig::generator {
namespace {

/// Absolute errors over j, at one size.
struct SizeErrors {
  PaperErrors methods;
  std::vector<double> table;
};
using ExampleErrors = std::map<std::uint64_t, SizeErrors>;

constexpr std::array<std::string_view, paper_methods.size()> csv_names{"nas", "mna", "na"};
constexpr std::array<std::string_view, paper_methods.size()> display_names{"NAS", "MNA", "NA"};

std::string display_name(PaperMethod method) { return std::string(display_names.at(static_cast<std::size_t>(method))); }

ExampleErrors measure_example(const Pencil& pencil, const Progress& progress) {
  const Profile profile = classify(pencil);
  const Evaluator table(generate(pencil, profile, Request{}, progress).table);
  const PaperExperiment experiment(pencil, profile, progress);
  ExampleErrors result;
  for (const std::uint64_t n : paper_sizes) {
    SizeErrors& errors = result[n];
    errors.methods = experiment.measure(n, progress);
    for (std::uint64_t index = 0; index < n; ++index) {
      errors.table.push_back(abs(errors.methods.exact[index] - table.at(n, index)).convert_to<double>());
    }
  }
  return result;
}

std::string paper_csv(int example, const ExampleErrors& errors) {
  std::string text;
  for (const PaperMethod method : paper_methods) {
    for (const auto& [n, at_size] : errors) {
      for (std::size_t level = 1; level <= paper_levels; ++level) {
        text += fmt::format("{},{},{},{},{:.4e}\n", example, csv_names.at(static_cast<std::size_t>(method)), n, level,
                            std::ranges::max(at_size.methods.of(method, level)));
      }
    }
  }
  for (const auto& [n, at_size] : errors) {
    text += fmt::format("{},table,{},,{:.4e}\n", example, n, std::ranges::max(at_size.table));
  }
  return text;
}

/// Empty if no size has a figure.
std::string paper_row(std::string_view label, const std::function<std::optional<double>(std::uint64_t)>& figure) {
  std::string text = fmt::format("  {:<18}", label);
  for (const std::uint64_t n : paper_sizes) {
    const std::optional<double> value = figure(n);
    if (!value) return "";
    text += fmt::format("{:>12.4e}", *value);
  }
  return text + "\n";
}

std::string paper_table(int example, const Pencil& pencil, const ExampleErrors& errors) {
  std::string text =
      fmt::format("Example {}\n  l = {}\n  g = {}\nMaximum absolute error over all j, with n1 = {} and K = {}.\n",
                  example, pencil.l.formula(), pencil.g.formula(), paper_n1, paper_levels);
  if (example == 2) text += "The paper's Table 2 repeats its Table 1, so the printed figures are not this example's.\n";
  text += fmt::format("\n  {:<18}", "n");
  for (const std::uint64_t n : paper_sizes) text += fmt::format("{:>12}", n);
  text += "\n";
  for (std::size_t level = 1; level <= paper_levels; ++level) {
    text += fmt::format("Level {}\n", level);
    for (const PaperMethod method : paper_methods) {
      const auto measured = [&](std::uint64_t n) { return std::ranges::max(errors.at(n).methods.of(method, level)); };
      text += paper_row(display_name(method), measured);
      text += paper_row("  as printed", [&](std::uint64_t n) { return printed_error(example, method, level, n); });
      if (method != PaperMethod::nas) continue;
      text += paper_row(fmt::format("  times (n + 1)^{}", level), [&](std::uint64_t n) {
        return measured(n) * std::pow(static_cast<double>(n + 1), static_cast<double>(level));
      });
    }
  }
  text += "Default method\n";
  return text + paper_row("table, in double", [&](std::uint64_t n) { return std::ranges::max(errors.at(n).table); });
}

/// The paper's figures show the levels 3 to 5 at n = 4096, and for Example 3 the level 2 at n = 256.
void add_panels(Plot& plot, int example, const ExampleErrors& errors) {
  const std::uint64_t n = example == 3 ? paper_sizes.front() : paper_sizes.back();
  const std::size_t first_level = example == 3 ? 2 : 3;
  std::vector<double> j(n);
  std::iota(j.begin(), j.end(), 1);
  const Mark mark = example == 3 ? Mark::dots : Mark::line;
  for (std::size_t level = first_level; level < first_level + 3; ++level) {
    Panel panel{
        fmt::format("Example {}, n = {}, level {}", example, n, level), {"j"}, {"absolute error", Scale::log}, {}};
    if (level == first_level + 2) panel.series.push_back({"default table", j, errors.at(n).table, Mark::dots});
    for (const PaperMethod method : paper_methods) {
      panel.series.push_back({display_name(method), j, errors.at(n).methods.of(method, level), mark});
    }
    plot.panels.push_back(std::move(panel));
  }
}

}  // namespace

void run_paper(const Settings& options) {
  constexpr std::array<std::string_view, 2> formats{"table", "csv"};
  const bool csv = choice_value(options, "format", formats) == 1;
  const auto only = size_value(options, "example", 1, paper_examples);
  const auto first = static_cast<int>(only.value_or(1));
  if (options.contains("plot")) check_outputs({options.at("plot").text});
  const Progress progress = shown_progress();
  Plot plot{"The error of each eigenvalue",
            fmt::format("n1 = {}, K = {}; level k has the terms up to h^(k-1)", paper_n1, paper_levels),
            {},
            3};
  for (int example = first; example <= (only ? first : paper_examples); ++example) {
    const Pencil pencil = paper_pencil(example);
    const ExampleErrors errors = measure_example(pencil, progress);
    clear_progress();
    if (csv && example == first) print_result("example,method,n,level,max_error\n");
    if (!csv && example > first) print_result("\n");
    print_result(csv ? paper_csv(example, errors) : paper_table(example, pencil, errors));
    flush_results();
    add_panels(plot, example, errors);
  }
  if (options.contains("plot")) write_files({{options.at("plot").text, plot_text(plot)}});
}

}  // namespace toepeig::generator
