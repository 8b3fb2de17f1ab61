// Cuts a region into the fewest cells that a shape of patch can fit.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <utility>

#include "numeric/parallel.hpp"
#include "table/region.hpp"

namespace toepeig::generator {

/// The cells `first` to `first + count - 1` of one level.
struct Strip {
  int level = 0;
  std::uint64_t first = 0;
  std::uint64_t count = 0;
  bool tip = false;

  [[nodiscard]] Cell cell(std::uint64_t k) const { return {level, first + k, tip}; }
};

/// One strip for each octave of the sheet, from the top.
using Tiling = std::vector<Strip>;

std::uint64_t cell_count(const Tiling& tiling);

/// Keeps the fits, which serve every step of the ladder.
class Tiler {
 public:
  Tiler(Region region, const Goal& goal) : region_(std::move(region)), goal_(&goal) {}

  /// Empty if the shape does not do with at most `most_cells`. Given `spare_cells`, octaves are joined where that
  /// takes no more cells, or at most that many more to leave a single octave.
  std::optional<Tiling> tile(std::size_t step, std::uint64_t most_cells, std::optional<std::uint64_t> spare_cells);

  [[nodiscard]] const Region& region() const { return region_; }
  /// Of a cell of a tiling.
  [[nodiscard]] const CellFit& fit(const Cell& cell) const { return fits_.at(cell); }
  [[nodiscard]] bool passes(const Strip& strip, std::size_t step) const;
  /// The largest u of the octave at which `tile` last gave up.
  [[nodiscard]] long double failed_at() const { return failed_at_; }

 private:
  [[nodiscard]] Strip strip(int level, std::uint64_t first, std::uint64_t end) const;
  void compute(const Strip& strip);
  [[nodiscard]] std::array<double, 2> excess(const Strip& strip, std::size_t step) const;
  std::optional<Strip> tile_octave(int octave, std::size_t step, std::uint64_t most_cells);
  void merge_octaves(Tiling& tiling, std::size_t step, std::uint64_t most_cells, std::uint64_t spare_cells);

  Region region_;
  const Goal* goal_;
  std::map<Cell, CellFit> fits_;
  long double failed_at_ = 0;
};

}  // namespace toepeig::generator
