// Advice for a matrix that depends on n, where one table is asked to serve a range of sizes.
#pragma once

#include "cli/settings.hpp"

namespace toepeig::generator {

/// Throws Unservable. If n is only in a factor of l or g, the message gives the matrix without it, and that factor.
[[noreturn]] void refuse_range(const Settings& settings);

}  // namespace toepeig::generator
