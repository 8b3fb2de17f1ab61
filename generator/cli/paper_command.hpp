// `toepeig paper`: the paper's error tables and figures, recomputed.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "cli/settings.hpp"
#include "numeric/parallel.hpp"

namespace toepeig::generator {

struct PaperOptions {
  std::optional<int> example;  ///< all three if not set
  std::string format;          ///< "table" or "csv"
  std::optional<std::filesystem::path> plot;
};

/// From the command's flags. Throws BadInput.
PaperOptions paper_options(const Settings& flags);

void run_paper(const PaperOptions& options, const Progress& progress);

}  // namespace toepeig::generator
