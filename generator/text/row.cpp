#include "text/row.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "numeric/failure.hpp"
#include "text/characters.hpp"
#include "text/encoding.hpp"
#include "text/literal.hpp"
#include "text/matrix.hpp"
#include "text/number.hpp"
#include "text/title.hpp"

namespace toepeig::generator {
namespace {

constexpr std::size_t max_titles = 100;

Cells column(const Grid& grid, std::size_t j) {
  Cells cells;
  for (const Cells& row : grid.rows) cells.push_back(row[j]);
  return cells;
}

void drop_columns(Grid& grid, std::size_t count) {
  for (Cells& row : grid.rows) row.erase(row.begin(), row.begin() + static_cast<std::ptrdiff_t>(count));
}

/// Whether the cells are first, first + 1, ...
bool counts_from(const Page& page, const Cells& cells, std::size_t first) {
  return std::ranges::all_of(cells,
                             [&](std::string_view cell) { return is_number(cell) && page.number(cell) == first++; });
}

std::size_t leading_blanks(const Cells& row) {
  return static_cast<std::size_t>(std::ranges::find_if_not(row, &std::string_view::empty) - row.begin());
}

bool is_rectangular(const Grid& grid) {
  return std::ranges::all_of(grid.rows, [&grid](const Cells& row) { return row.size() == grid.rows.front().size(); });
}

/// Whether a column of numbers with decimal commas would look the same.
bool could_be_one_column(const Grid& grid) {
  return grid.separator == ',' && std::ranges::all_of(grid.rows, [](const Cells& row) {
           return row.size() == 1 || has_decimal_comma({row.front().data(), row.back().data() + row.back().size()});
         });
}

/// Removes what surrounds a file's numbers: empty columns, and the labels of pandas, R or a table of lags.
void strip_margins(const Page& page, Grid& grid, Cells header) {
  std::size_t indent = leading_blanks(grid.rows.front());
  for (const Cells& row : grid.rows) indent = std::min(indent, leading_blanks(row));
  while (!header.empty() && header.back().empty()) header.pop_back();
  if (header.size() != grid.rows.front().size()) header.clear();
  if (!header.empty() && leading_blanks(header) < indent) page.check_number(grid.rows.front().front());
  drop_columns(grid, indent);
  if (!header.empty()) header.erase(header.begin(), header.begin() + static_cast<std::ptrdiff_t>(indent));
  if (!is_rectangular(grid) || grid.rows.front().size() == 1) return;

  const Cells top = grid.rows.front();
  const bool numbered_corner = top.front().empty() && counts_from(page, {top.begin() + 1, top.end()}, 0);
  const bool numbered_top = grid.rows.size() != top.size() && top.size() > 2 && counts_from(page, top, 0);
  if (grid.rows.size() > 1 && (numbered_corner || numbered_top)) {
    header = top;
    grid.rows.erase(grid.rows.begin());
  }
  const Cells labels = column(grid, 0);
  if (!header.empty() && header.front().empty()) {
    if (counts_from(page, labels, 0) || counts_from(page, labels, 1)) drop_columns(grid, 1);
  } else if (top.size() == 2 && labels.size() > 1 && counts_from(page, labels, 0)) {
    const bool could_be_matrix =
        labels.size() == 2 && (header.empty() || counts_from(page, {grid.rows[1][1], top[1]}, 0));
    if (!could_be_matrix && (!header.empty() || !could_be_one_column(grid))) drop_columns(grid, 1);
  }
}

[[noreturn]] void refuse_shape(const Page& page, const Grid& grid) {
  const Cells& top = grid.rows.front();
  if (could_be_one_column(grid)) {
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

std::vector<Rational> matrix_row(const Page& page, const Grid& grid) {
  try {
    return toeplitz_row(page, grid.rows);
  } catch (const BadInput& error) {
    if (!could_be_one_column(grid)) throw;
    throw BadInput(fmt::format("{}\nif this is a column with decimal commas, write them as points", error.what()));
  }
}

List list_of(const Page& page, const Grid& grid) {
  if (grid.rows.empty()) throw BadInput("the list is empty; give numbers such as 2,-1");
  for (const Cells& row : grid.rows) {
    for (const std::string_view cell : row) page.check_number(cell);
  }
  const std::size_t height = grid.rows.size();
  const std::size_t width = grid.rows.front().size();
  if (!is_rectangular(grid) || (height > 1 && width > 1 && height != width)) refuse_shape(page, grid);
  List list;
  if (height > 1 && width > 1) {
    list = {matrix_row(page, grid), true};
  } else {
    for (const std::string_view cell : height == 1 ? grid.rows.front() : column(grid, 0)) {
      list.values.push_back(page.number(cell));
    }
  }
  for (Rational& value : list.values) value *= grid.scale;
  return list;
}

std::string_view span(const Cells& lines) { return {lines.front().data(), lines.back().data() + lines.back().size()}; }

}  // namespace

List parse_list(std::string_view text) {
  const Page page(text);
  const Cells lines = page.lines(max_list_entries);
  if (lines.empty()) return list_of(page, {});
  return list_of(page, starts_literal(lines.front()) ? literal_grid(page, span(lines)) : delimited_grid(page, lines));
}

List parse_list_file(std::string_view bytes) {
  const std::string text = decode_text(bytes);
  if (is_matrix_market(text)) return read_matrix_market(text);
  const Page page(text);
  Cells lines = page.lines(max_list_entries + max_titles);
  if (lines.empty()) throw BadInput("the file holds no numbers; give a row, a column or a square matrix");
  // The last line is never a title, so that a file without numbers is told what is wrong with it.
  const auto last = lines.begin() + static_cast<std::ptrdiff_t>(std::min(lines.size() - 1, max_titles));
  const auto first =
      std::find_if(lines.begin(), last, [](auto line) { return starts_literal(line) || !is_title(line); });
  const Cells titles(lines.begin(), first);
  lines.erase(lines.begin(), first);
  if (starts_literal(lines.front())) return list_of(page, literal_grid(page, span(lines)));

  Grid grid = delimited_grid(page, lines);
  if (grid.rows.empty()) return list_of(page, grid);
  check_titles(page, titles, lines.front(), grid);
  const bool bare_column = grid.rows.front().size() == leading_blanks(grid.rows.front()) + 1;
  strip_margins(page, grid, titles.empty() ? Cells{} : split_cells(titles.back(), grid.separator));
  List list = list_of(page, grid);
  if (bare_column && grid.rows.front().size() == 1) list.doubts = skipped_in_column(page, titles, lines);
  return list;
}

std::vector<Rational> parse_row(std::string_view text) { return parse_list(text).values; }

std::vector<Rational> fold_stencil(const std::vector<Rational>& stencil) {
  const std::size_t size = stencil.size();
  if (size % 2 == 0) {
    throw BadInput(
        fmt::format("the stencil has {} entries, so it is not symmetric about a centre; give all of it, "
                    "such as 1,-2,1, or give the matrix's first row as a row",
                    size));
  }
  for (std::size_t k = 0; k < size / 2; ++k) {
    if (stencil[k] == stencil[size - 1 - k]) continue;
    throw BadInput(
        fmt::format("the stencil is not symmetric: entry {} is {}, but entry {} is {}; give all of a "
                    "symmetric stencil, such as 1,-2,1, or give the matrix's first row as a row",
                    k + 1, exact_text(stencil[k]), size - k, exact_text(stencil[size - 1 - k])));
  }
  return {stencil.begin() + static_cast<std::ptrdiff_t>(size / 2), stencil.end()};
}

std::string row_text(const std::vector<Rational>& values) {
  std::string text;
  for (const Rational& value : values) text += (text.empty() ? "" : ",") + exact_text(value);
  return text;
}

}  // namespace toepeig::generator
