// A reader for each way in which programs write numbers. Each gives nothing for text that is not in its dialect, and
// throws BadInput for text that is, but is malformed. It hands any other reading to `Page::weigh`.
#pragma once

#include <cstddef>
#include <optional>

#include "structure/matrix.hpp"
#include "text/grid.hpp"

namespace toepeig::generator {

/// The parts of a file or a pasted session, without its code fences and prompts.
struct Frame {
  Cells titles;             ///< the last may be a header
  Cells body;               ///< the lines of numbers; never empty
  Rational factor = 1;      ///< MATLAB's common factor
  Tokens shape;             ///< Julia's `3-element Vector{Float64}:`, if there is such a line
  std::size_t entries = 0;  ///< as many as that announces
  bool series = false;      ///< whether the footer of a pandas Series closes it
  bool typed = false;       ///< whether it is one line that was typed, and so comes from no spreadsheet
};

/// frame.cpp. The page has lines.
Frame frame_of(Page& page, bool is_file);
/// False for anything that may have been meant as an entry (`nan`, `pi`, `2.5x`, `O.5`), since to skip an entry would
/// move every diagonal.
bool is_title(Tokens line);
/// Whether a cell is a word that could name a row or a column.
bool is_name(Tokens cell);
/// Weighs the titles that may have been entries.
void weigh_titles(Page& page, const Frame& frame, const Grid& grid);

/// declared.cpp: Matrix Market, and the type that Octave's `save -text` declares.
std::optional<Matrix> read_market(Page& page);
void check_octave_type(const Page& page);

/// console.cpp: output that a console cuts to its width, or labels.
bool starts_blocks(Tokens line);
std::optional<Grid> read_blocks(Page& page, const Frame& frame);
std::optional<Grid> read_named_vector(Page& page, const Frame& frame);
std::optional<Grid> read_series(Page& page, const Frame& frame);

/// literal.cpp: arrays in brackets, as source code has them.
Tokens without_assignment(Tokens tokens);
bool starts_literal(Tokens line);
std::optional<Grid> read_literal(Page& page, const Frame& frame);

/// table.cpp: any other lines, which may have a header and margins.
std::optional<Grid> read_table(Page& page, const Frame& frame);
/// Throws BadInput for names such as a2,a1,a0.
void check_order(const Page& page, const Cells& names);

}  // namespace toepeig::generator
