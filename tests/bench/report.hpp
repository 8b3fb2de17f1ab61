// The benchmark's results, as Markdown tables and as a plot.
#pragma once

#include <optional>

#include "cases.hpp"

namespace toepeig::bench {

struct Result {
  const Case* what = nullptr;
  double seconds = 0;  ///< for one call: the least of the repetitions
  std::optional<double> error;
};

/// Each case's time and error, then the ratios whose two cases both ran.
std::string tables_text(const std::vector<Result>& results);
/// Time against n.
std::string plot_svg(const std::vector<Result>& results);

}  // namespace toepeig::bench
