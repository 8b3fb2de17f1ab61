#include "text/margins.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <string_view>

#include "text/characters.hpp"
#include "text/number.hpp"
#include "text/title.hpp"

namespace toepeig::generator {
namespace {

void drop_columns(Grid& grid, std::size_t count) {
  for (Cells& row : grid.rows) row.erase(row.begin(), row.begin() + static_cast<std::ptrdiff_t>(count));
}

/// Whether the cells are first, first + 1, ...
bool counts_from(const Page& page, const Cells& cells, std::size_t first) {
  return std::ranges::all_of(cells,
                             [&](std::string_view cell) { return is_number(cell) && page.number(cell) == first++; });
}

bool counts(const Page& page, const Cells& cells) { return counts_from(page, cells, 0) || counts_from(page, cells, 1); }

bool all_quoted(const Page& page, const Cells& cells) {
  return std::ranges::all_of(cells, [&page](std::string_view cell) { return page.is_quoted(cell); });
}

bool is_name(std::string_view cell) { return !cell.empty() && is_letter(cell.front()) && is_title(cell); }

std::string_view first_word(std::string_view line) {
  line = trimmed(line);
  return line.substr(0, line.find_first_of(" \t,;"));
}

bool is_named_row(std::string_view line) {
  const std::string_view name = first_word(line);
  const std::string_view rest = trimmed(line).substr(name.size());
  return rest.find_first_not_of("0123456789+-.eE/ \t,;") == npos && std::ranges::any_of(rest, is_digit) &&
         is_name(split_fields(name, ' ').front());
}

/// Nothing for a line that cannot name columns, such as `Beam:` or `3x3 matrix`.
Cells header_cells(std::string_view line, char separator) {
  const std::string_view text = trimmed(line);
  if (separator == ' ' && (text.ends_with(':') || is_digit(text.front()))) return {};
  const bool quoted_words = separator == ' ' && text.starts_with('"');
  Cells cells = quoted_words ? split_fields(text, ' ') : split_cells(line, separator);
  if (quoted_words) cells.erase(std::remove(cells.begin() + 1, cells.end(), ""), cells.end());
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

/// Whether these are the names that R gives to columns that have none: x, or V1, V2, ..., or X1, X2, ...
bool has_default_names(const Cells& header) {
  std::size_t k = 0;
  return header == Cells{"x"} || std::ranges::all_of(header, [&k](std::string_view cell) {
           return (cell.starts_with('V') || cell.starts_with('X')) && cell.substr(1) == std::to_string(++k);
         });
}

enum class FirstColumn { entries, doubtful_entries, labels, doubtful_labels };

/// For one row of bare numbers, under a header that lacks one cell.
FirstColumn first_of_row(const Page& page, const Cells& row, const Cells& header) {
  const bool numbered = counts(page, {row.front()});
  const bool from_r = has_default_names(header);
  if (!numbered && !(from_r && is_whole(row.front()) && header.size() > 1)) return FirstColumn::entries;
  if (header.size() == 1) return header.front() == "V1" ? FirstColumn::labels : FirstColumn::doubtful_entries;
  if (numbered && (from_r || all_quoted(page, header))) return FirstColumn::labels;
  const auto is_symbol = [](std::string_view cell) {
    return !cell.empty() && (cell.size() == 1 || (is_digit(cell.back()) && is_letter(cell.front())));
  };
  if (std::ranges::all_of(header, is_symbol)) {
    page.fail(row.front(),
              "the header has one cell too few, so this could be a row number or the first entry; remove the number, "
              "or give the column a name");
  }
  return FirstColumn::doubtful_entries;
}

/// For several rows of bare numbers, under a header that lacks one cell. It may just be a title of that many words.
FirstColumn first_of_rows(const Page& page, const Grid& grid, const Cells& header) {
  const Cells labels = grid.column(0);
  if (header.size() > 1) {
    return header.size() == labels.size() && counts(page, labels) ? FirstColumn::labels : FirstColumn::entries;
  }
  if (!counts_from(page, labels, 1) || grid.could_be_one_column()) return FirstColumn::entries;
  const bool from_r = has_default_names(header);
  if (labels.size() == 2 && counts_from(page, {grid.rows[0][1]}, 2)) {  // it is a symmetric matrix as well
    if (!from_r) return FirstColumn::entries;
    if (counts_from(page, {grid.rows[1][1]}, 1)) return FirstColumn::doubtful_entries;
  }
  return from_r ? FirstColumn::labels : FirstColumn::doubtful_labels;
}

/// R's write.table and the printed tables of R and pandas put no header cell above their row labels.
FirstColumn first_column(const Page& page, const Grid& grid, const Cells& header) {
  const Cells labels = grid.column(0);
  const std::size_t width = grid.rows.front().size();
  const auto names_column = [&page](std::string_view cell) {
    return page.is_quoted(cell) || (is_name(cell) && std::ranges::none_of(cell, is_space));
  };
  const bool lacks_cell = header.size() + 1 == width && std::ranges::all_of(header, names_column);
  const bool empty_corner = header.size() == width && header.front().empty();
  const bool quoted = all_quoted(page, labels) && std::ranges::none_of(labels, has_decimal_comma);
  const bool only_quoted = quoted && !page.is_quoted(grid.rows.front()[1]);
  if (std::ranges::all_of(labels, is_name)) {
    if (!lacks_cell && !empty_corner && !(only_quoted && header.empty())) return FirstColumn::entries;
    check_order(page, labels);
    return quoted || empty_corner || width > 2 ? FirstColumn::labels : FirstColumn::doubtful_labels;
  }
  if (empty_corner) {
    if (only_quoted || counts(page, labels)) return FirstColumn::labels;
    return labels.size() == 1 ? FirstColumn::doubtful_entries : FirstColumn::entries;
  }
  if (lacks_cell && (only_quoted || (quoted && width > 2 && all_quoted(page, header) && counts(page, labels)))) {
    return FirstColumn::labels;
  }
  if (only_quoted && counts_from(page, labels, 1) && header.size() != width) {
    return labels.size() > 1 ? FirstColumn::labels : FirstColumn::doubtful_labels;
  }
  if (!lacks_cell) return FirstColumn::entries;
  return labels.size() == 1 ? first_of_row(page, grid.rows.front(), header) : first_of_rows(page, grid, header);
}

/// Whether the first column is the lags from 0, beside one of values.
bool has_lags(const Page& page, const Grid& grid, bool has_header) {
  const Cells& top = grid.rows.front();
  if (top.size() != 2 || grid.rows.size() == 1 || !counts_from(page, grid.column(0), 0)) return false;
  const bool could_be_matrix =
      grid.rows.size() == 2 && (!has_header || counts_from(page, {grid.rows[1][1], top[1]}, 0));
  return !could_be_matrix && (has_header || !grid.could_be_one_column());
}

/// Removes the columns that are empty in every row, from the header too if it spans them.
void strip_indent(const Page& page, Grid& grid, Cells& header) {
  const std::string_view corner = grid.rows.front().front();
  std::size_t indent = leading_blanks(grid.rows.front());
  for (const Cells& row : grid.rows) indent = std::min(indent, leading_blanks(row));
  if (indent == 0) return;
  if (header.size() != grid.rows.front().size()) header.clear();
  if (!header.empty() && leading_blanks(header) < indent) page.check_number(corner);
  drop_columns(grid, indent);
  if (!header.empty()) {
    header.erase(header.begin(), header.begin() + static_cast<std::ptrdiff_t>(indent));
  } else if (grid.rows.size() == 1) {
    grid.doubts.push_back(fmt::format(
        "line {} starts with an empty cell, which is skipped, so the first entry may be missing; write 0 for a zero",
        page.line_of(corner)));
  }
}

/// Whether the first row is the numbers of the columns.
bool has_numbered_top(const Page& page, const Grid& grid) {
  if (grid.rows.size() == 1) return false;
  const Cells& top = grid.rows.front();
  const std::size_t height = grid.rows.size() - 1;
  const std::size_t width = grid.rows.back().size();
  const auto is_full = [width](const Cells& row) { return row.size() == width; };
  if (width == 1 || !std::all_of(grid.rows.begin() + 1, grid.rows.end(), is_full)) return false;
  if (top.size() + 1 == width) {
    const Cells column = grid.column(0);
    return height + width > 3 && counts(page, top) && counts(page, {column.begin() + 1, column.end()});
  }
  if (top.size() != width) return false;
  if (top.front().empty()) return counts(page, {top.begin() + 1, top.end()});
  return grid.rows.size() != width && width > 2 && counts_from(page, top, 0);
}

}  // namespace

std::size_t named_row_count(const Cells& lines) {
  const auto first = std::find_if_not(lines.rbegin(), lines.rend(), is_named_row).base();
  const auto count = static_cast<std::size_t>(lines.end() - first);
  if (count == 0 || (count == 1 && !first_word(*first).starts_with('"'))) return 0;
  // If the name comes before, these are only the last columns of a wide table.
  const std::string_view name = first_word(*first);
  const auto is_earlier_row = [name](std::string_view line) { return first_word(line) == name && is_named_row(line); };
  return std::any_of(lines.begin(), first, is_earlier_row) ? 0 : count;
}

void strip_margins(const Page& page, Grid& grid, const Cells& titles) {
  Cells header = titles.empty() ? Cells{} : header_cells(titles.back(), grid.separator);
  strip_indent(page, grid, header);
  if (has_numbered_top(page, grid)) {
    header = grid.rows.front();
    grid.rows.erase(grid.rows.begin());
    if (header.size() < grid.rows.front().size()) return drop_columns(grid, 1);
  }
  const std::size_t width = grid.rows.front().size();
  if (!grid.is_rectangular() || width == 1) return;

  const std::string_view corner = grid.rows.front().front();
  const FirstColumn first = first_column(page, grid, header);
  if (first == FirstColumn::doubtful_entries) {
    grid.doubts.push_back(fmt::format("{} on line {} is taken as the first entry; if it is a row label, remove it",
                                      in_quotes(corner), page.line_of(corner)));
  }
  if (first == FirstColumn::doubtful_labels) {
    grid.doubts.push_back(fmt::format("{} on line {} is skipped as a row label, so the first entry is {}",
                                      in_quotes(corner), page.line_of(corner), in_quotes(grid.rows.front()[1])));
  }
  if (first == FirstColumn::labels || first == FirstColumn::doubtful_labels) {
    if (header.size() + 1 == width && grid.rows.size() == 1) check_order(page, header);
    drop_columns(grid, 1);
  } else if (has_lags(page, grid, header.size() == width)) {
    drop_columns(grid, 1);
  }
}

}  // namespace toepeig::generator
