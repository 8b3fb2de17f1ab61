// The phase of a monotone pencil. With l(t) - f(s) g(t) = (cos s - cos t) b(t, s), eigenvalue j is f(s) where
//
//     (n + 1) s + eta(s) + wall(s, n, parity) = pi j.
//
// eta is what one end of the matrix does to a wave of frequency s. The wall term is what the other end adds through
// the roots z of b that do not die out on the way, |z|^n not being negligible.
#pragma once

#include <memory>

#include "symbol/profile.hpp"

namespace toepeig::generator {

/// Which roots the wall term takes in.
enum class Walls {
  shared,  ///< the zeros at t = 0 or pi that l and g share, which never die out
  near,    ///< also every root near the unit circle
};

/// Angles are measured from one end of [0, pi], and j from the same end of the spectrum.
class Phase {
 public:
  virtual ~Phase() = default;
  [[nodiscard]] virtual Quad f(const Quad& s) const = 0;
  [[nodiscard]] virtual Quad eta(const Quad& s) const = 0;
  /// `eta` is the caller's value at s. `odd_here` and `odd_there` are the parities of the eigenvalue's rank from this
  /// end and from the other.
  [[nodiscard]] virtual Quad wall(const Quad& s, const Quad& eta, const Quad& h, bool odd_here, bool odd_there,
                                  Walls walls) const = 0;
  /// Whether `Walls::near` takes in a root by this end, for some s.
  [[nodiscard]] virtual bool has_near_root() const = 0;
};

/// From the roots of b, for a banded pencil. `end` is 0 for t = 0 and 1 for t = pi.
std::unique_ptr<Phase> banded_phase(const Pencil& pencil, int end);
/// For a banded pencil with corners, where f `rises` from this end or falls. The wall term is that of `Walls::shared`.
std::unique_ptr<Phase> corner_phase(const Pencil& pencil, int end, bool rises);
/// From the Hilbert transform of log |b|, for any analytic pencil. `shared` is End::shared at this end and at the
/// other. The wall term is right for one shared zero of order 2, and absent otherwise. With a `tolerance`, eta is
/// only that good, there is no wall term, and l and g may have corners.
std::unique_ptr<Phase> dense_phase(const Pencil& pencil, int end, std::array<int, 2> shared, double tolerance = 0);

}  // namespace toepeig::generator
