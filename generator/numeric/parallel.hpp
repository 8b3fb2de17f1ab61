// Spreading independent jobs over the cores.
#pragma once

#include <cstddef>
#include <functional>
#include <string_view>

#include "numeric/progress.hpp"

namespace toepeig::generator {

/// Runs `job(0)` to `job(count - 1)` on all cores; inside another such call, on the calling thread.
/// If jobs throw, the exception of the lowest-numbered one is rethrown.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& job, const Progress& progress = {},
                  std::string_view stage = {});

/// The time that so many multiply-adds take, if they are shared among at most `jobs` cores.
double seconds_for(double cost, double jobs);

}  // namespace toepeig::generator
