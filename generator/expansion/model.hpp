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

/// An eigenvalue of the matrix of size n.
struct Spot {
  std::uint64_t n = 0;
  std::uint64_t index = 0;

  /// The nearer end of the spectrum, and the rank from there.
  [[nodiscard]] int side() const { return index + 1 <= n - index ? 0 : 1; }
  [[nodiscard]] std::uint64_t rank() const { return std::min(index + 1, n - index); }
  auto operator<=>(const Spot&) const = default;
};

inline Spot spot_of(std::uint64_t n, int side, std::uint64_t j) { return {n, side == 0 ? j - 1 : n - j}; }

inline Place place_of(const Spot& spot) {
  const Quad size = Quad(spot.n) + 1;
  return {spot.side(), Quad(spot.rank()) / size, 1 / size,
          static_cast<unsigned>(((spot.index + 1) & 1U) | (((spot.n - spot.index) & 1U) << 1U))};
}

class Model {
 public:
  virtual ~Model() = default;
  /// NaN where the model has no answer. Safe to call from several threads.
  [[nodiscard]] virtual Quad eigenvalue(const Place& place) const = 0;
};

}  // namespace toepeig::generator
