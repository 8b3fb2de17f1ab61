// The steps of `make_source`. Each adds to a source that has its factors and its bends.
#pragma once

#include <vector>

#include "expansion/source.hpp"

namespace toepeig::generator {

struct Subject {
  const Pencil& pencil;
  const Profile& profile;
  const Solver& solver;
  const Demand& demand;
  const Progress& progress;

  /// The model's largest error at the spots, against the exact solver.
  [[nodiscard]] double error_at(const Model& model, const std::vector<Spot>& spots, double floor) const;
};

/// Finds by trial from which size, and from which ranks, the phase equation holds.
void add_phase(Source& source, const Subject& subject);
/// Measures NAS.
void add_nas(Source& source, const Subject& subject);
/// Sets `single`, once the stretches are known.
void add_single_ranks(Source& source, const Subject& subject);

}  // namespace toepeig::generator
