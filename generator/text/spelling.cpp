#include "text/spelling.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "text/characters.hpp"

namespace toepeig::generator {
namespace {

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::vector<std::size_t>> cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      if (i == 0 || j == 0) {
        cost[i][j] = i + j;
        continue;
      }
      cost[i][j] =
          std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1, cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      const bool swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
      if (swapped) cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
    }
  }
  return cost[a.size()][b.size()];
}

}  // namespace

std::optional<std::string> nearest_word(std::string_view word, const std::vector<std::string>& candidates) {
  const auto bare = [](std::string_view name) {
    return name.substr(std::min(name.find_first_not_of('-'), name.size()));
  };
  const std::string typed = lower_case(bare(word).substr(0, 64));
  const auto remoteness = [&](const std::string& candidate) {
    const bool shortened = typed.size() >= 3 && candidate.find(typed) != npos;  // tol for tolerance
    return std::pair(shortened ? 0 : 1, edit_distance(typed, bare(candidate)));
  };
  const auto nearest = std::ranges::min_element(candidates, {}, remoteness);
  if (nearest == candidates.end() || remoteness(*nearest) > std::pair(1, (typed.size() + 1) / 3)) return std::nullopt;
  return *nearest;
}

}  // namespace toepeig::generator
