// A matrix that is Toeplitz but for a block at each end, as it was given: it need not be symmetric, or real.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "numeric/rational.hpp"
#include "text/entries.hpp"

namespace toepeig::generator {

/// Row by row.
using Square = std::vector<std::vector<Number>>;

inline constexpr std::array<const char*, 2> end_names = {"top", "bottom"};

struct Band {
  std::vector<Number> stencil{Number{1}};  ///< an inner row, with the main diagonal at its centre
  std::array<Square, 2> blocks;            ///< top and bottom, as they stand; either may be empty

  [[nodiscard]] std::size_t bandwidth() const { return stencil.size() / 2; }
  /// The entry in row i and column j where no block is.
  [[nodiscard]] Number inner(std::size_t i, std::size_t j) const;
  /// The `size` rows and columns at the top (end 0) or the bottom (1), which take in that end's block.
  [[nodiscard]] Square corner(std::size_t end, std::size_t size) const;
  /// The matrix at size n, in which both blocks fit.
  [[nodiscard]] Square whole(std::size_t n) const;
  /// The real parts of the stencil from its centre on.
  [[nodiscard]] std::vector<Rational> row() const;
  [[nodiscard]] bool has_symmetric_stencil() const;

  /// Drops the outer diagonals that are 0.
  void trim();
};

/// The Hermitian Toeplitz matrix with this first row.
Band band_of_row(const std::vector<Number>& row);
Band band_of_row(const std::vector<Rational>& row);

/// Whether it is real and symmetric.
bool is_symmetric(const Square& square);
/// `entries` is square.
Square square_of(const Entries& entries);
std::vector<std::vector<Rational>> real_parts(const Square& square);

/// Where an entry and its mirror image differ by no more than rounding on a grid of `size` points, gives both the value
/// of the upper one. Returns a warning if that was more than the rounding of doubles.
std::optional<std::string> mend_symmetry(Square& block, std::size_t size);
std::optional<std::string> mend_symmetry(Band& band, std::size_t size);

/// `[7]` or `[1 -2; -2 5]`, and `1,-2,1`: both read back as the same numbers.
std::string square_text(const Square& square);
std::string list_text(const std::vector<Number>& numbers);

}  // namespace toepeig::generator
