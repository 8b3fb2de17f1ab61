// From settings to the pencil that they describe.
#pragma once

#include <array>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "cli/settings.hpp"
#include "symbol/scope.hpp"
#include "symbol/symbol.hpp"
#include "text/scaling.hpp"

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

/// A matrix that was given whole, to find its row and its corners.
struct Sample {
  std::string origin;
  std::size_t size = 0;
  bool repeats = true;  ///< false if it does not show which rows repeat, and so holds at its own size alone
};

struct Problem {
  Pencil pencil;
  std::vector<Flag> flags;                   ///< they give the same pencil with no file, or else as typed
  std::vector<std::filesystem::path> files;  ///< those that were read
  std::vector<std::string> warnings;
  std::vector<FullMatrix> full_matrices;
  std::optional<Sample> sample;
  Scaling scaling;                        ///< how `pencil` came from the matrices that `flags` give
  std::vector<std::string> notes;         ///< what was found in whole matrices
  std::vector<std::string> restorations;  ///< which entries were taken for fractions; `flags` hold the fractions
  bool rounded = false;                   ///< whether a list has an irrational entry
  bool has_size = false;                  ///< whether the settings have n, so that the pencil holds at one size only
  std::array<std::vector<std::string>, 2> size_factors;  ///< of l and g, if the scope left them out
};

/// Throws BadInput, or SizeNeeded.
Problem read_problem(const Settings& settings, Scope scope = Scope());

/// Throws Unservable if the pencil does not have the eigenvectors of the matrices that were given.
void check_own_vectors(const Problem& problem);

std::optional<std::string> scaling_note(const Scaling& scaling);
/// All that the user is told of how the input was read, a line each.
std::vector<std::string> all_notes(const Problem& problem);

}  // namespace toepeig::generator
