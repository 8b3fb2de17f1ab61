// Rows of cells, which is what the reader of each dialect makes of a page; and how separators part a line into them.
#pragma once

#include <cstddef>
#include <vector>

#include "text/page.hpp"

namespace toepeig::generator {

/// No row is empty of cells, though a cell may be empty.
class Grid {
 public:
  /// Drops empty cells at the row's end. Throws BadInput past the limits.
  void add(Cells row);

  [[nodiscard]] std::size_t width() const { return rows.front().size(); }
  [[nodiscard]] bool is_rectangular() const;
  [[nodiscard]] Cells column(std::size_t j) const;
  void drop_column(std::size_t j);
  /// Whether a column of numbers with decimal commas would look the same.
  [[nodiscard]] bool could_be_one_column() const;

  std::vector<Cells> rows;
  char separator = ' ';
  Rational scale = 1;  ///< the factor of `[30 -16 1]/12`

 private:
  std::size_t entries_ = 0;
};

/// From the first token of one to the last of the other.
inline Tokens span_of(const Cells& cells) { return {cells.front().begin(), cells.back().end()}; }
/// Whether the cells are the numbers first, first + 1, ...
bool counts_from(Page& page, const Cells& cells, std::size_t first);
/// From 0 or from 1.
inline bool counts(Page& page, const Cells& cells) {
  return counts_from(page, cells, 0) || counts_from(page, cells, 1);
}

/// The cells of a row in which commas and gaps both separate. `bracket` is the one around it, if any: `[2 pi]` is two
/// entries, as in MATLAB, and `{2 Pi, 1}` starts with a product, as in Mathematica.
Cells split_list(Page& page, Tokens row, char bracket = 0);

/// Lines as a spreadsheet, numpy.savetxt or a person writes them.
Grid delimited_grid(Page& page, const Cells& lines);

/// Makes one row of lines that are a list wrapped at a margin, rather than the rows of a matrix. `by_program` tells
/// whether they are as long as the lines that a program wraps.
void join_wrapped(Page& page, Grid& grid, bool by_program);

}  // namespace toepeig::generator
