// A matrix that was given whole, and is asked for at another size than its own.
#pragma once

#include <cstdint>

#include "cli/problem.hpp"
#include "table/request.hpp"

namespace toepeig::generator {

/// Throws BadInput if the sample holds at its own size alone. Warns if it is full, and zeros must fill the rest.
void check_sample_size(const Problem& problem, std::uint64_t n);
/// For the sizes of a table.
void check_sample_size(const Problem& problem, const Request& request);

}  // namespace toepeig::generator
