// A table of listed sizes that each have a matrix of their own.
#pragma once

#include <cstdint>
#include <functional>

#include "table/generate.hpp"

namespace toepeig::generator {

/// As `generate`, for a request with `sizes`.
VerifiedTable generate_each_size(const std::function<Pencil(std::uint64_t n)>& pencil_at, const Request& request,
                                 const Progress& progress = {});

}  // namespace toepeig::generator
