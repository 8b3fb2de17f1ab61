// The subcommands. Each throws BadInput or Unservable to turn a request down, or SizeNeeded.
#pragma once

#include "library/settings.hpp"

namespace toepeig::generator {

// `options` are the command's own flags, and `settings` those that a spec may hold.
void run_generate(const Spec& spec, const Settings& settings, const Settings& options);
void run_eval(const Spec& spec, const Settings& options);
void run_inspect(const Spec& spec, const Settings& settings, const Settings& options);
void run_paper(const Settings& options);

}  // namespace toepeig::generator
