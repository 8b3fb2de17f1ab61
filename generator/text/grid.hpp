// Lines of text as rows of cells: which character separates, and whether a comma is a decimal point.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "text/page.hpp"

namespace toepeig::generator {

/// Of one row or column, trailing zeros included.
inline constexpr std::size_t max_list_entries = 100'000;
/// Of a whole matrix: 2048 x 2048, with room for labels.
inline constexpr std::size_t max_matrix_entries = 4'200'000;

/// Rows of cells, none of them empty of cells, though a cell may be empty.
class Grid {
 public:
  /// Drops empty cells at the row's end. Throws BadInput past the limits.
  void add(Cells row);

  [[nodiscard]] bool is_rectangular() const;
  [[nodiscard]] Cells column(std::size_t j) const;
  /// Whether a column of numbers with decimal commas would look the same.
  [[nodiscard]] bool could_be_one_column() const;

  std::vector<Cells> rows;
  char separator = ' ';
  Rational scale = 1;               ///< the factor of `[30 -16 1]/12`
  std::vector<std::string> doubts;  ///< warnings about how it was read

 private:
  std::size_t entries_ = 0;
};

/// The number of empty cells that a row starts with.
std::size_t leading_blanks(const Cells& row);

/// The trimmed, unquoted cells between the separators that are not in quotes.
Cells split_fields(std::string_view line, char separator);
/// The same, but with a space for `separator`, any run of white space separates.
Cells split_cells(std::string_view line, char separator);
/// The cells of a row in which commas and white space both separate. In square brackets, `2 pi` is two of them, as in
/// MATLAB.
Cells split_list(const Page& page, std::string_view row, bool in_square_brackets = false);

/// Lines as a spreadsheet, numpy.savetxt or a person writes them. Throws BadInput if a comma could mean two things.
Grid delimited_grid(const Page& page, const Cells& lines);

}  // namespace toepeig::generator
