// An eigenvalue as a smooth function of real position and size, which is what a table is fitted to.
#pragma once

#include <algorithm>
#include <cstdint>

#include "numeric/real.hpp"

namespace toepeig::generator {

/// The j-th eigenvalue from one end of the spectrum of size n, for real j > 0 and n.
struct Place {
  int side = 0;  ///< 0: j counts up from the smallest eigenvalue; 1: down from the largest
  Quad u;        ///< j h, at most a little over 1/2
  Quad h;        ///< 1 / (n + 1)
  /// Bit s is set if the eigenvalue's rank, counted from 1 at side s, is odd.
  unsigned parity = 0;
};

/// The place of eigenvalue `index`, measured from the nearer end.
inline Place place_of(std::uint64_t n, std::uint64_t index) {
  const std::uint64_t up = index + 1;
  const std::uint64_t down = n - index;
  const Quad size = Quad(n) + 1;
  return {up <= down ? 0 : 1, Quad(std::min(up, down)) / size, 1 / size,
          static_cast<unsigned>((up & 1U) | ((down & 1U) << 1U))};
}

class Model {
 public:
  virtual ~Model() = default;
  /// NaN where the model has no answer. Safe to call from several threads.
  [[nodiscard]] virtual Quad eigenvalue(const Place& place) const = 0;
};

}  // namespace toepeig::generator
