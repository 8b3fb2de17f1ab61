// What `generate` is asked to make, and the command that asks for it again.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "cli/problem.hpp"
#include "emit/emit.hpp"
#include "table/request.hpp"

namespace toepeig::generator {

struct Recipe {
  Request request;
  /// Its command holds no path but the header's file name, so a header's bytes do not depend on where it is made.
  Presentation presentation;
};

/// Throws BadInput.
Recipe read_recipe(const Settings& settings, const Problem& problem, const std::filesystem::path& header);

/// Each with a space before it, quoted for a shell.
std::string flags_text(const std::vector<Flag>& flags);
/// Ascending; empty if the settings list none.
std::vector<std::uint64_t> listed_sizes(const Settings& settings);

}  // namespace toepeig::generator
