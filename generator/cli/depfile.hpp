// The Make rules that tell a build system which files a header was made from.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace toepeig::generator {

struct Depfile {
  std::string text;
  std::optional<std::string> warning;  ///< about a name that Make would misread
};

/// Throws BadInput for a name that no rule can hold.
Depfile depfile_for(const std::filesystem::path& header, const std::vector<std::filesystem::path>& inputs);

}  // namespace toepeig::generator
