// Requests for tables, and the tables that come of them.
#pragma once

#include "table/generate.hpp"

namespace toepeig::generator {

inline VerifiedTable table_for(const Pencil& pencil, const Request& request = {}) {
  return generate(pencil, classify(pencil), request);
}

inline Request request_for(NumberType type, std::optional<std::uint64_t> min_n = {},
                           std::optional<std::uint64_t> max_n = {}, std::optional<double> tolerance = {}) {
  Request request;
  request.type = type;
  request.min_n = min_n;
  request.max_n = max_n;
  request.tolerance = tolerance;
  return request;
}

}  // namespace toepeig::generator
