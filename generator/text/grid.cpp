#include "text/grid.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "numeric/failure.hpp"
#include "text/characters.hpp"
#include "text/number.hpp"
#include "text/term.hpp"

namespace toepeig::generator {
namespace {

std::string_view unquoted(std::string_view cell) {
  cell = trimmed(cell);
  const bool quoted =
      cell.size() >= 2 && is_among(cell.front(), "\"'") && cell.find(cell.front(), 1) == cell.size() - 1;
  return quoted ? trimmed(cell.substr(1, cell.size() - 2)) : cell;
}

/// `1,234`, but not `0,234` or `1,23`.
bool could_be_thousands(std::string_view cell) {
  if (cell.starts_with('-') || cell.starts_with('+')) cell.remove_prefix(1);
  const std::size_t comma = cell.find(',');
  return comma <= 3 && !cell.starts_with('0') && cell.size() == comma + 4 && all_digits(cell.substr(comma + 1));
}

template <class Test>
const std::string_view* find_cell(const Grid& grid, Test test) {
  for (const Cells& row : grid.rows) {
    const auto cell = std::ranges::find_if(row, test);
    if (cell != row.end()) return &*cell;
  }
  return nullptr;
}

bool is_foreign(std::string_view cell) { return !cell.empty() && !is_number(cell) && !has_decimal_comma(cell); }

Grid split_lines(const Cells& lines, char separator) {
  Grid grid;
  grid.separator = separator;
  for (const std::string_view line : lines) grid.add(split_cells(line, separator));
  return grid;
}

/// Refuses neighbours that could be the two halves of one number.
void check_neighbours(const Page& page, const Cells& cells) {
  std::size_t tight = 0;   // commas between two digits
  std::size_t loose = 0;   // commas with a space after them
  std::size_t spaces = 0;  // separators with no comma
  std::string_view suspect;
  for (std::size_t k = 1; k < cells.size(); ++k) {
    const std::string_view left = cells[k - 1];
    const std::string_view right = cells[k];
    const std::string_view gap(left.data() + left.size(), right.data());
    const bool joinable = is_whole(left) && !right.empty() && is_digit(right.front());
    const bool padded = right.size() > 1 && right[0] == '0' && is_digit(right[1]);
    if (joinable && padded && (gap == "," || (gap == " " && right.size() == 3))) {
      page.fail(left, fmt::format("{} could be one number or two; write decimals with a point, and no thousands "
                                  "separator or leading zero",
                                  in_quotes({left.data(), right.data() + right.size()})));
    }
    const bool has_comma = gap.find(',') != npos;
    spaces += has_comma ? 0 : 1;
    loose += has_comma && gap.ends_with(' ') ? 1 : 0;
    const bool halves = joinable && (gap == "," || (gap == " " && (right.size() == 3 || right.find('/') != npos)));
    tight += joinable && gap == "," ? 1 : 0;
    if (halves && suspect.empty()) suspect = left;
  }
  const bool mixed = spaces > 0 && spaces + 1 < cells.size();
  const bool paired = tight > 1 && loose > 0 && tight + loose + 1 == cells.size() && tight <= loose + 1;
  if (!suspect.empty() && (mixed || paired)) {
    page.fail(suspect,
              "commas and spaces are mixed, so this could be one number or two; write decimals with a point, and "
              "use one kind of separator");
  }
}

/// Refuses a space that could be part of a formula: `2 pi`, or among commas, `pi -1`.
void check_spaced_terms(const Page& page, const Cells& cells, bool has_commas, bool in_square_brackets) {
  for (std::size_t k = 1; k < cells.size(); ++k) {
    const std::string_view left = cells[k - 1];
    const std::string_view right = cells[k];
    const std::string_view gap(left.data() + left.size(), right.data());
    if (left.empty() || right.empty() || gap.find_first_not_of(' ') != npos || (is_number(left) && is_number(right)))
      continue;
    const bool product = !is_digit(right.front()) && !is_among(right.front(), "+-.");
    const bool doubtful = has_commas ? product || is_among(right.front(), "+-") : product && !in_square_brackets;
    if (doubtful && (is_number(left) || is_term(left)) && (is_number(right) || is_term(right))) {
      page.fail(left, "this could be one entry or two; put commas between the entries, and * in a product");
    }
  }
}

/// MATLAB's reading of semicolons: each ends a row.
Grid rows_at_semicolons(const Page& page, const Grid& pieces) {
  Grid grid;
  grid.separator = ',';
  for (const Cells& row : pieces.rows) {
    for (const std::string_view piece : row) {
      if (piece.empty()) page.check_number(piece);
      grid.add(split_list(page, piece));
    }
  }
  return grid;
}

/// `2,5;` and `2,1;1,2` are valid with either meaning of the comma.
void check_two_readings(const Page& page, const Grid& grid) {
  if (grid.rows.size() != 1) return;
  const Cells& row = grid.rows.front();
  if (row.size() > 2 || !std::ranges::all_of(row, has_decimal_comma)) return;
  const Cells first = split_cells(row.front(), ',');
  if (row.size() == 1 || split_cells(row.back(), ',') == Cells{first.back(), first.front()}) {
    page.fail(row.front(),
              "the comma could be a decimal comma or a separator; write decimals with a point, or a matrix in "
              "brackets");
  }
}

void check_decimal_commas(const Page& page, const Grid& grid) {
  const auto* comma = find_cell(grid, has_decimal_comma);
  if (comma == nullptr) return;
  if (const auto* point = find_cell(grid, [](std::string_view cell) { return cell.find('.') != npos; })) {
    page.fail(*point, fmt::format("{} has a point but {} has a comma, so one of them may mark thousands; write "
                                  "decimals with a point, and no thousands separator",
                                  in_quotes(*point), in_quotes(*comma)));
  }
  const auto decisive = [](std::string_view cell) { return has_decimal_comma(cell) && !could_be_thousands(cell); };
  if (grid.separator == ';') return check_two_readings(page, grid);
  if (find_cell(grid, decisive) == nullptr) {
    page.fail(*comma, fmt::format("the comma in {} could mark decimals or thousands; write decimals with a point, "
                                  "and no thousands separator",
                                  in_quotes(*comma)));
  }
}

}  // namespace

void Grid::add(Cells row) {
  const bool too_long = row.size() > max_list_entries;
  while (!row.empty() && row.back().empty()) row.pop_back();
  if (row.empty()) return;
  entries_ += row.size();
  if (too_long || rows.size() == max_list_entries || entries_ > max_matrix_entries) {
    throw BadInput(fmt::format(
        "there are more entries than the limit, {} in a list or 2048 x 2048 in a matrix; give just the first row, "
        "without its trailing zeros",
        max_list_entries));
  }
  rows.push_back(std::move(row));
}

bool Grid::is_rectangular() const {
  return std::ranges::all_of(rows, [this](const Cells& row) { return row.size() == rows.front().size(); });
}

Cells Grid::column(std::size_t j) const {
  Cells cells;
  for (const Cells& row : rows) cells.push_back(row[j]);
  return cells;
}

bool Grid::could_be_one_column() const {
  return separator == ',' && std::ranges::all_of(rows, [](const Cells& row) {
           return row.size() == 1 || has_decimal_comma({row.front().data(), row.back().data() + row.back().size()});
         });
}

std::size_t leading_blanks(const Cells& row) {
  return static_cast<std::size_t>(std::ranges::find_if_not(row, &std::string_view::empty) - row.begin());
}

Cells split_fields(std::string_view line, char separator) {
  Cells cells;
  bool quoted = false;
  std::size_t start = 0;
  for (std::size_t k = 0; k <= line.size() && cells.size() <= max_list_entries; ++k) {
    if (k == line.size() || (line[k] == separator && !quoted)) {
      cells.push_back(unquoted(line.substr(start, k - start)));
      start = k + 1;
    } else if (line[k] == '"') {
      quoted = !quoted;
    }
  }
  return cells;
}

Cells split_cells(std::string_view line, char separator) {
  if (separator != ' ') return split_fields(line, separator);
  Cells cells = split_at_spaces(line, max_list_entries);
  std::ranges::transform(cells, cells.begin(), unquoted);
  return cells;
}

Cells split_list(const Page& page, std::string_view row, bool in_square_brackets) {
  Cells cells;
  for (const std::string_view piece : split_cells(row, ',')) {
    if (cells.size() > max_list_entries) return cells;
    if (std::ranges::none_of(piece, is_space)) {
      cells.push_back(piece);
    } else {
      const Cells parts = split_cells(piece, ' ');
      cells.insert(cells.end(), parts.begin(), parts.end());
    }
  }
  check_neighbours(page, cells);
  check_spaced_terms(page, cells, row.find(',') != npos, in_square_brackets);
  return cells;
}

Grid delimited_grid(const Page& page, const Cells& lines) {
  const auto used = [&lines](char c) {
    return std::ranges::any_of(lines, [c](std::string_view line) { return trimmed(line).find(c) != npos; });
  };
  Grid grid;
  if (used(';')) {
    grid = split_lines(lines, ';');
    const auto holds_list = [](std::string_view cell) {
      return is_foreign(cell) && cell.find_first_of(", \t") != npos;
    };
    if (find_cell(grid, holds_list) != nullptr) grid = rows_at_semicolons(page, grid);
  } else {
    if (used('\t')) grid = split_lines(lines, '\t');
    if (grid.rows.empty() || find_cell(grid, is_foreign) != nullptr) {
      grid = {};
      grid.separator = used(',') ? ',' : used('\t') ? '\t' : ' ';
      for (const std::string_view line : lines) grid.add(split_list(page, line));
    }
  }
  check_decimal_commas(page, grid);
  return grid;
}

}  // namespace toepeig::generator
