// A table of vectors in memory, evaluated by the real runtime.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "expansion/model.hpp"
#include "table/table.hpp"

namespace toepeig::generator {

/// All that is asked for is in range. `vector_bytes` is as for `Evaluator`, but not 0. Safe to share between threads.
class VectorEvaluator {
 public:
  virtual ~VectorEvaluator() = default;

  /// `s.vector(index)[row]` for each row.
  [[nodiscard]] virtual std::vector<double> at(const Spot& spot, std::span<const std::uint64_t> rows) const = 0;
  /// `s.vector(index).fill(out, count, first)`.
  [[nodiscard]] virtual std::vector<double> fill(const Spot& spot, std::uint64_t first, std::size_t count,
                                                 int vector_bytes) const = 0;
  /// `s.fill_row(row, out, count, first.index)`.
  [[nodiscard]] virtual std::vector<double> fill_row(const Spot& first, std::uint64_t row, std::size_t count,
                                                     int vector_bytes) const = 0;
};

std::unique_ptr<VectorEvaluator> evaluator_of(const VectorTable& table);

}  // namespace toepeig::generator
