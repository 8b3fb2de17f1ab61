#include "text/title.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstddef>

#include "text/characters.hpp"
#include "text/formula.hpp"
#include "text/number.hpp"
#include "text/term.hpp"

namespace toepeig::generator {
namespace {

constexpr std::string_view separators = " \t,;\"'";

bool starts_with_letter(std::string_view text) {
  std::size_t position = 0;
  const char32_t c = next_character(text, position);
  const bool foreign_digit = (c >= 0x660 && c <= 0x6F9) || (c >= 0x966 && c <= 0x96F);
  return is_letter(c) || c == U'_' || (c >= 0xC0 && c < 0x2000 && !foreign_digit) || (c >= 0x3040 && c < 0xD800);
}

/// A header may well be `n`, `gamma1` or `J0(n)`, but hardly `pi` or `sqrt(2)`.
bool is_plain_constant(std::string_view word) {
  if (!is_term(word)) return false;
  const auto is_plain = [](const Node& node) {
    constexpr std::array plain = {Operation::number, Operation::pi,   Operation::negate,   Operation::cos,
                                  Operation::sin,    Operation::exp,  Operation::log,      Operation::sqrt,
                                  Operation::abs,    Operation::add,  Operation::subtract, Operation::multiply,
                                  Operation::divide, Operation::power};
    return std::ranges::count(plain, node.operation) != 0;
  };
  return std::ranges::all_of(parse_formula(unmasked(word), Variable::none).nodes, is_plain);
}

std::string_view first_cell(std::string_view line) {
  line.remove_prefix(std::min(line.find_first_not_of(separators), line.size()));
  return line.substr(0, line.find_first_of(separators));
}

bool stands_for_value(std::string_view word) {
  constexpr std::array<std::string_view, 11> values = {"nan",  "inf",  "infinity", "na",    "n/a",    "null",
                                                       "none", "true", "false",    "error", "missing"};
  const std::string lower = lower_case(word);
  const bool mistyped_digit = lower.size() > 2 && lower[1] == '.' && is_digit(lower[2]);
  return std::ranges::find(values, lower) != values.end() || lower.starts_with("err:") || mistyped_digit ||
         (word.find('=') == npos && is_plain_constant(word));
}

bool is_numeric(std::string_view cell) { return is_number(cell) || has_decimal_comma(cell); }

[[noreturn]] void refuse_title(const Page& page, std::string_view title) {
  page.fail(title, "this line could be a title or a row with a mistyped entry; start a title with #");
}

/// The 2 of `about 2` or `Table 2`; empty for any other kind of line.
std::string_view number_after_word(std::string_view title) {
  const Cells words = split_at_spaces(title, 2);
  return words.size() == 2 && is_numeric(words[1]) ? words[1] : std::string_view();
}

/// The numbers that end a line such as `a = 6 -4 1`, `a0: 6` or `row 6, -4, 1`, if only a name comes before them.
Cells numbers_after_name(std::string_view title) {
  title = trimmed(title);
  const std::size_t mark = title.find_first_of("=:");
  const std::size_t end = mark != npos ? mark : title.find_first_of(" \t,;");
  if (end == npos) return {};
  Cells numbers;
  for (std::string_view rest = title.substr(end + 1); !rest.empty();) {
    const std::string_view word = rest.substr(0, rest.find_first_of(separators));
    if (!word.empty() && !is_number(word)) return {};
    if (!word.empty() && numbers.size() < 3) numbers.push_back(word);
    rest.remove_prefix(std::min(word.size() + 1, rest.size()));
  }
  return mark != npos || numbers.size() > 1 ? numbers : Cells{};
}

std::string skipped_title(const Page& page, std::string_view title) {
  return fmt::format("line {}, {}, is skipped as a title", page.line_of(title), in_quotes(unmasked(title)));
}

}  // namespace

bool is_title(std::string_view line) {
  line.remove_prefix(std::min(line.find_first_not_of(separators), line.size()));
  line = trimmed(line);
  if (line.empty()) return false;
  if (line.size() >= 3 && line.find_first_not_of("-=_*~ \t") == npos) return true;  // a rule
  const std::string_view first = first_cell(line);
  const bool prose = word_count(line) >= 2 && line.find_first_of(",;\t") > first.size() &&
                     !(first == line && is_plain_constant(first));
  if (starts_with_letter(line)) return prose || !stands_for_value(first);
  if (line.size() > 1 && is_among(unmasked(first).front(), "[(")) return starts_with_letter(line.substr(1));
  return prose && !is_number(first) && line.front() != '#';  // as in "4th-order difference"
}

bool starts_with_term(std::string_view line) { return is_term(first_cell(line)); }

void check_order(const Page& page, const Cells& header) {
  const auto stem = [](std::string_view cell) { return cell.substr(0, cell.find_last_not_of("0123456789") + 1); };
  const auto numbered = [&](std::string_view cell) { return stem(cell) != cell && stem(cell) == stem(header.front()); };
  if (!std::ranges::all_of(header, numbered)) return;
  const auto number = [&](std::string_view cell) { return page.number(cell.substr(stem(cell).size())); };
  for (std::size_t k = 1; k < header.size(); ++k) {
    if (number(header[k]) != number(header[k - 1]) + 1) {
      page.fail(header[k], "the columns are not numbered in order; give every diagonal, from the main one outwards");
    }
  }
}

void check_titles(const Page& page, const Cells& titles, std::string_view first_line, const Grid& grid) {
  if (titles.empty()) return;
  const std::size_t width = grid.rows.front().size();
  for (const std::string_view title : titles) {
    Cells cells = split_cells(title, grid.separator);
    while (!cells.empty() && cells.back().empty()) cells.pop_back();
    if (width == 1 || cells.size() != width) continue;
    if (std::all_of(cells.begin() + 1, cells.end(),
                    [](std::string_view cell) { return is_numeric(cell) || (cell.starts_with('-') && is_term(cell)); }))
      refuse_title(page, title);
    check_order(page, cells);
  }
  const std::string_view number = width == 1 ? number_after_word(titles.back()) : std::string_view();
  if (!number.empty() && (titles.size() > 1 || !std::ranges::all_of(number, is_digit)))
    refuse_title(page, titles.back());
  for (const char separator : {',', ';', '\t'}) {
    const Cells header = split_cells(titles.back(), separator);
    const Cells row = split_cells(first_line, separator);
    if (header.size() == row.size() && !header.back().empty() && row.back().empty()) page.check_number(row.back());
  }
}

std::vector<std::string> skipped_numbers(const Page& page, const Cells& titles, const Grid& grid) {
  std::vector<std::string> doubts;
  const std::size_t width = grid.rows.front().size();
  const std::string size = std::to_string(std::max(grid.rows.size(), width));
  for (const std::string_view title : titles) {
    const Cells numbers = numbers_after_name(title);
    const bool gives_size = std::ranges::all_of(numbers, [&size](std::string_view number) { return number == size; });
    const bool heads_column = width == 1 && title.data() == titles.back().data() && number_after_word(title).empty();
    if (!gives_size && (numbers.size() > 1 || heads_column)) doubts.push_back(skipped_title(page, title));
    const std::string typed = lower_case(unmasked(trimmed(title)));
    if (width == 1 && typed != "n" && is_term(trimmed(title)))
      doubts.push_back(skipped_title(page, title) + "; if it is an entry, put the list in square brackets");
  }
  const std::string_view top = grid.rows.front().front();
  const bool heads_numbers = titles.empty() && width == 1 && grid.rows.size() > 1 && is_number(grid.rows[1].front());
  if (heads_numbers && is_term(top) &&
      !is_among(trimmed(page.above(top)).empty() ? ' ' : trimmed(page.above(top)).back(), "([{") &&
      (top.find_first_of("0123456789") == npos || !is_plain_constant(top))) {
    doubts.push_back(fmt::format("{} on line {} is taken as the first entry; if it is a header, start it with #",
                                 in_quotes(unmasked(top)), page.line_of(top)));
  }
  return doubts;
}

std::vector<std::string> skipped_in_column(const Page& page, const Cells& titles, const Cells& lines) {
  std::vector<std::string> doubts;
  if (!titles.empty() && !number_after_word(titles.back()).empty())
    doubts.push_back(skipped_title(page, titles.back()));
  // A spreadsheet saves an empty cell as an empty line, or as "" or bare separators. Comments have become spaces.
  Cells gaps;
  // With no title, an empty first cell is all that comes before the numbers.
  const std::string_view top = page.above(lines.front());
  if (!top.empty() && top.find_first_not_of("\n,;\"") == npos) gaps.push_back(top);
  for (std::size_t k = titles.empty() ? 1 : 0; k < lines.size(); ++k) {
    const std::string_view above = k == 0 ? titles.back() : lines[k - 1];
    const std::string_view gap(above.data() + above.size(), lines[k].data());
    const std::size_t place = k == 0 ? gap.find('"') : std::min(gap.find("\n\n"), gap.find_first_of(",;\""));
    if (place != npos) gaps.push_back(gap.substr(place + 1));
  }
  const bool double_spaced = gaps.size() > 1 && gaps.size() + 1 >= lines.size();
  if (!gaps.empty() && !double_spaced) {
    doubts.push_back(
        fmt::format("line {} is empty and is skipped; if it stands for a zero, write 0", page.line_of(gaps.front())));
  }
  return doubts;
}

}  // namespace toepeig::generator
