// Keys as the command line spells them.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "library/jobs.hpp"
#include "library/settings.hpp"

namespace toepeig::generator {

/// `--l-row` for `l_row`.
std::string flag_of(std::string_view key);
/// A message of the library, with flags and subcommands for the marks that numeric/failure.hpp describes.
std::string with_flags(std::string_view message);
/// For this header. Its command holds no path but the file's name, so its bytes do not depend on where it is made.
Presentation presentation_of(const Product& product, const TableSpec& spec, const std::filesystem::path& header);

/// The spec's settings, less those that a flag replaces or rules out, with the flags.
Settings overridden(Settings spec, const Settings& flags);

}  // namespace toepeig::generator
