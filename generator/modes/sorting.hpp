// Which of a solution's roots a layout puts in which group. Roots have no names, so it goes by their order.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "modes/layout.hpp"

namespace toepeig::generator {

struct SortedRoots {
  std::vector<std::vector<std::size_t>> groups;
  std::vector<std::size_t> rest;  ///< those that the layout has no group for yet, by falling real part
};

inline std::vector<std::size_t> nearest_to(const Solution& solution, std::vector<std::size_t> roots, int centre) {
  std::ranges::stable_sort(roots, {}, [&](std::size_t root) { return norm(Quad(-centre) + solution.roots[root].z); });
  return roots;
}

inline SortedRoots sort_roots(const Solution& solution, const Layout& layout) {
  SortedRoots sorted;
  std::vector<std::size_t>& rest = sorted.rest;
  for (std::size_t root = 0; root < solution.roots.size(); ++root) {
    if (!layout.form.wave || !solution.roots[root].wave) rest.push_back(root);
  }
  const auto by_real_part = [&] {
    std::ranges::stable_sort(rest, std::greater(), [&](std::size_t root) { return solution.roots[root].z.real; });
  };
  by_real_part();
  for (const detail::format2::group& group : layout.groups) {
    const bool spans = group.reach == 0;
    if (spans) rest = nearest_to(solution, rest, group.centre);
    const auto end = rest.begin() + std::min<std::ptrdiff_t>(spans ? group.order / 2 : group.order, std::ssize(rest));
    sorted.groups.emplace_back(rest.begin(), end);
    rest.erase(rest.begin(), end);
    if (spans) by_real_part();
  }
  return sorted;
}

/// As format2::group has it.
inline Quad unit_of(const Solution& solution, unsigned unit) {
  return unit == 0 ? Quad(1) : (unit == 1 ? solution.s() : solution.place.h);
}

}  // namespace toepeig::generator
