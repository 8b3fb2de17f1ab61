// Whole numbers as people write sizes and indices: 1e12, 10^12, 1_000_000, 2^53-1.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace toepeig::generator {

struct IndexRun {
  std::uint64_t first = 0;
  std::uint64_t count = 0;
  bool operator==(const IndexRun&) const = default;
};

/// Exact up to 2^53.
double count_of(const std::vector<IndexRun>& runs);
/// Every index of the runs, in their order.
std::vector<std::uint64_t> indices_of(const std::vector<IndexRun>& runs);

/// Throws BadInput unless `text` is a whole number from `least` to `most`.
std::uint64_t parse_size(std::string_view text, std::uint64_t least, std::uint64_t most);
/// A list of sizes from 1 to `most`, in ascending order, each once.
std::vector<std::uint64_t> parse_sizes(std::string_view text, std::uint64_t most);
/// `0,1,10:20,-1`, in the order given: `a:b` is half-open, either end may be left off, and -1 is n - 1.
std::vector<IndexRun> parse_indices(std::string_view text, std::uint64_t n);

}  // namespace toepeig::generator
