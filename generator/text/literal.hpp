// Arrays in brackets, as source code has them: `a = [30 -16 1]/12;`, `np.array([[2., -1.], [-1., 2.]])`, `{2, -1}`.
#pragma once

#include <string_view>

#include "text/grid.hpp"

namespace toepeig::generator {

/// `text` without an opening `name =`.
std::string_view without_assignment(std::string_view text);
/// Whether such an array starts on this line.
bool starts_literal(std::string_view line);
/// `text` is a view into the page, from a line that starts an array to the end. Throws BadInput.
Grid literal_grid(const Page& page, std::string_view text);

}  // namespace toepeig::generator
