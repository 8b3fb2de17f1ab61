// The matrix of l - x g at one precision, for any x.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <limits>
#include <optional>
#include <vector>

#include "solve/corner_inertia.hpp"
#include "solve/matrices.hpp"

namespace toepeig::generator {

template <class F>
class Shifted {
 public:
  /// Keeps a reference to the matrices.
  explicit Shifted(const Matrices& matrices)
      : matrices_(matrices),
        l_(to_floats<F>(matrices.filtered ? matrices.filtered->l : matrices.l)),
        g_(to_floats<F>(matrices.filtered ? matrices.filtered->g : matrices.g)) {
    for (std::size_t end = 0; end < 2; ++end) {
      for (const std::vector<Rational>& row : matrices.corners.at(end).l)
        l_changes_.at(end).push_back(to_floats<F>(row));
      for (const std::vector<Rational>& row : matrices.corners.at(end).g)
        g_changes_.at(end).push_back(to_floats<F>(row));
    }
    if (!matrices.filtered) return;
    for (const Real& tap : matrices.filtered->filter.taps) taps_.push_back(to_float<F>(tap));
    gain_ = matrices.filtered->filter.gain;
  }

  /// Empty if a pivot is zero.
  [[nodiscard]] std::optional<Inertia<F>> inertia(const F& x) const {
    std::vector<F> row = shifted(l_, g_, x);
    if (matrices_.has_corners()) {
      row.resize(std::max<std::size_t>(row.size(), 2));
      Changes<F> changes = l_changes_;
      for (std::size_t end = 0; end < 2; ++end) {
        for (std::size_t a = 0; a < changes.at(end).size(); ++a)
          changes.at(end)[a] = shifted(changes.at(end)[a], g_changes_.at(end)[a], x);
      }
      return corner_inertia(row, changes, matrices_.n);
    }
    if (taps_.empty()) return toeplitz_inertia(row, matrices_.n);
    std::optional<Inertia<F>> result = inertia_by_schur(row, matrices_.n, taps_);
    // An error E in Q T Q' is one of Q^-1 E Q'^-1 in T.
    if (result) result->growth = std::max(result->growth, norm_exponent(x) + 2) + 2 * gain_;
    return result;
  }

  /// log2 of how far the matrix of which this is the exact inertia may be from the true one.
  [[nodiscard]] long error_exponent(const F& x, const Inertia<F>& inertia) const {
    const long norm = norm_exponent(x);
    return std::max(std::max(inertia.growth, norm + 2) - std::numeric_limits<F>::digits, norm + matrices_.entry_error);
  }

 private:
  static std::vector<F> shifted(std::vector<F> l, const std::vector<F>& g, const F& x) {
    for (std::size_t k = 0; k < l.size(); ++k) l[k] -= x * g[k];
    return l;
  }

  [[nodiscard]] long norm_exponent(const F& x) const {
    return std::max(matrices_.l_norm, exponent_of(x) + matrices_.g_norm) + 1;
  }

  const Matrices& matrices_;
  std::vector<F> l_;
  std::vector<F> g_;
  Changes<F> l_changes_;
  Changes<F> g_changes_;
  std::vector<F> taps_;
  long gain_ = 0;
};

}  // namespace toepeig::generator
