// Keys as the command line spells them.
#pragma once

#include <string>
#include <string_view>

#include "library/settings.hpp"

namespace toepeig::generator {

/// `--l-row` for `l_row`.
std::string flag_of(std::string_view key);
/// A message of the library, with flags and subcommands for the marks that numeric/failure.hpp describes.
std::string with_flags(std::string_view message);
/// It holds no path but the header's file name, so a header's bytes do not depend on where it is made.
std::string remake_command(const Assignments& recipe, std::string_view header_file);

/// The spec's settings, less those that a flag replaces or rules out, with the flags.
Settings overridden(Settings spec, const Settings& flags);

}  // namespace toepeig::generator
