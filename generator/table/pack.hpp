// Rounds fitted cells to a table's type and lays them out in its arrays.
#pragma once

#include "table/table.hpp"
#include "table/tiling.hpp"

namespace toepeig::generator {

struct Sheet {
  const Tiler* tiler = nullptr;
  Tiling tiling;
  std::size_t step = 0;      ///< of the region's ladder
  std::size_t tip_step = 0;  ///< of its tip's
};

/// Fills `sheets`, `octaves`, `coefficients` and the bulk's `brief` of a table whose layout has its shapes and
/// `graded`. Returns false if a coefficient, or a sum of q31 coefficients, is too large for the type.
bool pack_sheets(const std::vector<Sheet>& sheets, const Goal& goal, Table& table);

}  // namespace toepeig::generator
