#include "text/grid.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string_view>
#include <utility>

#include "numeric/failure.hpp"
#include "structure/pattern.hpp"
#include "text/cell.hpp"

namespace toepeig::generator {
namespace {

constexpr const char* no_thousands = "write decimals with a point, and no thousands separator";

template <class Test>
const Tokens* find_cell(const Grid& grid, Test test) {
  for (const Cells& row : grid.rows) {
    const auto cell = std::ranges::find_if(row, test);
    if (cell != row.end()) return &*cell;
  }
  return nullptr;
}

bool is_foreign(Tokens cell) { return !cell.empty() && !is_number(cell); }

Grid split_lines(const Cells& lines, char separator) {
  Grid grid;
  grid.separator = separator;
  for (const Tokens line : lines) grid.add(split(line, separator, max_list_entries));
  return grid;
}

/// Neighbours may be the two halves of one number: `2,5 -1,25`, `1 000` or `2 1/2`.
void weigh_halves(Page& page, const Cells& cells) {
  std::size_t tight = 0;   // commas between two digits
  std::size_t loose = 0;   // commas with a space after them
  std::size_t spaces = 0;  // separators with no comma
  const Tokens* suspect = nullptr;
  for (std::size_t k = 1; k < cells.size(); ++k) {
    const std::string_view right = cells[k].text();
    const Tokens both(cells[k - 1].begin(), cells[k].end());
    const std::string_view gap(cells[k - 1].text().end(), right.begin());
    const bool joinable = is_whole(cells[k - 1]) && !right.empty() && is_digit(right.front());
    if (joinable && right.size() > 1 && right[0] == '0' && is_digit(right[1]) &&
        (gap == "," || (gap == " " && right.size() == 3))) {
      page.weigh(
          Odds::even, both,
          fmt::format("{} could be one number or two; {} or leading zero", in_quotes(both.text()), no_thousands));
    }
    const bool has_comma = Tokens(cells[k - 1].end(), cells[k].begin()).has(",");
    spaces += has_comma ? 0 : 1;
    loose += has_comma && gap.ends_with(' ') ? 1 : 0;
    tight += joinable && gap == "," ? 1 : 0;
    const bool halves = gap == "," || (gap == " " && (right.size() == 3 || cells[k].has("/")));
    if (joinable && halves && suspect == nullptr) suspect = &cells[k - 1];
  }
  const bool mixed = spaces > 0 && spaces + 1 < cells.size();
  const bool paired = tight > 1 && loose > 0 && tight + loose + 1 == cells.size() && tight <= loose + 1;
  if (suspect != nullptr && (mixed || paired)) {
    page.weigh(Odds::even, *suspect,
               "commas and spaces are mixed, so this could be one number or two; write decimals with a point, and use "
               "one kind of separator");
  }
}

/// How likely it is that the gap between two cells stands within one formula.
Odds odds_of_one(Tokens left, Tokens right, bool has_commas, char bracket) {
  const bool numbers = is_number(left) && is_number(right);
  if (left.end() != right.begin() || right[0].tabs > 0 ||
      (numbers && !(has_commas && (bracket == '{' || (bracket == '(' && right[0].among("+-"))))))
    return Odds::none;
  if (!(is_number(left) || is_term(left)) || !(is_number(right) || is_term(right))) return Odds::none;
  const bool is_signed = right[0].among("+-");
  const bool product = !is_signed && right[0].kind != Token::number;
  if (has_commas ? product || is_signed || numbers : product && bracket != '[') return Odds::even;
  if (is_signed || product || (bracket == '[' && !has_commas)) return Odds::none;
  return has_commas || bracket == '{' || right.text().starts_with("10^") ? Odds::less : Odds::none;
}

/// Whether a space beside an operator other than / leaves open which entries that belongs to.
bool has_loose_operator(Tokens cell) {
  for (Tokens rest = cell; rest.size() > 1;) {
    const Token& before = rest.take_first(std::max<std::size_t>(rest.group_size(), 1)).back();
    if (rest[0].blanks > 0 && (before.among("+-*^") || rest[0].among("+-*^"))) return is_term(cell);
  }
  return false;
}

void weigh_decimal_commas(Page& page, const Grid& grid) {
  const Tokens* comma = find_cell(grid, has_decimal_comma);
  if (comma == nullptr) return;
  if (const Tokens* point = find_cell(grid, [](Tokens cell) { return cell.text().find('.') != npos; })) {
    page.weigh(Odds::even, *point,
               fmt::format("{} has a point but {} has a comma, so one of them may mark thousands; {}",
                           in_quotes(point->text()), in_quotes(comma->text()), no_thousands));
  }
  // `1,234` could mark thousands, but not `0,234` or `1,23`.
  const auto is_decisive = [](Tokens cell) {
    const std::string_view whole = cell[cell.size() - 3].text();
    return has_decimal_comma(cell) &&
           (whole.size() > 3 || whole[0] == '0' || cell.back().size != 3 || !all_digits(cell.back().text()));
  };
  if (grid.separator != ';' && find_cell(grid, is_decisive) == nullptr) {
    page.weigh(
        Odds::even, *comma,
        fmt::format("the comma in {} could mark decimals or thousands; {}", in_quotes(comma->text()), no_thousands));
  }
  // `2,5;` and `2,1;1,2` are valid with either meaning of the comma.
  const Cells& row = grid.rows.front();
  if (grid.separator != ';' || grid.rows.size() > 1 || row.size() > 2 || !std::ranges::all_of(row, has_decimal_comma))
    return;
  const Cells first = split(row.front(), ',');
  if (row.size() == 1 || row.back().text() == fmt::format("{},{}", first[1].text(), first[0].text())) {
    page.weigh(
        Odds::even, row.front(),
        "the comma could be a decimal comma or a separator; write decimals with a point, or a matrix in brackets");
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
  return std::ranges::all_of(rows, [this](const Cells& row) { return row.size() == width(); });
}

Cells Grid::column(std::size_t j) const {
  Cells cells;
  for (const Cells& row : rows) cells.push_back(row[j]);
  return cells;
}

void Grid::drop_column(std::size_t j) {
  for (Cells& row : rows) row.erase(row.begin() + static_cast<std::ptrdiff_t>(j));
}

bool Grid::could_be_one_column() const {
  return separator == ',' &&
         std::ranges::all_of(rows, [](const Cells& row) { return row.size() == 1 || has_decimal_comma(span_of(row)); });
}

bool counts_from(Page& page, const Cells& cells, std::size_t first) {
  return std::ranges::all_of(cells, [&](Tokens cell) { return is_number(cell) && value_of(page, cell) == first++; });
}

Cells split_list(Page& page, Tokens row, char bracket) {
  const Cells fields = split(row, ',', max_list_entries);
  const bool has_commas = fields.size() > 1;
  Cells cells;
  for (const Tokens field : fields) {
    const Cells parts = field.size() > 1 ? split(field, ' ', max_list_entries) : Cells{field};
    const auto are_numbers = [](Tokens left, Tokens right) { return is_number(left) && is_number(right); };
    if (parts.size() <= 1 || (bracket == '{' && (has_commas || parts.size() == 2) && is_term(field) &&
                              std::ranges::adjacent_find(parts, are_numbers) == parts.end())) {
      cells.push_back(parts.size() == 1 ? parts.front() : field);
      continue;
    }
    for (std::size_t k = 0; k < parts.size(); ++k) {
      if (has_loose_operator(parts[k])) {
        page.weigh(Odds::even, parts[k],
                   "this could be one entry or several; write a product with no spaces, a sign directly before its "
                   "number, and a zero as 0");
      }
      const Odds odds = k == 0 ? Odds::none : odds_of_one(parts[k - 1], parts[k], has_commas, bracket);
      if (odds == Odds::none) continue;
      const Tokens both(parts[k - 1].begin(), parts[k].end());
      page.weigh(odds, both,
                 fmt::format("{} could be one entry or two{}; put commas between the entries, and * in a product",
                             in_quotes(both.text()), odds == Odds::less ? ", and is taken as two" : ""));
    }
    cells.insert(cells.end(), parts.begin(), parts.end());
    if (cells.size() > max_list_entries) return cells;
  }
  weigh_halves(page, cells);
  return cells;
}

Grid delimited_grid(Page& page, const Cells& lines) {
  const auto is_used = [&lines](char sign) {
    return std::ranges::any_of(lines, [sign](Tokens line) { return line.text().find(sign) != npos; });
  };
  const bool semicolons = is_used(';');
  Grid grid = semicolons || is_used('\t') ? split_lines(lines, semicolons ? ';' : '\t') : Grid();
  const auto holds_list = [](Tokens cell) {
    return is_foreign(cell) && (split(cell, ',', 1).size() > 1 || split(cell, ' ', 1).size() > 1);
  };
  if (semicolons && find_cell(grid, holds_list) != nullptr) {  // each ends a row, as in MATLAB
    const Grid pieces = std::exchange(grid, {});
    grid.separator = ',';
    for (const Cells& row : pieces.rows) {
      for (const Tokens piece : row) {
        if (piece.empty()) check_entry(page, piece);
        grid.add(split_list(page, piece));
      }
    }
  } else if (!semicolons && (grid.rows.empty() || find_cell(grid, is_foreign) != nullptr)) {
    grid = {};
    grid.separator = is_used(',') ? ',' : is_used('\t') ? '\t' : ' ';
    for (const Tokens line : lines) grid.add(split_list(page, line));
  }
  weigh_decimal_commas(page, grid);
  return grid;
}

void join_wrapped(Page& page, Grid& grid, bool by_program) {
  const std::vector<Cells>& rows = grid.rows;
  const bool even = grid.is_rectangular();
  if (rows.size() == 1 || (even && grid.width() == 1)) return;
  const bool square = rows.size() == grid.width();
  const auto is_full = [&grid](const Cells& row) { return row.size() == grid.width(); };
  // A program's own layout is full lines, then a shorter one. Any other may start as a symmetric or a Toeplitz matrix.
  if (!by_program || square || rows.back().size() >= grid.width() ||
      !std::all_of(rows.begin(), rows.end() - 1, is_full)) {
    const auto alike = [&page](Tokens a, Tokens b) {
      return 100 * abs(value_of(page, a) - value_of(page, b)) <= abs(value_of(page, a));
    };
    if (grid.width() > 1 && (alike(rows[0][1], rows[1][0]) || (rows[1].size() > 1 && alike(rows[0][0], rows[1][1]))))
      return;
  }
  if (even && square && !by_program) {
    page.weigh(
        Odds::even, rows[1].front(),
        "these lines could be one wrapped list, or a matrix that is not symmetric Toeplitz; put a list on one line");
  }
  if (even && (square || !by_program)) {
    page.weigh(Odds::less, {},
               fmt::format("the {} lines of {} entries are taken as one wrapped list, not as a matrix's rows",
                           rows.size(), grid.width()));
  }
  Cells list;
  for (const Cells& row : std::exchange(grid.rows, {})) list.insert(list.end(), row.begin(), row.end());
  Grid joined;
  joined.add(std::move(list));
  grid.rows = std::move(joined.rows);
}

}  // namespace toepeig::generator
