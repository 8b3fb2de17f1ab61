#include "text/row.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <utility>

#include "numeric/failure.hpp"
#include "text/blocks.hpp"
#include "text/characters.hpp"
#include "text/encoding.hpp"
#include "text/frame.hpp"
#include "text/literal.hpp"
#include "text/margins.hpp"
#include "text/market.hpp"
#include "text/matrix.hpp"
#include "text/number.hpp"
#include "text/title.hpp"

namespace toepeig::generator {
namespace {

[[noreturn]] void refuse_shape(const Page& page, const Grid& grid) {
  const Cells& top = grid.rows.front();
  if (grid.could_be_one_column()) {
    page.fail(top.front(),
              "the commas could be decimal commas or separate two columns; write decimals with a point, or end each "
              "line with a semicolon");
  }
  for (const Cells& row : grid.rows) {
    if (row.size() == top.size()) continue;
    page.fail(row.front(), fmt::format("the rows differ in length, {} entries here and {} in the first; give one row, "
                                       "one column or a square matrix, with one kind of separator",
                                       row.size(), top.size()));
  }
  page.fail(top.front(), fmt::format("there are {} rows of {} entries; give one row, one column, a square matrix, or "
                                     "a column beside its lags from 0",
                                     grid.rows.size(), top.size()));
}

List matrix_row(const Page& page, const Grid& grid) {
  try {
    return toeplitz_row(page, grid.rows);
  } catch (const BadInput& error) {
    if (!grid.could_be_one_column()) throw;
    throw BadInput(fmt::format("{}\nif this is a column with decimal commas, write them as points", error.what()));
  }
}

void check_shape(const Page& page, const Grid& grid) {
  const std::size_t height = grid.rows.size();
  const std::size_t width = grid.rows.front().size();
  if (!grid.is_rectangular() || (height > 1 && width > 1 && height != width)) refuse_shape(page, grid);
}

List list_of(const Page& page, const Grid& grid) {
  for (const Cells& row : grid.rows) {
    for (const std::string_view cell : row) page.check_number(cell);
  }
  check_shape(page, grid);
  const std::size_t height = grid.rows.size();
  const std::size_t width = grid.rows.front().size();
  List list = height > 1 && width > 1 ? matrix_row(page, grid)
                                      : read_list(page, height == 1 ? grid.rows.front() : grid.column(0));
  for (Rational& value : list.values) value *= grid.scale;
  if (const auto& doubt = page.doubt()) list.doubts.push_back(*doubt);
  return list;
}

Entries collect_entries(const Page& page, const Grid& grid) {
  check_shape(page, grid);
  const std::size_t width = grid.rows.front().size();
  EntryCollector collector(page, grid.rows.size(), width, grid.scale);
  for (std::size_t i = 0; i < grid.rows.size(); ++i) {
    for (std::size_t j = 0; j < width; ++j) collector.add(i, j, grid.rows[i][j]);
  }
  return std::move(collector).finish();
}

std::string_view span(const Cells& lines) { return {lines.front().data(), lines.back().data() + lines.back().size()}; }

/// The entries of a table that may have a header and margins.
Grid table_grid(const Page& page, const Frame& frame) {
  Grid grid = delimited_grid(page, frame.body);
  if (grid.rows.empty()) return grid;
  check_titles(page, frame.titles, frame.body.front(), grid);
  const bool bare_column = grid.rows.front().size() == leading_blanks(grid.rows.front()) + 1;
  strip_margins(page, grid, frame.titles);
  if (bare_column && grid.rows.front().size() == 1) {
    std::ranges::move(skipped_in_column(page, frame.titles, frame.body), std::back_inserter(grid.doubts));
  }
  return grid;
}

Grid body_grid(const Page& page, const Frame& frame, bool has_margins) {
  if (auto blocks = block_grid(page, frame.body)) return std::move(*blocks);
  if (starts_literal(frame.body.front())) return literal_grid(page, span(frame.body));
  return has_margins ? table_grid(page, frame) : delimited_grid(page, frame.body);
}

/// `convert(page, grid)` for the text's numbers, with the doubts about how they were found.
template <class Convert>
auto read_grid(std::string_view text, bool is_file, const Evaluate& evaluate, Convert convert) {
  constexpr const char* empty = "the list is empty; give numbers such as 2,-1";
  const Page page(text, evaluate);
  const Cells lines = page.lines(max_list_entries + max_titles);
  if (lines.empty() && is_file) throw BadInput("the file holds no numbers; give a row, a column or a square matrix");
  if (lines.empty()) throw BadInput(empty);
  const Frame frame = split_frame(page, lines);
  // One typed line comes from no spreadsheet, so an empty cell at its start is a slip.
  Grid grid = body_grid(page, frame, is_file || lines.size() > 1 || trimmed(lines.front()).starts_with("\"1\" "));
  grid.scale *= frame.factor;
  if (grid.rows.empty()) throw BadInput(empty);
  auto result = convert(page, grid);
  result.doubts.insert(result.doubts.begin(), grid.doubts.begin(), grid.doubts.end());
  std::ranges::move(skipped_numbers(page, frame.titles, grid), std::back_inserter(result.doubts));
  if (const auto doubt = shape_doubt(frame, grid)) result.doubts.push_back(*doubt);
  return result;
}

List read_text(std::string_view text, bool is_file, const Evaluate& evaluate) {
  return is_matrix_market(text) ? read_matrix_market(text) : read_grid(text, is_file, evaluate, list_of);
}

Entries read_entries(std::string_view text, bool is_file, const Evaluate& evaluate) {
  return is_matrix_market(text) ? read_market_entries(text) : read_grid(text, is_file, evaluate, collect_entries);
}

}  // namespace

List parse_list(std::string_view text, const Evaluate& evaluate) { return read_text(text, false, evaluate); }

List parse_list_file(std::string_view bytes, const Evaluate& evaluate) {
  return read_text(decode_text(bytes), true, evaluate);
}

Entries parse_entries(std::string_view text, const Evaluate& evaluate) { return read_entries(text, false, evaluate); }

Entries parse_entries_file(std::string_view bytes, const Evaluate& evaluate) {
  return read_entries(decode_text(bytes), true, evaluate);
}

std::vector<Rational> parse_row(std::string_view text) { return parse_list(text).values; }

std::string row_text(const std::vector<Rational>& values) {
  std::string text;
  for (const Rational& value : values) text += (text.empty() ? "" : ",") + exact_text(value);
  return text;
}

}  // namespace toepeig::generator
