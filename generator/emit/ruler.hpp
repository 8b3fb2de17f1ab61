// One axis of a plot: its range and its ticks.
#pragma once

#include <string>
#include <vector>

#include "emit/plot.hpp"

namespace toepeig::generator {

struct Tick {
  double position = 0;  ///< from 0 to 1 along the axis
  std::string label;
};

class Ruler {
 public:
  /// Spans `values`, which must all be shown by `scale`, and ends on round numbers.
  Ruler(Scale scale, const std::vector<double>& values);

  [[nodiscard]] static bool shows(Scale scale, double value);
  /// From 0 to 1 for the values given.
  [[nodiscard]] double position(double value) const;
  [[nodiscard]] std::vector<Tick> ticks() const;

 private:
  [[nodiscard]] double coordinate(double value) const;
  [[nodiscard]] std::string label(double coordinate) const;

  Scale scale_;
  // The ticks are at the coordinates (first_ + k) step_, for k from 0 to intervals_.
  double step_ = 1;
  double first_ = 0;
  int intervals_ = 1;
};

}  // namespace toepeig::generator
