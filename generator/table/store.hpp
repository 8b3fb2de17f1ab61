// The sizes that a table holds whole.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "solve/solver.hpp"
#include "table/goal.hpp"

namespace toepeig::generator {

/// Multiply-adds: some minutes of one core.
inline constexpr double most_storing_cost = 4e9;

/// Throws Unservable if the listed sizes have too many values for a table.
void check_room_for_sizes(const Goal& goal);

/// Spectra, each computed once.
class Store {
 public:
  struct Spectrum {
    std::vector<Quad> values;
    /// If they come from an expansion: the size at which that met the exact solver, and how far off it may be.
    std::optional<std::uint64_t> model_checked_at;
    double error = 0;
  };

  Store(const Pencil& pencil, const Profile& profile, const Solver& solver, const Source& source, const Goal& goal,
        double most_cost, const Progress& progress)
      : pencil_(pencil),
        profile_(profile),
        solver_(solver),
        source_(source),
        goal_(goal),
        most_cost_(most_cost),
        progress_(progress) {}

  /// The bytes of the goal's sizes below `end`; infinite if they are too many for a table, or take too long to solve.
  [[nodiscard]] double bytes_below(std::uint64_t end) const;
  /// The end of those of the goal's sizes that take only seconds to solve.
  [[nodiscard]] std::uint64_t quick_end() const;
  /// Puts the goal's sizes below `end` in the table, or else its listed ones. Throws Unservable if those are too large.
  void add_below(std::uint64_t end, Table& table);

  /// The spectra in the last table.
  [[nodiscard]] const std::map<std::uint64_t, Spectrum>& spectra() const { return spectra_; }

 private:
  [[nodiscard]] double source_cost(std::uint64_t n) const;
  void solve(const std::vector<std::uint64_t>& sizes);

  const Pencil& pencil_;
  const Profile& profile_;
  const Solver& solver_;
  const Source& source_;
  const Goal& goal_;
  double most_cost_;
  const Progress& progress_;
  std::map<std::uint64_t, Spectrum> spectra_;
};

}  // namespace toepeig::generator
