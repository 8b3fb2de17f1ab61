// Spec files: the flags of `generate`, as TOML.
#pragma once

#include <filesystem>
#include <string_view>

#include "library/settings.hpp"

namespace toepeig::generator {

inline constexpr int spec_format = 1;

/// The settings in the bytes of the spec at `path`. Numbers keep the digits that were typed. Throws BadInput.
Settings parse_spec(std::string_view bytes, const std::filesystem::path& path);

}  // namespace toepeig::generator
