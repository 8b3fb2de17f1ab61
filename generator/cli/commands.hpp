// The subcommands that work on the user's matrix. Each throws BadInput or Unservable to turn a request down.
#pragma once

#include <chrono>

#include "cli/problem.hpp"

namespace toepeig::generator {

/// `options` are the command's own flags, and `settings` those that a spec may hold.
void run_generate(const Problem& problem, const Settings& settings, const Settings& options,
                  std::chrono::steady_clock::time_point start);
void run_eval(const Problem& problem, const Settings& options);
void run_inspect(const Problem& problem);

}  // namespace toepeig::generator
