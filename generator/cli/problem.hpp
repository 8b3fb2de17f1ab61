// From settings to the pencil that they describe.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "cli/settings.hpp"
#include "symbol/symbol.hpp"

namespace toepeig::generator {

/// Of a row, a stencil or a filter.
inline constexpr std::size_t max_list_bandwidth = 4096;
inline constexpr unsigned max_penalty = 6;

/// A flag and its value.
struct Flag {
  std::string name;
  std::string value;
};

struct Problem {
  Pencil pencil;
  std::vector<Flag> flags;                   ///< they give the same pencil with no file, in one spelling
  std::vector<std::filesystem::path> files;  ///< those that were read
  std::vector<std::string> warnings;
};

/// Throws BadInput.
Problem read_problem(const Settings& settings);

}  // namespace toepeig::generator
