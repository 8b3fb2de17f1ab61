// Line and scatter plots as SVG.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace toepeig::generator {

enum class Scale { linear, log };
enum class Mark { line, dashes, dots, line_and_dots };

struct Axis {
  std::string label;
  Scale scale = Scale::linear;
};

struct Series {
  std::string name;  ///< for the legend; a name has one colour in all panels
  /// Of equal length. Points that an axis cannot show (not finite, or not positive on a log axis) are left out.
  std::vector<double> x;
  std::vector<double> y;
  Mark mark = Mark::line;
};

struct Panel {
  std::string title;
  Axis x;
  Axis y;
  std::vector<Series> series;
};

struct Plot {
  std::string title;
  std::string subtitle;
  std::vector<Panel> panels;  ///< laid out row by row
  std::size_t columns = 1;
};

/// Any text is safe in titles, labels and names.
std::string plot_text(const Plot& plot);

}  // namespace toepeig::generator
