// Spreading independent jobs over the cores, and saying how far they have come.
#pragma once

#include <cstddef>
#include <functional>
#include <string_view>

namespace toepeig::generator {

/// Told that `done` of a stage's `total` jobs are finished. Called by one thread at a time; may be empty.
using Progress = std::function<void(std::string_view stage, std::size_t done, std::size_t total)>;

/// Runs `job(0)` to `job(count - 1)` on all cores; inside another such call, on the calling thread.
/// If jobs throw, the exception of the lowest-numbered one is rethrown.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& job, const Progress& progress = {},
                  std::string_view stage = {});

}  // namespace toepeig::generator
