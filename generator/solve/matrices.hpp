// The two matrices of a pencil at one size.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "solve/filter.hpp"

namespace toepeig::generator {

struct Matrices {
  std::uint64_t n = 0;
  /// First rows of equal length, at most n, without the tail that is negligible.
  std::vector<Rational> l;
  std::vector<Rational> g;
  std::array<Corner, 2> corners;
  /// log2 of upper bounds on the two norms.
  long l_norm = 0;
  long g_norm = 0;
  /// log2 of the relative error in either norm that inexact entries may cause.
  long entry_error = 0;
  bool g_is_diagonal = false;

  /// The rows after a filter, of equal length.
  struct Filtered {
    Filter filter;
    std::vector<Rational> l;
    std::vector<Rational> g;
  };
  std::optional<Filtered> filtered;  ///< if that makes them much shorter

  [[nodiscard]] bool has_corners() const { return corners[0].size() + corners[1].size() > 0; }
};

/// With the entries of a dense symbol to at least `digits` digits.
Matrices matrices_at(const Pencil& pencil, std::uint64_t n, int digits, const std::optional<Filter>& filter = {});

/// log2 of a lower bound on the smallest eigenvalue of T_n(g), which turns an error in the matrices into one in the
/// pencil's eigenvalues. It holds for every smaller n too.
long smallest_eigenvalue_exponent(const Symbol& g, std::uint64_t n, const std::optional<Filter>& filter);

/// The same for g with its corners, at size n alone, given that of T_n(g). Throws BadInput if it is not definite.
long smallest_eigenvalue_exponent(const Pencil& pencil, std::uint64_t n, long without_corners);

inline long bits_of(int digits) { return digits * 3322L / 1000; }
inline int digits_of(long bits) { return static_cast<int>(bits * 302 / 1000) + 1; }

}  // namespace toepeig::generator
