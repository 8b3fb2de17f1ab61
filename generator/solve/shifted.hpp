// T_n(l - x g) at one precision, for any x.
#pragma once

#include "solve/inertia.hpp"
#include "solve/matrices.hpp"

namespace toepeig::generator {

template <class F>
class Shifted {
 public:
  explicit Shifted(const Matrices& matrices)
      : n_(matrices.n),
        l_(to_floats<F>(matrices.filtered ? matrices.filtered->l : matrices.l)),
        g_(to_floats<F>(matrices.filtered ? matrices.filtered->g : matrices.g)) {
    if (!matrices.filtered) return;
    for (const Real& tap : matrices.filtered->filter.taps) taps_.push_back(to_float<F>(tap));
    gain_ = matrices.filtered->filter.gain;
    l_norm_ = matrices.l_norm;
    g_norm_ = matrices.g_norm;
  }

  /// Empty if a pivot is zero.
  [[nodiscard]] std::optional<Inertia<F>> inertia(const F& x) const {
    std::vector<F> row(l_.size());
    for (std::size_t k = 0; k < row.size(); ++k) row[k] = l_[k] - x * g_[k];
    if (taps_.empty()) return toeplitz_inertia(row, n_);
    std::optional<Inertia<F>> result = inertia_by_schur(row, n_, taps_);
    // An error E in Q T Q' is one of Q^-1 E Q'^-1 in T.
    if (result) result->growth = std::max({result->growth, l_norm_ + 3, exponent_of(x) + g_norm_ + 3}) + 2 * gain_;
    return result;
  }

 private:
  std::uint64_t n_;
  std::vector<F> l_;
  std::vector<F> g_;
  std::vector<F> taps_;
  long gain_ = 0;
  long l_norm_ = 0;
  long g_norm_ = 0;
};

}  // namespace toepeig::generator
