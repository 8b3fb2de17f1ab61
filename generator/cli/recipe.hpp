// What `generate` is asked to make, and the command that asks for it again.
#pragma once

#include <filesystem>
#include <string>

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

}  // namespace toepeig::generator
