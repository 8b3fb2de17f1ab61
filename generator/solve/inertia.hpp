// The inertia and determinant of a symmetric Toeplitz matrix, by elimination without pivoting.
//
// By Sylvester's law, T_n(l - x g) has as many negative pivots as the pencil has eigenvalues below x. Elimination gives
// the exact pivots of a matrix that differs by about the working precision times the largest intermediate term, so
// that term is tracked, and the caller knows how far to trust the count.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "numeric/parallel.hpp"
#include "numeric/real.hpp"
#include "numeric/schur.hpp"

namespace toepeig::generator {

template <class F>
struct Inertia {
  std::uint64_t negatives = 0;
  /// |det| = mantissa 2^exponent, up to a factor that depends on n alone. The exponent wraps; differences are right.
  F mantissa = 1;
  std::uint64_t exponent = 0;
  /// log2 of the backward error's norm, in units of the working precision.
  long growth = 0;

  void take(const F& pivot) {
    negatives += pivot.sign() < 0 ? 1 : 0;
    mantissa *= pivot;
  }

  void normalise() {
    int shift = 0;
    mantissa = abs(frexp(mantissa, &shift));
    exponent += static_cast<std::uint64_t>(shift);
  }
};

/// Doubling holds 8 m^2 numbers, so wider bands do without it.
inline constexpr std::size_t widest_doubled = 512;

/// Multiply-adds of the two methods below, for bandwidth m.
inline double schur_cost(double n, double m) { return (2 * std::min(m, n / 2) + 8) * n; }
inline double doubling_cost(double n, double m) {
  if (m > widest_doubled) return HUGE_VAL;
  return (2.4 * m * m * m + 12 * m * m + 16 * m) * (std::max(std::log2(n / (2 * m)), 0.0) + 1);
}

/// The Schur algorithm: O(n m), and O(n^2) for a dense row. Empty if a pivot is zero. `taps` are as for
/// `SchurRecursion`.
template <class F>
std::optional<Inertia<F>> inertia_by_schur(const std::vector<F>& row, std::uint64_t n,
                                           const std::vector<F>& taps = {}) {
  SchurRecursion<F> schur(row, taps);
  Inertia<F> result;
  for (std::uint64_t left = n; left-- > 0;) {
    check_stop();
    if (schur.pivot().is_zero()) return std::nullopt;
    result.take(schur.pivot());
    result.normalise();
    if (left > 0) schur.advance(left);
  }
  result.growth = schur.growth() + std::lround(std::log2(static_cast<double>(n) * static_cast<double>(row.size()))) + 3;
  return result;
}

/// Eliminates the rows of a lower triangle, which lie `side` apart, from the last of `size` down to `keep`. False if a
/// pivot is zero.
template <class F>
bool eliminate(std::vector<F>& matrix, std::size_t side, std::size_t size, std::size_t keep, Inertia<F>& result) {
  F scratch;
  for (std::size_t k = size; k-- > keep;) {
    check_stop();
    const F* pivot_row = &matrix[k * side];
    if (pivot_row[k].is_zero()) return false;
    result.take(pivot_row[k]);
    const F inverse = 1 / pivot_row[k];
    for (std::size_t a = 0; a < k; ++a) {
      if (pivot_row[a].is_zero()) continue;
      const F multiplier = pivot_row[a] * inverse;
      result.growth = std::max(result.growth, exponent_of(multiplier) + exponent_of(pivot_row[a]));
      F* row = &matrix[a * side];
      for (std::size_t b = 0; b <= a; ++b) subtract_product(row[b], row[b], multiplier, pivot_row[b], scratch);
    }
  }
  return true;
}

/// O(m^3 log n). A run of rows is kept as its Schur complement on its first and last m rows, which splits into an even
/// and an odd m x m part. Two equal runs, with one more row between them for an odd length, join by eliminating the
/// rows where they meet.
template <class F>
class Doubling {
 public:
  explicit Doubling(const std::vector<F>& row)
      : row_(row), m_(row.size() - 1), side_(2 * m_ + 1), even_(side_ * side_), odd_(side_ * side_) {}

  /// Of all but `keep` rows at each end, where `keep` is 0, or m for an n of 2m or more. Empty if a pivot is zero.
  std::optional<Inertia<F>> inertia(std::uint64_t n, std::size_t keep = 0) {
    result_ = {};
    result_.growth = exponent_of(*std::max_element(
        row_.begin(), row_.end(), [](const F& a, const F& b) { return exponent_of(a) < exponent_of(b); }));
    unsigned levels = 0;
    while ((n >> levels) >= 4 * m_) ++levels;
    if (!start(n >> levels, levels == 0 ? keep : m_)) return std::nullopt;
    for (unsigned level = levels; level-- > 0;) {
      if (!join((n >> level) & 1U, level == 0 ? keep : m_)) return std::nullopt;
    }
    result_.growth += std::lround(std::log2(static_cast<double>((levels + 1) * side_ * side_))) + 3;
    return result_;
  }

  /// For b <= a: the entries of the Schur complement between rows a and b from the same end, and from opposite ends.
  [[nodiscard]] std::pair<F, F> kept(std::size_t a, std::size_t b) const {
    return {ldexp(even_[a * side_ + b] + odd_[a * side_ + b], -1),
            ldexp(even_[a * side_ + b] - odd_[a * side_ + b], -1)};
  }

 private:
  [[nodiscard]] const F& diagonal(std::size_t k) const { return k <= m_ ? row_[k] : zero_; }

  /// A run shorter than 4m, folded about its middle. Only lower triangles are held.
  bool start(std::size_t length, std::size_t keep) {
    const std::size_t half = length / 2;
    for (std::size_t a = 0; a < half; ++a) {
      for (std::size_t b = 0; b <= a; ++b) {
        even_[a * side_ + b] = diagonal(a - b) + diagonal(length - 1 - a - b);
        odd_[a * side_ + b] = diagonal(a - b) - diagonal(length - 1 - a - b);
      }
      if (length % 2 != 0) even_[half * side_ + a] = diagonal(half - a);
    }
    return eliminate_both(half, length % 2, keep);
  }

  /// Rows 0 to m - 1 are the outer ones, m to 2m - 1 the inner ones counted from the joint, and 2m the middle one.
  bool join(std::size_t middle, std::size_t keep) {
    result_.negatives *= 2;
    result_.mantissa *= F(result_.mantissa);
    result_.exponent *= 2;
    for (std::size_t a = 0; a < m_; ++a) {
      for (std::size_t b = 0; b <= a; ++b) {
        const auto [near, far] = kept(a, b);
        for (std::vector<F>* part : {&even_, &odd_}) {
          (*part)[a * side_ + b] = near;
          (*part)[(m_ + a) * side_ + b] = far;
          (*part)[(m_ + b) * side_ + a] = far;
        }
        even_[(m_ + a) * side_ + m_ + b] = near + diagonal(a + b + 1 + middle);
        odd_[(m_ + a) * side_ + m_ + b] = near - diagonal(a + b + 1 + middle);
      }
      even_[2 * m_ * side_ + a] = zero_;
      even_[2 * m_ * side_ + m_ + a] = diagonal(a + 1);
    }
    return eliminate_both(2 * m_, middle, keep);
  }

  bool eliminate_both(std::size_t size, std::size_t middle, std::size_t keep) {
    if (middle != 0) even_[size * side_ + size] = ldexp(row_[0], -1);
    const bool done =
        eliminate(even_, side_, size + middle, keep, result_) && eliminate(odd_, side_, size, keep, result_);
    result_.normalise();
    return done;
  }

  const std::vector<F>& row_;
  const F zero_ = 0;
  std::size_t m_;
  std::size_t side_;
  std::vector<F> even_;
  std::vector<F> odd_;
  Inertia<F> result_;
};

/// Of the n x n matrix with this first row, by the cheaper method. Empty if a pivot is zero.
template <class F>
std::optional<Inertia<F>> toeplitz_inertia(const std::vector<F>& row, std::uint64_t n) {
  const auto size = static_cast<double>(n);
  const auto bandwidth = static_cast<double>(row.size() - 1);
  if (row.size() > 1 && doubling_cost(size, bandwidth) < schur_cost(size, bandwidth))
    return Doubling<F>(row).inertia(n);
  return inertia_by_schur(row, n);
}

}  // namespace toepeig::generator
