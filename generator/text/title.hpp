// Telling the titles and headers above a file's numbers from numbers that are mistyped.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "text/grid.hpp"

namespace toepeig::generator {

/// False for anything that may have been meant as an entry (`nan`, `pi`, `2.5x`, `O.5`), since to skip an entry would
/// move every diagonal.
bool is_title(std::string_view line);
/// Whether its first word is a constant formula.
bool starts_with_term(std::string_view line);

/// Throws BadInput for names such as a2,a1,a0.
void check_order(const Page& page, const Cells& header);

/// Throws BadInput if a title could be a row of the grid, or if the header shows that the columns are not the
/// diagonals in order. `first_line` is the text of the grid's first row.
void check_titles(const Page& page, const Cells& titles, std::string_view first_line, const Grid& grid);

/// A warning for each title that is a name and then numbers, which may have been entries of the grid.
std::vector<std::string> skipped_numbers(const Page& page, const Cells& titles, const Grid& grid);

/// A warning for each kind of skipped line that may have been an entry of the column on `lines`.
std::vector<std::string> skipped_in_column(const Page& page, const Cells& titles, const Cells& lines);

}  // namespace toepeig::generator
