// The pivots of a symmetric Toeplitz matrix by the Schur algorithm, in O(m) each for a first row of m entries.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "numeric/real.hpp"

namespace toepeig::generator {

/// Pivot k is the ratio of the leading minors of sizes k + 1 and k.
template <class F>
class SchurRecursion {
 public:
  /// Given a filter's `taps`, `row` is the first row's convolution with them, and no shorter.
  explicit SchurRecursion(const std::vector<F>& row, const std::vector<F>& taps = {})
      : upper_(row), lower_(row.begin() + 1, row.end()), growth_(exponent_of(row[0])) {
    lower_.emplace_back(0);
    for (std::size_t k = 1; k < taps.size(); ++k) lower_[k - 1] -= row[0] * taps[k];
  }

  [[nodiscard]] const F& pivot() const { return upper_[0]; }
  /// log2 of the largest term that the elimination has subtracted.
  [[nodiscard]] long growth() const { return growth_; }

  /// Eliminates a pivot that is not zero. `left` more are to come, at least one.
  void advance(std::uint64_t left) {
    const long pivot_exponent = exponent_of(upper_[0]);
    const F reflection = lower_[0] / upper_[0];
    long largest = std::max(pivot_exponent, exponent_of(lower_[0]));
    subtract_product(upper_[0], upper_[0], reflection, lower_[0], scratch_);
    const std::size_t length = std::min<std::uint64_t>(upper_.size(), left);
    for (std::size_t i = 1; i < length; ++i) {
      largest = std::max({largest, exponent_of(upper_[i]), exponent_of(lower_[i])});
      subtract_product(lower_[i - 1], lower_[i], reflection, upper_[i], scratch_);
      subtract_product(upper_[i], upper_[i], reflection, lower_[i], scratch_);
    }
    growth_ = std::max(growth_, 2 * largest - pivot_exponent);
  }

 private:
  std::vector<F> upper_;
  std::vector<F> lower_;
  F scratch_;
  long growth_;
};

}  // namespace toepeig::generator
