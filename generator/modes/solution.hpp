// An eigenvector of a monotone banded pencil as a sum over the roots z of l - lambda g.
//
// Everything is seen from the end of [0, pi] at which the eigenvalue's side of the spectrum lies. From pi, the vector
// is turned: every other component changes its sign, and so does every root.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "expansion/model.hpp"
#include "numeric/complex.hpp"
#include "solve/banded_twin.hpp"
#include "solve/cluster.hpp"

namespace toepeig::generator {

/// One of a pair z and 1/z, with |z| <= 1.
struct Root {
  Complex<Quad> z;
  bool wave = false;

  /// |z - centre|.
  [[nodiscard]] Quad distance(int centre) const { return sqrt(norm(Quad(-centre) + z)); }
  /// -log |z|.
  [[nodiscard]] double decay() const { return static_cast<double>(-log(norm(z)) / 2); }
};

/// Some roots together, in the terms of format2::group.
struct Part {
  std::vector<Quad> q;
  std::array<std::vector<Quad>, 2> start;  ///< at the top and the bottom
};

/// It has the scale and the sign of `VectorSolver`'s. What it gives for the bottom counts its rows from there.
class Solution {
 public:
  virtual ~Solution() = default;

  /// With `spans`, the reciprocals of the roots count too.
  [[nodiscard]] virtual Part part(const std::vector<std::size_t>& of_roots, int centre, const Quad& unit,
                                  bool spans) const = 0;

  Place place;
  bool turned = false;
  std::vector<Root> roots;
  std::array<std::vector<Quad>, 2> ends;  ///< the outermost components
  std::size_t head = 0;                   ///< how many of those the roots do not give

  /// If a root is the wave: it adds amplitude sin(s (i + 1) + pi phase), where s = pi (j + shift) h.
  Quad amplitude;
  Quad shift;
  Quad phase;

  /// (-1)^j.
  [[nodiscard]] int alternation() const {
    return (place.parity >> static_cast<unsigned>(place.side)) % 2 == 0 ? 1 : -1;
  }
  [[nodiscard]] Quad s() const { return pi<Quad>() * (place.u + shift * place.h); }
  /// Those of solve/end_rows.hpp; but if the vector is turned, the bottom one lacks its sign (-1)^(n-1).
  [[nodiscard]] std::array<Quad, 2> witnesses() const;
  /// 1 if the bottom is nearer to (-1)^j times the top, and -1 if to the opposite.
  [[nodiscard]] int mirror() const;
};

/// Solves for the vectors of one side. Safe to share between threads.
class Superposer {
 public:
  Superposer(const BandedTwin& twin, int side);

  /// The smallest n at which the two ends' rows lie apart.
  [[nodiscard]] std::uint64_t least_size() const;
  /// The digits that a cluster needs beyond those of the solution, since a heavy corner holds its rows still.
  [[nodiscard]] int corner_digits() const;
  /// The slowest decay among the roots at frequency s, the wave and shared zeros aside.
  [[nodiscard]] double slowest_decay(double s) const;

  /// Vector `member` of a cluster, as the eigenvector at `place`, which is whole.
  [[nodiscard]] std::shared_ptr<const Solution> solve(const Place& place, const Cluster& cluster,
                                                      std::uint64_t member) const;
  /// At any place, given about its `Solution::shift`. Unless the ends are `coupled`, no layer reaches the far one. Null
  /// if no eigenvalue is found nearby.
  [[nodiscard]] std::shared_ptr<const Solution> solve(const Place& place, const Quad& shift, bool coupled) const;

  struct Frame;

 private:
  std::shared_ptr<const Frame> frame_;
};

}  // namespace toepeig::generator
