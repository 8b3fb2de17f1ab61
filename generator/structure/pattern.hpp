// What a matrix that is given whole, at one size, shows of itself at other sizes.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "structure/band.hpp"

namespace toepeig::generator {

/// Of a row or a column, trailing zeros included, and of the diagonals of a matrix.
inline constexpr std::size_t max_list_entries = 100'000;

/// Why a sample holds at its own size alone.
struct Obstacle {
  std::string cause;  ///< follows "this 4 x 4 matrix"
  std::string cure;
};

struct Pattern {
  Band band;
  std::optional<Obstacle> obstacle{};
  std::optional<std::string> doubt{};  ///< a warning, if entries agree only to a coarse rounding
};

/// The inner row and the smallest corner blocks of a square matrix. It is extended only by a row that it confirms, and
/// that no longer period explains as well. Throws BadInput, with the cause, if it has more than `max_block` rows, and
/// is a plain ring or needs a larger block than that.
Pattern find_pattern(const Matrix& matrix, std::size_t max_block);

/// The first row of a square matrix. Throws BadInput unless it is real, symmetric and Toeplitz up to rounding.
Pattern toeplitz_pattern(const Matrix& matrix);

/// Whether the entries of a row from `first` on read the same from both ends, up to rounding.
bool is_mirrored(const std::vector<Entry>& row, const Precision& precision, std::size_t first);
/// Whether its end mirrors its start across zeros, as in 2,-1,0,0,-1.
bool is_row_of_ring(const std::vector<Entry>& row, const Precision& precision);

}  // namespace toepeig::generator
