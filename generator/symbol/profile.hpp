// What kind of problem a pencil is.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "symbol/symbol.hpp"

namespace toepeig::generator {

/// Wider banded pencils are treated as dense ones.
inline constexpr std::size_t max_expansion_bandwidth = 40;

enum class SymbolClass {
  constant,     ///< f = l/g is constant
  regular,      ///< banded, strictly monotone, and neither end degenerate
  degenerate,   ///< banded, strictly monotone, and an end degenerate
  dense,        ///< not banded, analytic and strictly monotone
  rough,        ///< not banded, monotone, with a corner or a fractional zero
  nonmonotone,  ///< f' or g vanishes inside (0, pi)
  entries,      ///< known by its diagonals alone
};

/// How f behaves at distance d from t = 0 or t = pi. Meaningful for the monotone classes.
struct End {
  /// f is about c d^power: even, positive at a zero, negative at a pole; 0 otherwise, and at a fractional zero.
  int power = 0;
  /// f - f(end) is about c d^flatness, and so is 1/f at a pole: 2 unless the end is flat.
  int flatness = 2;
  /// As `flatness`, with leading terms ignored that are small enough to put a root of l - f g within about 0.2 of
  /// the end; the nearly flat 602,-401,100 has 4.
  int near_flatness = 2;
  /// l and g both have the factor (2 - 2 cos d)^shared.
  int shared = 0;
  /// Flat, nearly flat, a shared zero or a pole.
  [[nodiscard]] bool degenerate() const { return near_flatness > 2 || shared > 0 || power < 0; }
};

struct Profile {
  SymbolClass kind = SymbolClass::regular;
  bool rising = true;
  std::array<End, 2> ends;  ///< at t = 0 and at t = pi
  /// The infimum and supremum of f, infinite at a pole: exactly 0 where f touches zero, otherwise good to 15 digits.
  /// For `entries` they are -infinity and infinity.
  Real low;
  Real high;
  /// For `nonmonotone`: the first angle in (0, pi) where f' or g vanishes.
  std::optional<double> turn;
  bool g_vanishes_at_turn = false;
  /// For `dense` and `rough`: the angles inside (0, pi) at which l or g may have a corner or a narrow peak.
  std::vector<Real> landmarks;
  /// For `entries`: why they give no function, as a clause.
  std::string obstacle;

  [[nodiscard]] bool changes_sign() const { return low < 0 && high > 0; }
};

/// Throws BadInput if g is negative somewhere or all zero.
Profile classify(const Pencil& pencil);

/// The class's name as the docs have it.
std::string class_name(SymbolClass kind);

/// f(t) for t in [0, pi]; at an end, the limit. Keeps 30 relative digits as near as 1e-18 to a zero or pole at an end.
class Quotient {
 public:
  explicit Quotient(const Pencil& pencil);
  [[nodiscard]] Real operator()(const Real& t) const;

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

}  // namespace toepeig::generator
