// An even function on [-pi, pi] and the symmetric Toeplitz matrices that it generates.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "numeric/real.hpp"
#include "text/expression.hpp"

namespace toepeig::generator {

/// The most diagonals above the main one that a banded symbol may have.
inline constexpr std::size_t max_bandwidth = 16384;

/// Immutable, cheap to copy and safe to share between threads.
class Symbol {
 public:
  /// The constant 1.
  Symbol();
  /// a0 + 2 a1 cos(t) + 2 a2 cos(2t) + ...
  static Symbol from_row(std::vector<Rational> row);
  /// The autocorrelation of a filter.
  static Symbol from_taps(const std::vector<Rational>& taps);
  /// A formula in t, banded if it is a cosine polynomial. Throws BadInput unless it is even and finite.
  static Symbol from_formula(const Expression& formula);
  /// A formula in k for the k-th diagonal. Throws BadInput unless it is finite, and if it is two-sided, even.
  static Symbol from_entries(const Expression& formula, const std::optional<Rational>& main_diagonal = {});

  [[nodiscard]] bool banded() const;
  /// The first row of a banded symbol, without trailing zeros and never empty.
  [[nodiscard]] const std::vector<Rational>& row() const;
  /// The first `count` diagonals: exact if banded, otherwise within 10^-digits of the largest.
  [[nodiscard]] std::vector<Rational> entries(std::size_t count, int digits) const;

  /// False for entries that cannot be summed: such a symbol has only `entries`.
  [[nodiscard]] bool has_function() const;
  /// Whether the 2 pi-periodic extension is analytic on the real line.
  [[nodiscard]] bool analytic() const;
  /// False if it plainly is no ratio of cosine polynomials.
  [[nodiscard]] bool may_be_rational() const;
  /// The value at t in [0, pi], within 1e-100 of the largest value.
  [[nodiscard]] Real operator()(const Real& t) const;

  /// One line of plain ASCII: the formula in t, or in k for entries.
  [[nodiscard]] std::string formula() const;

  class Form;
  /// For this stage alone; see symbol/form.hpp.
  [[nodiscard]] const Form& form() const { return *form_; }

 private:
  explicit Symbol(std::shared_ptr<const Form> form);
  std::shared_ptr<const Form> form_;
};

/// A square matrix, row by row.
using Block = std::vector<std::vector<Rational>>;

/// What one end adds to the two Toeplitz matrices. Both blocks have one size, and count their rows from that end.
struct Corner {
  Block l;
  Block g;

  [[nodiscard]] std::size_t size() const { return l.size(); }
};

/// The eigenproblem T_n(l) x = lambda T_n(g) x, where the matrices may have changed corners.
struct Pencil {
  Symbol l;
  Symbol g;
  /// If not 0, the matrix is D'D for the difference matrix D of this order. That defines it for every n, even where its
  /// two corners overlap.
  unsigned penalty = 0;
  std::array<Corner, 2> corners{};  ///< top and bottom; see symbol/corners.hpp
  std::uint64_t least_size = 1;     ///< the smallest n

  /// The rows that the corners change. No more eigenvalues than this lie beyond either end of the range of f.
  [[nodiscard]] std::size_t changed_rows() const { return corners[0].size() + corners[1].size(); }
  [[nodiscard]] bool has_corners() const { return changed_rows() > 0; }
  [[nodiscard]] bool g_has_corners() const;

  /// Without corners.
  [[nodiscard]] Pencil toeplitz() const { return {l, g}; }
  [[nodiscard]] bool banded() const { return l.banded() && g.banded(); }
  /// The number of diagonals above the main one, for a banded pencil.
  [[nodiscard]] std::size_t bandwidth() const { return std::max(l.row().size(), g.row().size()) - 1; }
};

}  // namespace toepeig::generator
