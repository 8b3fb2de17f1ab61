// Spreading independent jobs over the cores.
#pragma once

#include <atomic>
#include <cstddef>
#include <functional>
#include <string_view>

#include "numeric/progress.hpp"

namespace toepeig::generator {

/// How a front end steers one piece of work, from any thread.
struct Control {
  unsigned threads = 0;  ///< 0 for one a core
  std::atomic<bool> stop = false;
};

/// Ends work whose `stop` is set. It is no std::exception, so nothing on the way takes it for a failure.
struct Stopped {};

/// Runs `work` on this thread, which was started for it. Several such threads may run at once.
void run_controlled(const Control& control, const std::function<void()>& work);
/// Throws Stopped if this work is to stop. A loop that may take seconds calls it in each round.
void check_stop();
/// How many this work may use.
unsigned thread_count();

/// Runs `job(0)` to `job(count - 1)` on all cores; inside another such call, on the calling thread.
/// If jobs throw, the exception of the lowest-numbered one is rethrown.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& job, const Progress& progress = {},
                  std::string_view stage = {});

/// The time that so many multiply-adds take, if they are shared among at most `jobs` cores.
double seconds_for(double cost, double jobs);

}  // namespace toepeig::generator
