// Running another program as a filter, with no shell between.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace toepeig::generator {

struct ProcessResult {
  bool started = false;
  bool succeeded = false;  ///< it exited with status 0
  std::string output;
  std::string errors;
};

/// Runs `arguments[0]`, looked up on PATH, with `input` on its standard input. The program may stop reading early.
ProcessResult run_process(std::vector<std::string> arguments, std::string_view input);

}  // namespace toepeig::generator
