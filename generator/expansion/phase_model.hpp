// The phase equation (see phase.hpp), solved for the eigenvalue.
#pragma once

#include <memory>

#include "expansion/model.hpp"
#include "expansion/phase.hpp"

namespace toepeig::generator {

/// For the regular, degenerate, dense and constant classes. Copies share their work.
class PhaseModel final : public Model {
 public:
  /// With a `tolerance`, l and g may have corners, and `direct` is only about that good.
  PhaseModel(const Pencil& pencil, const Profile& profile, double tolerance = 0);

  /// The same pencil with another wall term; a new model has `Walls::shared`.
  [[nodiscard]] PhaseModel with(Walls walls) const;

  /// Solves the equation to 20 digits, with f and eta interpolated.
  [[nodiscard]] Quad eigenvalue(const Place& place) const override;
  /// For the same solution, s / (pi h) - j. NaN where there is none.
  [[nodiscard]] Quad shift(const Place& place) const;
  /// Solves it to `direct_digits`, with f and eta computed afresh: slower by far.
  [[nodiscard]] Quad direct(const Place& place) const;
  static constexpr int direct_digits = 26;

  /// eta / pi at this side's end: for a large n, rank j lies at s = pi (j - this) h, and lower ranks are outliers.
  [[nodiscard]] double ranks_lost(int side) const;
  /// The value of f at which eta rises by half of pi within a part in 256 of s, if there is one. A corner has a mode of
  /// its own there, which is one more eigenvalue among the others.
  [[nodiscard]] std::optional<Quad> resonance() const;
  /// Whether `Walls::near` takes in a root at the end of [0, pi] that belongs to this side of the spectrum.
  [[nodiscard]] bool has_near_root(int side) const;

 private:
  /// The root s of `eigenvalue`.
  [[nodiscard]] Quad frequency(const Place& place) const;

  class Side;
  std::array<std::shared_ptr<const Side>, 2> sides_;
  std::optional<Quad> constant_;
  Walls walls_ = Walls::shared;
  bool has_wall_ = false;
  double last_step_;  ///< of `direct`
};

/// The size below which f need not be relatively accurate: 0, unless f crosses zero.
Quad floor_of(const Profile& profile);

/// The end of [0, pi], 0 or 1, at which f takes the values of this side of the spectrum.
inline std::size_t end_of(const Profile& profile, int side) { return profile.rising == (side == 0) ? 0 : 1; }

}  // namespace toepeig::generator
