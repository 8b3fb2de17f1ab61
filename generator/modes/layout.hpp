// From solutions to channels: how their roots are grouped, so that what is kept of them is smooth and well conditioned.
#pragma once

#include <memory>
#include <optional>
#include <toepeig/detail/vector_format.hpp>
#include <vector>

#include "modes/solution.hpp"

namespace toepeig::generator {

/// A form with its groups. Those that span the matrix come first; the rest follow by the real parts of their roots.
struct Layout {
  detail::format2::form form{};
  std::vector<detail::format2::group> groups;
  /// Whether a group loses digits that it would keep if it served fewer solutions, with another centre.
  bool strained = false;
};

/// The most roots of a group that the generator's copy of the runtime has room for.
inline constexpr int most_group_order = 48;

using Solutions = std::vector<std::shared_ptr<const Solution>>;

struct LayoutRules {
  bool mirrored = false;  ///< whether the matrix has equal ends
  bool witnessed = false;
  double negligible = 0;  ///< beside a vector's largest component
  /// If the vectors go as sqrt(h) s^-power, that power. Otherwise the power of h is found from the first and last.
  std::optional<int> power;
};

/// One that suits all the solutions, unless a root spans the matrix in some and dies out in others.
std::optional<Layout> choose_layout(const Solutions& solutions, const LayoutRules& rules);

/// One channel. An error in it moves the vector by about `weight` times as much of its largest component.
struct Reading {
  Quad value;
  Quad weight;
};

/// Empty if the layout does not suit the solution.
std::vector<Reading> read_channels(const Solution& solution, const Layout& layout);

/// A phase is open by whole half turns, and with witnesses so is the vector's sign. This settles both, so that each
/// entry of the list is near the one before.
void align(const std::vector<std::vector<Reading>*>& readings, const Layout& layout);

}  // namespace toepeig::generator
