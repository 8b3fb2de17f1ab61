// eval --vectors.
#pragma once

#include <cstdint>
#include <vector>

#include "cli/problem.hpp"
#include "text/sizes.hpp"

namespace toepeig::generator {

/// eval refuses what would take longer.
inline constexpr double seconds_in_a_day = 86'400;

enum class Format { plain, csv, json };

struct VectorQuery {
  std::uint64_t n;
  std::vector<IndexRun> indices;
  std::vector<IndexRun> rows;
  int digits;
  Format format;
};

/// Prints nothing until all is known, so a refusal leaves stdout empty.
void print_vectors(const Problem& problem, const VectorQuery& query);

}  // namespace toepeig::generator
