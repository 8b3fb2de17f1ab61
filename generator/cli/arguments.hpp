// The command line, split into its parts. Values stay text here.
#pragma once

#include <filesystem>
#include <optional>

#include "library/settings.hpp"

namespace toepeig::generator {

enum class Command { generate, eval, inspect, paper };

struct Invocation {
  Command command = Command::generate;
  std::optional<std::filesystem::path> spec;
  Settings settings;  ///< the flags that a spec could hold too
  Settings options;   ///< the command's own flags, such as `output` and `digits`
};

/// Nothing, once it has printed the help or the version. Throws BadInput.
std::optional<Invocation> parse_arguments(int argc, const char* const* argv);

}  // namespace toepeig::generator
