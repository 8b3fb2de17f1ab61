// A table in memory, evaluated by the real runtime.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "table/table.hpp"

namespace toepeig::generator {

/// The ways that `Evaluator::fill` can take, beside the one that the machine picks.
inline constexpr std::array vector_widths = {16, 32, 64};
inline constexpr int no_vectors = 1;  ///< as on a microcontroller, and in a C header
inline constexpr int one_by_one = 2;  ///< `s[i]`

/// Values are eigenvalues for every type: a q31 result comes multiplied by 2^exponent. Safe to share between threads.
class Evaluator {
 public:
  explicit Evaluator(const Table& table);

  /// `s[index]`.
  [[nodiscard]] double at(std::uint64_t n, std::uint64_t index) const { return at_(n, index); }
  /// `s.fill(out, count, first)`, by one of the ways above and with no fused multiply-add, so that the result is
  /// the same on every machine. With `vector_bytes` 0, it is the path that this machine picks for itself.
  [[nodiscard]] std::vector<double> fill(std::uint64_t n, std::uint64_t first, std::size_t count,
                                         int vector_bytes = 0) const {
    return fill_(n, first, count, vector_bytes);
  }

  /// `s.fill(out, count, first)` as a program would call it: `out` is an array of the table's own type.
  void write(std::uint64_t n, std::uint64_t first, std::size_t count, void* out) const { write_(n, first, count, out); }

 private:
  std::function<void(std::uint64_t, std::uint64_t, std::size_t, void*)> write_;
  std::function<double(std::uint64_t, std::uint64_t)> at_;
  std::function<std::vector<double>(std::uint64_t, std::uint64_t, std::size_t, int)> fill_;
};

}  // namespace toepeig::generator
