// What surrounds the numbers of a table: empty columns, and the labels of pandas, R or a table of lags.
#pragma once

#include <cstddef>

#include "text/grid.hpp"

namespace toepeig::generator {

/// How many of the last lines are a name and then numbers, as R and pandas write rows that have names.
std::size_t named_row_count(const Cells& lines);

/// Leaves only the entries, and adds to the grid's doubts. The last of `titles` may be the header. Throws BadInput.
void strip_margins(const Page& page, Grid& grid, const Cells& titles);

}  // namespace toepeig::generator
