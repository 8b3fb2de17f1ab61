// Where the vectors of a table come from. This is all that the table stage knows of them.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <utility>

#include "expansion/phase_model.hpp"
#include "expansion/source.hpp"
#include "modes/layout.hpp"

namespace toepeig::generator {

/// Safe to share between threads.
class ModeSource {
 public:
  /// The digits of a solution.
  static constexpr int digits = 19;

  /// The demand's tolerance is what may be left out of a vector, beside its largest component.
  ModeSource(const Pencil& pencil, const Profile& profile, const BandedTwin& twin, const Demand& demand);

  /// Its stretches and singles alone are set. Where there are two stretches, the ends feel each other in the first.
  [[nodiscard]] const Source& outline() const { return outline_; }
  /// The smallest n that has solutions.
  [[nodiscard]] std::uint64_t least_size() const { return sides_[0].least_size(); }

  /// Of the banded twin. `estimates` are as for `Clusters::find`.
  [[nodiscard]] Cluster cluster(std::uint64_t n, std::uint64_t index,
                                std::span<const std::optional<Rational>> estimates = {}) const {
    return clusters_.find(n, index, digits + sides_[0].corner_digits(), estimates);
  }
  /// Exact.
  [[nodiscard]] std::shared_ptr<const Solution> at(const Spot& spot, const Cluster& cluster) const;
  /// The same for a single rank, which may be at either side. It is solved for once.
  [[nodiscard]] std::shared_ptr<const Solution> single(int side, std::uint64_t j, std::uint64_t n) const;
  /// Above the singles, at a real place in the stretch that has the size n. Null where there is no answer.
  [[nodiscard]] std::shared_ptr<const Solution> at(const Place& place, std::uint64_t n) const;

  /// The bits of `Place::parity` on which the channels depend near these solutions, from that stretch or single.
  [[nodiscard]] unsigned parity_of(const Solutions& solutions, std::uint64_t n, bool single) const;
  [[nodiscard]] LayoutRules rules(int side, bool single) const;

 private:
  /// A number of single ranks at a side, and the size from which no layer of the others reaches the far end.
  [[nodiscard]] std::pair<std::uint64_t, double> decoupling(int side, const Demand& demand) const;
  [[nodiscard]] int twin_mirror(int side, std::uint64_t j, std::uint64_t parity) const;

  Profile profile_;
  std::size_t bandwidth_;
  bool has_corners_;
  bool mirrored_;
  double negligible_;
  Clusters clusters_;
  std::array<Superposer, 2> sides_;
  PhaseModel plain_;
  PhaseModel near_;
  Source outline_;
  std::uint64_t decoupled_from_ = 0;
  mutable std::mutex mutex_;
  mutable std::map<std::array<std::uint64_t, 3>, std::shared_ptr<const Solution>> singles_;
  mutable std::map<std::array<std::uint64_t, 3>, int> twin_mirrors_;
};

}  // namespace toepeig::generator
