// Reading the user's files.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>

namespace toepeig::generator {

inline constexpr std::size_t max_row_file_bytes = std::size_t{32} << 20U;
inline constexpr std::size_t max_spec_bytes = std::size_t{256} << 10U;

/// The file's bytes. Throws BadInput if it cannot be read or is longer than `limit`.
std::string read_file(const std::filesystem::path& path, std::size_t limit);

/// The path, whole and on one line, for a message.
std::string path_text(const std::filesystem::path& path);

}  // namespace toepeig::generator
