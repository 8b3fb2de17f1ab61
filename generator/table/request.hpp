// What the user asks of a table.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "table/table.hpp"

namespace toepeig::generator {

inline constexpr std::size_t max_table_bytes = std::size_t{16} << 20U;

/// The paper's settings for NAS.
inline constexpr int default_n1 = 100;
inline constexpr int default_levels = 5;

enum class Method { automatic, phase, nas };

struct Request {
  NumberType type = NumberType::float64;
  std::optional<std::uint64_t> min_n;
  std::optional<std::uint64_t> max_n;
  std::vector<std::uint64_t> sizes;  ///< if not empty, only these n
  /// The bound on the error. For q31: below 1, a fraction of max |f|; from 1 up, units in the last place.
  std::optional<double> tolerance;
  Method method = Method::automatic;
  std::optional<int> n1;
  std::optional<int> levels;
  bool vectors = false;
  bool exhaustive = false;
};

}  // namespace toepeig::generator
