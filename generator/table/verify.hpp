// Holds a rounded table, through the real runtime, against the exact solver, and beyond that against its source.
#pragma once

#include <algorithm>
#include <cstdint>

#include "table/generate.hpp"
#include "table/spots.hpp"
#include "table/store.hpp"

namespace toepeig::generator {

struct Verdict {
  VerifiedTable verified;           ///< but for its method
  Check worst;                      ///< of all the checks, the modelled ones too
  std::uint64_t last_missed_n = 0;  ///< 0 if the table is within its bound

  void add(const Check& check) {
    if (check.error > worst.error) worst = check;
    if (check.error > verified.bound) last_missed_n = std::max(last_missed_n, check.n);
    verified.error = worst.error;
  }
};

/// Checks every stored value, and the spots.
Verdict verify(const Table& table, const Goal& goal, const Solver& solver, const Store& store, const Source& source,
               const Spots& spots, const Progress& progress = {});

}  // namespace toepeig::generator
