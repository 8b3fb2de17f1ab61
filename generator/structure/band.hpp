// A matrix that is Toeplitz but for a block at each end. It need not be symmetric, or real.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "structure/matrix.hpp"

namespace toepeig::generator {

/// Row by row.
using Square = std::vector<std::vector<Entry>>;

inline constexpr std::array<const char*, 2> end_names = {"top", "bottom"};

struct Band {
  std::vector<Entry> stencil{Entry{1}};  ///< an inner row, with the main diagonal at its centre
  std::array<Square, 2> blocks{};        ///< top and bottom, as they stand; either may be empty
  double scatter = 0;  ///< the widest gap seen between entries that should be equal, over the stencil's largest entry
  Precision precision{};

  /// The Hermitian Toeplitz matrix with this first row.
  static Band of_row(const std::vector<Entry>& row);

  [[nodiscard]] std::size_t bandwidth() const { return stencil.size() / 2; }
  /// The entry in row i and column j where no block is.
  [[nodiscard]] const Entry& inner(std::size_t i, std::size_t j) const;
  /// The `size` rows and columns at the top (end 0) or the bottom (1), which take in that end's block.
  [[nodiscard]] Square corner(std::size_t end, std::size_t size) const;
  /// The matrix at size n, in which both blocks fit.
  [[nodiscard]] Square whole(std::size_t n) const;
  /// The stencil from its centre on.
  [[nodiscard]] std::vector<Entry> row() const;
  [[nodiscard]] bool has_symmetric_stencil() const;

  /// Drops the outer diagonals that are 0.
  void trim();
};

Square square_of(const Matrix& matrix);
std::vector<Rational> real_parts(const std::vector<Entry>& entries);
/// Whether it is real and symmetric.
bool is_symmetric(const Square& square);

/// Where an entry and its mirror image differ by no more than rounding on a grid of `size` points, gives both the value
/// of the upper one. Returns a warning if that was more than the rounding of doubles.
std::optional<std::string> mend_symmetry(Square& block, const Precision& precision, std::size_t size);
std::optional<std::string> mend_symmetry(Band& band, std::size_t size);

/// `1,-2,1` and `[1 -2; -2 5]`. Both read back as the same values, and with `as_fractions` as exact ones.
std::string list_text(const std::vector<Entry>& entries, bool as_fractions = false);
std::string square_text(const Square& square, bool as_fractions = false);

}  // namespace toepeig::generator
