// Which eigenvalues a table takes from which model.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "expansion/model.hpp"
#include "solve/solver.hpp"
#include "table/goal.hpp"

namespace toepeig::generator {

/// How far the exact solver is taken for a dense symbol: the multiply-adds of one trial of a full row at size 1024.
inline constexpr double most_dense_trial_cost = 1.1e6;

inline constexpr int most_heads = 64;

/// Sizes here are Toeplitz sizes, without `Pencil::zeros`.
struct Plan {
  struct Band {
    std::uint64_t first;  ///< it ends where the next begins
    std::shared_ptr<const Model> model;
  };
  /// Never empty. Sizes below the first band are stored.
  std::vector<Band> bands;
  /// At each side, how many eigenvalues are fitted one by one.
  std::array<int, 2> heads{};
  /// Whether the heads come from the exact solver, because the model misses them.
  bool exact_heads = false;
  std::array<bool, 2> parity{};
  /// Those of format1::side.
  std::array<int, 2> power{};
  std::array<int, 2> halves{};
  /// Whether the model is f(pi u), whatever h is.
  bool free_of_h = false;
  /// Whether patches may have more powers of h than most symbols need. Fitting is then slower.
  bool deep = false;
  /// Where f bends sharply, as fractions of the way up the spectrum. The model and the fit are weakest there.
  std::vector<double> bends;
  /// The largest size at which the model has been held against the exact solver.
  std::uint64_t checked_up_to = 0;

  [[nodiscard]] std::uint64_t first() const { return bands.front().first; }
  /// Whether a side's heads feel the parity of their rank from the other side, and so that of n.
  [[nodiscard]] bool head_parity(std::size_t side) const { return heads.at(side) > 0 && parity.at(1 - side); }
  /// The smallest size that has room for the heads.
  [[nodiscard]] std::uint64_t least_size() const {
    return 2 * static_cast<std::uint64_t>(std::max(heads[0], heads[1])) + 6;
  }
  /// Stores the sizes below `size`.
  void start_at(std::uint64_t size) {
    while (bands.size() > 1 && bands[1].first <= size) bands.erase(bands.begin());
    bands.front().first = std::max(bands.front().first, size);
  }
};

/// The index at size n of the j-th eigenvalue from a side.
inline std::uint64_t index_of(std::uint64_t n, int side, std::uint64_t j) { return side == 0 ? j - 1 : n - j; }

/// A plan with one band, no heads, and the powers of u that f has at its ends.
Plan plain_plan(const Profile& profile, const Goal& goal, Plan::Band band);

/// Indices of size n that stand for all: those next to the heads, and others spread between. No head is among them.
std::vector<std::uint64_t> probe_indices(std::uint64_t n, const std::array<int, 2>& heads, std::uint64_t spread);

/// Indices of size n on both sides of each bend, at distances that grow by half up to `farthest`. No head is among
/// them.
std::vector<std::uint64_t> bend_indices(std::uint64_t n, const Plan& plan, double farthest);

/// The model's error at each of the indices, against the exact solver.
std::vector<double> model_errors(const Model& model, const Solver& solver, const Goal& goal, std::uint64_t n,
                                 const std::vector<std::uint64_t>& indices);

/// Finds by trial from which size the phase equation holds. If nowhere in range, the first band starts beyond it.
/// Throws Shortfall if a dense symbol has detail that only a size beyond those tried would feel.
Plan plan_phase(const Pencil& pencil, const Profile& profile, const Solver& solver, const Goal& goal,
                const Progress& progress);

/// Measures NAS, and leaves the fit what remains of the bound. Throws Shortfall if nothing does.
Plan plan_nas(const Pencil& pencil, const Profile& profile, const Solver& solver, const Request& request, Goal& goal,
              const Progress& progress);

}  // namespace toepeig::generator
