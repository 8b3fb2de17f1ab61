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

/// A matrix that was given whole, and has no zero diagonal to show where its band ends.
struct FullMatrix {
  std::string origin;
  std::string symbol;  ///< "l" or "g"
  std::size_t size = 0;
};

struct Problem {
  Pencil pencil;
  std::vector<Flag> flags;                   ///< they give the same pencil with no file, in one spelling
  std::vector<std::filesystem::path> files;  ///< those that were read
  std::vector<std::string> warnings;
  std::vector<FullMatrix> full_matrices;
};

/// Throws BadInput.
Problem read_problem(const Settings& settings);

}  // namespace toepeig::generator
