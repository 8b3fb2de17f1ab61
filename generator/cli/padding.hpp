// The warning for a full matrix that is asked for at a larger size than its own, where zeros must fill the rest.
#pragma once

#include <cstdint>

#include "cli/problem.hpp"
#include "table/request.hpp"

namespace toepeig::generator {

void warn_of_padding(const Problem& problem, std::uint64_t n);
/// For the largest size of a table.
void warn_of_padding(const Problem& problem, const Request& request);

}  // namespace toepeig::generator
