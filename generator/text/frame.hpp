// What stands around the numbers in a file or a pasted session: code fences, prompts, titles, `a =`, `1.0e+03 *`.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "numeric/rational.hpp"
#include "text/grid.hpp"

namespace toepeig::generator {

inline constexpr std::size_t max_titles = 100;

struct Frame {
  Cells titles;            ///< the last may be a header
  std::string_view shape;  ///< Julia's `3-element Vector{Float64}:`, if there is such a line
  Rational factor = 1;     ///< MATLAB's common factor
  Cells body;              ///< the lines of numbers; never empty
};

/// `lines` is not empty. Throws BadInput.
Frame split_frame(const Page& page, Cells lines);

/// A warning if the grid has another number of entries than the frame announces.
std::optional<std::string> shape_doubt(const Frame& frame, const Grid& grid);

}  // namespace toepeig::generator
