// The eigenvalues that corners add to a large matrix.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "symbol/profile.hpp"

namespace toepeig::generator {

/// An eigenvalue outside the range of f, or at 0.
struct Outlier {
  int side;            ///< 0 below the range, 1 above it
  std::uint64_t rank;  ///< from that side, from 1
  Rational value;
  double distance;       ///< from the range
  std::uint64_t from_n;  ///< the size at which it becomes one, by bisection
  bool zero_mode;        ///< a `value` of 0 may also be one that is too small to find
};

struct Outliers {
  std::uint64_t n;  ///< the size at which they were found
  std::vector<Outlier> list;
};

/// At as large a size as takes moments. Empty if the band is too wide for that.
std::optional<Outliers> find_outliers(const Pencil& pencil, const Profile& profile);

}  // namespace toepeig::generator
