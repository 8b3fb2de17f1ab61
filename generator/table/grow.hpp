// The one rule by which a table grows: fit a piece, and if it fails, split it along the variable that limits it.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <vector>

#include "table/fit.hpp"

namespace toepeig::generator {

struct Cover {
  /// The pieces serve every eigenvalue from this size to the source's last.
  std::uint64_t first = 0;
  std::array<std::uint64_t, 2> singles{};
  std::vector<Piece> pieces;
};

/// The bytes that the sizes below n take if they are stored whole; infinite if they cannot be.
using StoredBytes = std::function<double(std::uint64_t n)>;

/// Works from the largest sizes down, and returns the cover that takes the fewest bytes together with the sizes below
/// it. If those can never be stored, it returns the widest that it found.
Cover grow(const Channels& channels, const Goal& goal, const Budget& budget, const StoredBytes& stored_bytes,
           const Progress& progress = {});

}  // namespace toepeig::generator
