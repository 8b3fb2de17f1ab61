// Writing files so that a failed or interrupted run leaves the old ones whole and nothing else behind.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace toepeig::generator {

struct OutputFile {
  std::filesystem::path path;
  std::string text;
};

/// Throws BadInput unless each output could be written, and is neither an input nor another output. Call it before
/// long work.
void check_outputs(const std::vector<std::filesystem::path>& outputs,
                   const std::vector<std::filesystem::path>& inputs = {});

/// Writes all the files or none. A link is followed. A device, a pipe or an open descriptor (/dev/stdout, /dev/fd/3) is
/// written to in place. Throws std::runtime_error.
void write_files(const std::vector<OutputFile>& files);

}  // namespace toepeig::generator
