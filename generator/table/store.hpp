// The sizes that a table holds whole.
#pragma once

#include <map>

#include "solve/solver.hpp"
#include "table/goal.hpp"

namespace toepeig::generator {

/// Exact spectra by Toeplitz size, each computed once.
class Store {
 public:
  Store(const Pencil& pencil, const Profile& profile, const Solver& solver, const Goal& goal, const Progress& progress);

  /// Whether the goal's sizes below `end` are within the limits on a table's bytes and on the time to solve for them.
  [[nodiscard]] bool affords_below(std::uint64_t end) const;
  /// Puts those in the table.
  void add_below(std::uint64_t end, Table& table);
  /// Puts the goal's listed sizes in the table. Throws Unservable if they are too large.
  void add_listed(Table& table);

  [[nodiscard]] const std::map<std::uint64_t, std::vector<Quad>>& spectra() const { return spectra_; }

 private:
  void add(const std::vector<std::uint64_t>& sizes, Table& table);

  Pencil toeplitz_;
  const Profile& profile_;
  const Solver& solver_;
  const Goal& goal_;
  const Progress& progress_;
  std::map<std::uint64_t, std::vector<Quad>> spectra_;
};

}  // namespace toepeig::generator
