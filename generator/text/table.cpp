// What surrounds the numbers of a table: empty columns, a header, and the labels of pandas, R or a table of lags.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <string_view>
#include <vector>

#include "text/cell.hpp"
#include "text/dialects.hpp"

namespace toepeig::generator {
namespace {

/// R's write(x) puts this many on a line.
constexpr std::size_t r_line = 5;

std::size_t leading_blanks(const Cells& row) {
  return static_cast<std::size_t>(std::ranges::find_if_not(row, &Tokens::empty) - row.begin());
}

Cells header_cells(Tokens line, char separator) {
  Cells cells = split(line, separator);
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

/// Whether these are the names that R gives to columns that have none: x, or V1, V2, ..., or X1, X2, ...
bool has_default_names(const Cells& header) {
  std::size_t k = 0;
  return (header.size() == 1 && header[0].text() == "x") || std::ranges::all_of(header, [&k](Tokens cell) {
           return (cell.take("V") || cell.take("X")) && cell.take_whole() == ++k && cell.empty();
         });
}

/// How the first column is taken, and the odds that it is the other.
struct FirstColumn {
  bool labels = false;
  Odds rival = Odds::none;
};

/// For bare numbers under a header that lacks one cell. That may just be a title of so many words.
FirstColumn under_short_header(Page& page, const Grid& grid, const Cells& header) {
  const Cells labels = grid.column(0);
  const bool from_r = has_default_names(header);
  if (labels.size() == 1) {
    const bool numbered = counts(page, labels);
    if (!numbered && !(from_r && is_whole(labels[0]) && header.size() > 1)) return {};
    if (header.size() == 1) return header[0].text() == "V1" ? FirstColumn{true} : FirstColumn{false, Odds::less};
    if (numbered && (from_r || std::ranges::all_of(header, is_quoted))) return {true};
    const auto is_symbol = [](Tokens cell) { return cell.text().size() == 1 || cell.back().kind == Token::number; };
    return {false, std::ranges::all_of(header, is_symbol) ? Odds::even : Odds::less};
  }
  if (header.size() > 1) {
    const bool has_lags =
        header.size() == 2 && (counts_from(page, grid.column(1), 0) || counts_from(page, grid.column(2), 0));
    return {(header.size() == labels.size() || (has_lags && labels.size() > 2)) && counts(page, labels)};
  }
  if (!counts_from(page, labels, 1) || grid.could_be_one_column()) return {};
  if (labels.size() == 2 && counts_from(page, {grid.rows[0][1]}, 2)) {  // it is a symmetric matrix as well
    if (!from_r) return {};
    if (counts_from(page, {grid.rows[1][1]}, 1)) return {false, Odds::less};
  }
  return {true, from_r ? Odds::none : Odds::less};
}

/// R's write.table and the printed tables of R and pandas put no header cell above their row labels.
FirstColumn first_column(Page& page, const Grid& grid, const Cells& header) {
  const Cells labels = grid.column(0);
  const std::size_t width = grid.width();
  const auto names_column = [](Tokens cell) {
    return is_quoted(cell) || (is_name(cell) && cell.text().find(' ') == npos);
  };
  const bool lacks_cell = header.size() + 1 == width && std::ranges::all_of(header, names_column);
  const bool empty_corner = header.size() == width && header.front().empty();
  const bool quoted = std::ranges::all_of(labels, is_quoted) && std::ranges::none_of(labels, has_decimal_comma);
  const bool only_quoted = quoted && !is_quoted(grid.rows[0][1]);
  if (std::ranges::all_of(labels, is_name)) {
    if (!lacks_cell && !empty_corner && !(only_quoted && header.empty())) return {};
    check_order(page, labels);
    return {true, quoted || empty_corner || width > 2 ? Odds::none : Odds::less};
  }
  if (empty_corner && (only_quoted || counts(page, labels))) return {true};
  if (empty_corner) return {false, labels.size() == 1 ? Odds::less : Odds::none};
  const bool all_quoted = quoted && width > 2 && std::ranges::all_of(header, is_quoted);
  if (lacks_cell && (only_quoted || (all_quoted && counts(page, labels)))) return {true};
  if (only_quoted && counts_from(page, labels, 1) && header.size() != width)
    return {true, labels.size() > 1 ? Odds::none : Odds::less};
  return lacks_cell ? under_short_header(page, grid, header) : FirstColumn{};
}

/// Of two columns, drops one that is the lags from 0.
void strip_lags(Page& page, Grid& grid, bool has_header) {
  if (grid.width() != 2 || grid.rows.size() == 1 || (!has_header && grid.could_be_one_column())) return;
  for (const std::size_t lags : {0U, 1U}) {
    // Two rows are a matrix, unless they have a header and are not symmetric.
    const bool symmetric = counts_from(page, {grid.rows[lags][1 - lags]}, 1 - lags);
    const bool matrix =
        grid.rows.size() == 2 && (!has_header || (symmetric && (lags == 1 || counts_from(page, {grid.rows[1][1]}, 0))));
    if (!matrix && counts_from(page, grid.column(lags), 0)) return grid.drop_column(lags);
  }
}

/// Removes the columns that are empty in every row, from the header too if it spans them.
void strip_indent(Page& page, Grid& grid, Cells& header) {
  const Tokens corner = grid.rows[0][0];
  std::size_t indent = leading_blanks(grid.rows.front());
  for (const Cells& row : grid.rows) indent = std::min(indent, leading_blanks(row));
  if (indent == 0) return;
  if (header.size() != grid.width()) header.clear();
  if (!header.empty() && leading_blanks(header) < indent) check_entry(page, corner);
  for (Cells& row : grid.rows) row.erase(row.begin(), row.begin() + static_cast<std::ptrdiff_t>(indent));
  if (!header.empty()) header.erase(header.begin(), header.begin() + static_cast<std::ptrdiff_t>(indent));
  if (!header.empty() || grid.rows.size() > 1) return;
  page.weigh(
      Odds::less, corner,
      fmt::format(
          "line {} starts with an empty cell, which is skipped, so the first entry may be missing; write 0 for a zero",
          page.line_of(corner.begin()->start)));
}

/// Whether the first row is the numbers of the columns.
bool has_numbered_top(Page& page, const Grid& grid) {
  const Cells& top = grid.rows.front();
  const std::size_t width = grid.rows.back().size();
  const auto is_full = [width](const Cells& row) { return row.size() == width; };
  if (grid.rows.size() == 1 || width == 1 || !std::all_of(grid.rows.begin() + 1, grid.rows.end(), is_full))
    return false;
  if (top.size() + 1 == width) {
    const Cells column = grid.column(0);
    return grid.rows.size() + width > 4 && counts(page, top) && counts(page, {column.begin() + 1, column.end()});
  }
  if (top.size() != width) return false;
  if (top.front().empty()) return counts(page, {top.begin() + 1, top.end()});
  return grid.rows.size() != width && width > 2 && counts_from(page, top, 0);
}

void strip_margins(Page& page, Grid& grid, Cells header) {
  strip_indent(page, grid, header);
  if (has_numbered_top(page, grid)) {
    header = grid.rows.front();
    grid.rows.erase(grid.rows.begin());
    if (header.size() < grid.width()) return grid.drop_column(0);
  }
  if (!grid.is_rectangular() || grid.width() == 1) return;
  const auto [labels, rival] = first_column(page, grid, header);
  const Tokens corner = grid.rows[0][0];
  if (rival != Odds::none) {
    page.weigh(rival, corner,
               rival == Odds::even ? "the header has one cell too few, so this could be a row number or the first "
                                     "entry; remove the number, or give the column a name"
               : labels ? fmt::format("{} is skipped as a row label, so the first entry is {}", page.cite(corner),
                                      in_quotes(grid.rows[0][1].text()))
                        : page.cite(corner) + " is taken as the first entry; if it is a row label, remove it");
  }
  if (labels && header.size() + 1 == grid.width() && grid.rows.size() == 1) check_order(page, header);
  if (labels) grid.drop_column(0);
  if (!labels || grid.rows.size() > 2) strip_lags(page, grid, labels || header.size() == 2);
}

/// A title may be a row with a mistyped entry, and a header may show that the columns are out of order, or empty.
void check_titles(Page& page, const Frame& frame, const Grid& grid) {
  for (const Tokens title : frame.titles) {
    const Cells cells = header_cells(title, grid.separator);
    if (grid.width() == 1 || cells.size() != grid.width()) continue;
    if (std::all_of(cells.begin() + 1, cells.end(),
                    [](Tokens cell) { return is_number(cell) || (cell[0].among("-") && is_term(cell)); }))
      page.weigh(Odds::even, title, "this line could be a title or a row with a mistyped entry; start a title with #");
    check_order(page, cells);
  }
  for (const char separator : {',', ';', '\t'}) {
    const Cells header = frame.titles.empty() ? Cells{} : split(frame.titles.back(), separator);
    const Cells row = split(frame.body.front(), separator);
    if (header.size() == row.size() && !header.back().empty() && row.back().empty()) check_entry(page, row.back());
  }
}

/// A spreadsheet saves an empty cell of a column as an empty line, or as "" or bare separators.
void weigh_empty_lines(Page& page, const Frame& frame) {
  const Cells& lines = frame.body;
  std::vector<const char*> gaps;
  // With no title, an empty first cell is all that comes before the numbers.
  const std::string_view top(page.text().data(), lines.front().begin()->start - lines.front()[0].blanks);
  if (!top.empty() && top.find_first_not_of("\n,;\"") == npos) gaps.push_back(top.data());
  for (std::size_t k = frame.titles.empty() ? 1 : 0; k < lines.size(); ++k) {
    const Tokens above = k == 0 ? frame.titles.back() : lines[k - 1];
    const Tokens between(above.end(), lines[k].begin());
    const std::string_view gap(above.end()->start, lines[k].begin()->start);
    const std::size_t mark = between.find(k == 0 ? "\"" : ",;\"");
    if (mark < between.size()) gaps.push_back(between[mark].start);
    if (mark == between.size() && k > 0 && gap.find("\n\n") != npos) gaps.push_back(&gap[gap.find("\n\n") + 1]);
  }
  if (gaps.empty() || (gaps.size() > 1 && gaps.size() + 1 >= lines.size())) return;  // none, or it is double-spaced
  page.weigh(
      Odds::less, {},
      fmt::format("line {} is empty and is skipped; if it stands for a zero, write 0", page.line_of(gaps.front())));
}

/// R's write(x) fills lines of five, for a matrix as for a vector.
void join_r_lines(Page& page, Grid& grid) {
  const std::size_t last = grid.rows.back().size();
  const auto is_full = [](const Cells& row) { return row.size() == r_line && span_of(row).text().find("  ") == npos; };
  if (grid.separator != ' ' || grid.rows.size() == 1 || last > r_line ||
      (last == r_line && grid.rows.size() == r_line) || !std::all_of(grid.rows.begin(), grid.rows.end() - 1, is_full))
    return;
  const std::size_t count = r_line * (grid.rows.size() - 1) + last;
  const auto side = static_cast<std::size_t>(std::lround(std::sqrt(count)));
  const auto repeats = [&](std::size_t above, std::size_t below) {
    return below < grid.rows[1].size() && grid.rows[0][above].text() == grid.rows[1][below].text() &&
           grid.rows[0][above].text() != "0";
  };
  const bool like_matrix = repeats(1, 0) || repeats(0, 1) || repeats(1, 2);  // which may have been cut short
  join_wrapped(page, grid, last < r_line);
  if (grid.rows.size() == 1 && (side * side == count || like_matrix)) {
    page.weigh(
        Odds::less, {},
        fmt::format("the {} numbers are taken as one list; if they are a matrix, save it with write.table", count));
  }
}

}  // namespace

void check_order(const Page& page, const Cells& names) {
  const auto stem = [](Tokens name) { return name.first(name.size() - 1).text(); };
  const auto number = [](Tokens name) { return name.from(name.size() - 1).take_whole(); };
  const auto is_numbered = [&](Tokens name) {
    return name.size() > 1 && number(name) && stem(name) == stem(names.front());
  };
  for (std::size_t k = 1; k < names.size() && (k > 1 || std::ranges::all_of(names, is_numbered)); ++k) {
    if (number(names[k]) != number(names[k - 1]).value_or(0) + 1)
      page.fail(names[k], "the columns are not numbered in order; give every diagonal, from the main one outwards");
  }
}

std::optional<Grid> read_table(Page& page, const Frame& frame) {
  Grid grid = delimited_grid(page, frame.body);
  if (grid.rows.empty() || frame.typed) return grid;
  check_titles(page, frame, grid);
  const bool bare_column = grid.width() == leading_blanks(grid.rows.front()) + 1;
  // A line such as `Beam:` or `3x3 matrix` names no columns.
  const Tokens title = frame.titles.empty() ? Tokens() : frame.titles.back();
  const bool heads =
      !title.empty() && (grid.separator != ' ' || (!title.back().among(":") && title[0].kind != Token::number));
  strip_margins(page, grid, heads ? header_cells(title, grid.separator) : Cells{});
  if (bare_column && grid.width() == 1) weigh_empty_lines(page, frame);
  if (frame.titles.empty()) join_r_lines(page, grid);
  return grid;
}

}  // namespace toepeig::generator
