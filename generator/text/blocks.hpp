// Output that a console cuts to its width and numbers: MATLAB's `Columns 4 through 5`, R's `[12]`, `[,1]` and `[1,]`.
#pragma once

#include <optional>
#include <string_view>

#include "text/grid.hpp"

namespace toepeig::generator {

/// Whether such output starts on this line. `Column 2` alone does not tell: it is as likely a title.
bool starts_blocks(std::string_view line);

/// The pieces put together, or nothing if the lines are not such output. Throws BadInput unless the numbering shows
/// that every piece is there.
std::optional<Grid> block_grid(const Page& page, const Cells& lines);

}  // namespace toepeig::generator
