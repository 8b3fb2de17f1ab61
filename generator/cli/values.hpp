// Settings as numbers and choices. Each reader gives nothing for a key that is not set, and throws BadInput.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <string_view>

#include "cli/settings.hpp"

namespace toepeig::generator {

std::optional<std::uint64_t> size_value(const Settings& settings, std::string_view key, std::uint64_t least,
                                        std::uint64_t most);
std::optional<double> positive_value(const Settings& settings, std::string_view key);
std::optional<std::filesystem::path> path_value(const Settings& settings, std::string_view key);

/// False if it is not set.
bool switch_value(const Settings& settings, std::string_view key);

/// The position of the setting among `choices`, in any letter case; 0, the default, if it is not set.
std::size_t choice_value(const Settings& settings, std::string_view key, std::span<const std::string_view> choices);

}  // namespace toepeig::generator
