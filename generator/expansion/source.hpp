// Where a table's values come from. This is all that the table stage knows of a symbol's eigenvalues.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "expansion/model.hpp"
#include "solve/solver.hpp"

namespace toepeig::generator {

/// A table keeps a byte for the count, and each costs a few hundred solves.
inline constexpr std::uint64_t most_singles = 64;

/// How far the exact solver is taken for a dense symbol: the multiply-adds of one trial of a full row at size 1024.
inline constexpr double most_dense_trial_cost = 1.1e6;

/// A limit on |computed - exact| / max(|exact|, floor).
struct ErrorLimit {
  double floor = 0;
  double tolerance = 0;

  [[nodiscard]] Quad scale(const Quad& exact) const { return std::max(abs(exact), Quad(floor)); }
  /// Infinite for a NaN.
  [[nodiscard]] double error(const Quad& computed, const Quad& exact) const {
    const Quad ratio = abs(computed - exact) / scale(exact);
    return isnan(ratio) ? HUGE_VAL : static_cast<double>(ratio);
  }
  /// The digits to ask of the exact solver, which works to two more.
  [[nodiscard]] int digits() const { return std::max(4, static_cast<int>(std::ceil(-std::log10(tolerance))) + 1); }
};

struct NasSettings {
  int n1;
  int levels;
};

struct Demand {
  std::uint64_t min_n = 0;
  std::uint64_t max_n = 0;
  /// Smaller sizes are wanted only if the eigenvalues do not depend on h.
  std::uint64_t least_fitted = 0;
  ErrorLimit accuracy;
  double unit = 1;                 ///< what a message multiplies an error by
  std::optional<NasSettings> nas;  ///< without them, the phase equation
};

/// ((j + halves/2) h)^power.
struct Factor {
  int power = 0;
  int halves = 0;

  [[nodiscard]] Quad operator()(const Place& place) const { return pow(place.u + place.h * halves / 2, power); }
};

/// Every eigenvalue of the sizes from `first()` to `last`, to within `error`. Safe to share between threads.
struct Source {
  /// The sizes from `first` up to the next stretch.
  struct Stretch {
    std::uint64_t first;
    unsigned parity;  ///< the bits of `Place::parity` that the values depend on
    std::shared_ptr<const Model> model;
  };

  std::vector<Stretch> stretches;  ///< ascending; none if no size in range has an expansion
  std::uint64_t last = 0;
  double error = 0;
  /// If `last` or `error` is short of the demand: why, as a clause.
  std::string shortfall;
  std::string method = "phase";
  /// The largest size at which a model met the exact solver.
  std::uint64_t checked_up_to = 0;

  /// At each side, the ranks up to this are known at whole sizes only, from `single(side, j, n)`.
  std::array<std::uint64_t, 2> singles{};
  std::function<Quad(int, std::uint64_t, std::uint64_t)> single;
  /// Up to this size, `single` may cost a run of the exact solver.
  std::uint64_t solved_up_to = 0;

  /// For each side, factors that may leave the eigenvalues more nearly constant. The first is the one that f has at
  /// that end.
  std::array<std::vector<Factor>, 2> factors{{{{}}, {{}}}};
  /// Where f bends sharply, as fractions of the way up the spectrum. Models and fits are weakest there.
  std::vector<double> bends;

  [[nodiscard]] std::uint64_t first() const { return stretches.empty() ? last + 1 : stretches.front().first; }
  /// The first stretch stands in for smaller sizes.
  [[nodiscard]] const Stretch& stretch_at(std::uint64_t n) const;
  /// At a real rank above the singles, and a real size of that stretch. NaN where there is no answer.
  [[nodiscard]] Quad at(const Place& place, const Stretch& stretch) const { return stretch.model->eigenvalue(place); }
  [[nodiscard]] Quad at(const Spot& spot) const;
  [[nodiscard]] bool is_single(const Spot& spot) const { return spot.rank() <= singles.at(spot.side()); }
  /// The eigenvalues of size n on both sides of each bend, at distances that grow by half up to `farthest`.
  [[nodiscard]] std::vector<Spot> around_bends(std::uint64_t n, double farthest) const;
};

/// Measures the models against the exact solver, to find where they hold.
Source make_source(const Pencil& pencil, const Profile& profile, const Solver& solver, const Demand& demand,
                   const Progress& progress = {});

/// `count` eigenvalues of size n spread evenly, and the outermost few, leaving out `skipped` ranks at each side.
std::vector<Spot> spread_spots(std::uint64_t n, const std::array<std::uint64_t, 2>& skipped, std::uint64_t count);

}  // namespace toepeig::generator
