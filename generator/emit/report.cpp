// The picture behind --report: the spectrum that a table gives, and the error that was measured in it.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "emit/emit.hpp"
#include "emit/plot.hpp"
#include "emit/summary.hpp"
#include "table/evaluate.hpp"
#include "table/evaluate_vectors.hpp"

namespace toepeig::generator {
namespace {

constexpr int samples = 200;
constexpr std::uint64_t most_dots = 64;
constexpr const char* position_label = "position in the spectrum, (index + 1) / (n + 1)";

double position(std::uint64_t n, std::uint64_t index) {
  return static_cast<double>(index + 1) / static_cast<double>(n + 1);
}

/// A large, a middling and a small size that the table has.
std::set<std::uint64_t, std::greater<>> sizes_to_draw(const Table& table) {
  if (!table.sizes.empty()) return {table.sizes.back().n, table.sizes[table.sizes.size() / 2].n, table.sizes.front().n};
  const auto nearest = [&](std::uint64_t n) { return std::clamp(n, table.layout.min_n, table.layout.max_n); };
  return {nearest(1'000'000), nearest(1000), nearest(16)};
}

/// Evenly spaced on a linear axis and on a logarithmic one.
std::set<std::uint64_t> indices_to_draw(std::uint64_t n) {
  std::set<std::uint64_t> indices;
  for (int k = 0; k <= samples; ++k) {
    const double share = static_cast<double>(k) / samples;
    const auto size = static_cast<double>(n);
    for (const double index : {share * size, std::pow(size, share) - 1}) {
      indices.insert(std::min(static_cast<std::uint64_t>(index), n - 1));
    }
  }
  return indices;
}

std::vector<Panel> spectrum_panels(const Table& table, const Caption& caption) {
  // Beside a pole, a linear axis would show the largest eigenvalue alone.
  Panel whole{"Spectrum", {position_label}, {"eigenvalue", caption.steep ? Scale::log : Scale::linear}, {}};
  Panel lowest{"Spectrum, from the lower end", {"index + 1", Scale::log}, {"|eigenvalue|", Scale::log}, {}};
  const Evaluator evaluator(table);
  for (const std::uint64_t n : sizes_to_draw(table)) {
    Series by_position{fmt::format("n = {}", n), {}, {}, n <= most_dots ? Mark::dots : Mark::line};
    Series by_rank = by_position;
    for (const std::uint64_t index : indices_to_draw(n)) {
      const double eigenvalue = evaluator.at(n, index);
      by_position.x.push_back(position(n, index));
      by_position.y.push_back(eigenvalue);
      by_rank.x.push_back(static_cast<double>(index + 1));
      by_rank.y.push_back(std::abs(eigenvalue));
    }
    whole.series.push_back(std::move(by_position));
    lowest.series.push_back(std::move(by_rank));
  }
  return {whole, lowest};
}

/// The first modes at a size with enough rows for a curve, if the table has one.
Panel modes_panel(const VectorTable& table) {
  constexpr std::uint64_t drawn_modes = 4;
  const std::uint64_t n = table.sizes.empty()
                              ? std::clamp<std::uint64_t>(samples, table.layout.min_n, table.layout.max_n)
                              : table.sizes.back().n;
  const std::set<std::uint64_t> chosen = indices_to_draw(n);
  const std::vector<std::uint64_t> rows(chosen.begin(), chosen.end());
  Panel panel{fmt::format("The first modes at n = {}", n), {"row"}, {"component"}, {}};
  const std::unique_ptr<VectorEvaluator> evaluator = evaluator_of(table);
  for (std::uint64_t index = 0; index < std::min(n, drawn_modes); ++index) {
    panel.series.push_back({fmt::format("index {}", index),
                            {rows.begin(), rows.end()},
                            evaluator->at({n, index}, rows),
                            n <= most_dots ? Mark::line_and_dots : Mark::line});
  }
  return panel;
}

/// The measured errors and the bound, against `abscissa(check)`.
template <class Abscissa>
Panel error_panel(const VerifiedTable& verified, const std::string& title, const Axis& axis, Abscissa abscissa) {
  const ErrorUnit unit = error_unit(verified.table.type);
  Series measured{"measured", {}, {}, Mark::dots};
  for (const Check& check : verified.checks) {
    measured.x.push_back(abscissa(check));
    measured.y.push_back(check.error / unit.size);
  }
  Series swept{"worst of every index", {}, {}, Mark::dots};
  for (const Check& check : verified.swept) {
    swept.x.push_back(abscissa(check));
    swept.y.push_back(check.error / unit.size);
  }
  Series bound{"bound", {}, {}, Mark::dashes};
  if (!measured.x.empty()) {
    const auto [left, right] = std::minmax_element(measured.x.begin(), measured.x.end());
    bound.x = {*left, *right};
    bound.y.assign(2, verified.bound / unit.size);
  }
  Panel panel{title, axis, {"error, in " + unit.name}, {measured, bound}};
  if (!swept.x.empty()) panel.series.push_back(swept);
  return panel;
}

}  // namespace

std::string report_text(const VerifiedTable& verified, const Presentation& presentation) {
  const Summary summary = summarise(verified, presentation.caption);
  Plot plot{presentation.name,
            fmt::format("{}; {}; {}. Error: {}; verified {}. Checked: {}.", summary.symbol, summary.range, summary.size,
                        summary.error, summary.evidence, summary.coverage),
            spectrum_panels(verified.table, presentation.caption), 2};
  plot.panels.push_back(error_panel(verified, "Error along the spectrum", {position_label},
                                    [](const Check& check) { return position(check.n, check.index); }));
  plot.panels.push_back(error_panel(verified, "Error by size", {"n", Scale::log},
                                    [](const Check& check) { return static_cast<double>(check.n); }));
  if (verified.vectors) {
    plot.subtitle += fmt::format(" Vectors: {}.", summary.vectors);
    plot.panels.push_back(modes_panel(verified.vectors->table));
  }
  return plot_text(plot);
}

}  // namespace toepeig::generator
