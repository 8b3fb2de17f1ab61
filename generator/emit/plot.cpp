#include "emit/plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>
#include <stdexcept>
#include <utility>

#include "emit/printable.hpp"
#include "emit/render.hpp"
#include "emit/ruler.hpp"

namespace toepeig::generator {
namespace {

// In pixels. The frame is a panel's drawing area.
constexpr int frame_width = 520;
constexpr int frame_height = 280;
constexpr int character_width = 7;
constexpr int legend_key_width = 44;

// Distinct for colour-blind readers too (Okabe and Ito's set, then four darker ones).
constexpr std::array palette{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9",
                             "#000000", "#882255", "#999933", "#332288", "#888888"};

class Colours {
 public:
  const char* of(const std::string& name) {
    const auto place = static_cast<std::size_t>(std::find(names_.begin(), names_.end(), name) - names_.begin());
    if (place == names_.size()) names_.push_back(name);
    return palette.at(place % palette.size());
  }

 private:
  std::vector<std::string> names_;
};

/// The series without the points that the axes cannot show.
Series visible(const Series& series, const Panel& panel) {
  if (series.x.size() != series.y.size()) throw std::invalid_argument("a series needs as many x as y");
  Series result{series.name, {}, {}, series.mark};
  for (std::size_t k = 0; k < series.x.size(); ++k) {
    if (!Ruler::shows(panel.x.scale, series.x[k]) || !Ruler::shows(panel.y.scale, series.y[k])) continue;
    result.x.push_back(series.x[k]);
    result.y.push_back(series.y[k]);
  }
  return result;
}

/// "x,y" in the frame. Dots that fall on one pixel are drawn once.
std::vector<std::string> pixels(const Series& series, const Ruler& across, const Ruler& up) {
  std::vector<std::string> points;
  std::set<std::pair<long, long>> taken;
  for (std::size_t k = 0; k < series.x.size(); ++k) {
    const double x = across.position(series.x[k]) * frame_width;
    const double y = (1 - up.position(series.y[k])) * frame_height;
    if (series.mark == Mark::dots && !taken.emplace(std::lround(x), std::lround(y)).second) continue;
    std::string point = fmt::format("{:.1f},{:.1f}", x, y);
    if (points.empty() || points.back() != point) points.push_back(std::move(point));
  }
  return points;
}

Json axis_values(const Axis& axis, const Ruler& ruler, int length) {
  Json ticks = Json::array();
  for (const Tick& tick : ruler.ticks()) {
    ticks.push_back({{"at", std::lround(tick.position * length)}, {"label", tick.label}});
  }
  return {{"label", printable(axis.label)}, {"ticks", ticks}};
}

Json panel_values(const Panel& panel, Colours& colours) {
  std::vector<Series> shown;
  std::vector<double> xs;
  std::vector<double> ys;
  for (const Series& series : panel.series) {
    const Series& kept = shown.emplace_back(visible(series, panel));
    xs.insert(xs.end(), kept.x.begin(), kept.x.end());
    ys.insert(ys.end(), kept.y.begin(), kept.y.end());
  }
  const Ruler across(panel.x.scale, xs);
  const Ruler up(panel.y.scale, ys);

  // The legend runs below the frame, in as many rows as it needs.
  Json drawn = Json::array();
  int legend_x = 0;
  int legend_row = 0;
  for (const Series& series : shown) {
    const int width = legend_key_width + character_width * static_cast<int>(series.name.size());
    if (legend_x > 0 && legend_x + width > frame_width) {
      legend_x = 0;
      ++legend_row;
    }
    drawn.push_back({{"name", printable(series.name)},
                     {"colour", colours.of(series.name)},
                     {"line", series.mark != Mark::dots},
                     {"dashed", series.mark == Mark::dashes},
                     {"dots", series.mark == Mark::dots || series.mark == Mark::line_and_dots},
                     {"points", pixels(series, across, up)},
                     {"legend_x", legend_x},
                     {"legend_row", legend_row}});
    legend_x += width;
  }
  return {{"title", printable(panel.title)},
          {"x", axis_values(panel.x, across, frame_width)},
          {"y", axis_values(panel.y, up, frame_height)},
          {"series", drawn},
          {"legend_rows", legend_row + 1}};
}

}  // namespace

std::string plot_text(const Plot& plot) {
  if (plot.panels.empty()) throw std::invalid_argument("a plot needs a panel");
  Colours colours;
  Json panels = Json::array();
  for (const Panel& panel : plot.panels) panels.push_back(panel_values(panel, colours));
  return render("plot.svg.j2", {{"title", printable(plot.title)},
                                {"subtitle", printable(plot.subtitle)},
                                {"columns", std::clamp<std::size_t>(plot.columns, 1, plot.panels.size())},
                                {"frame", {{"width", frame_width}, {"height", frame_height}}},
                                {"panels", panels}});
}

}  // namespace toepeig::generator
